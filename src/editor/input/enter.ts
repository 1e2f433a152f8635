// Enter in the typeset view. Half a statement is often a whole one with another value, so Enter never cuts one in two.
import { insertNewlineAndIndent } from '@codemirror/commands';
import { EditorSelection, type EditorState, type SelectionRange, type StateCommand } from '@codemirror/state';
import { codeTokens } from '../../language/blocks';
import { isInputAt, valueNear } from '../../language/editing/fields';
import { depthChange, isBinaryOperator, isSymbol, type Token } from '../../language/lexer';
import { isRemark } from '../../language/markers';
import { partsOf } from '../../language/editing/parts';
import { modeField } from '../state/mode';
import { blockAt, outlineIn, placeBlock, type PlacedBlock } from '../state/outline-field';
import { visitField } from '../state/visit';

type Target = Parameters<StateCommand>[0];

function select({ state, dispatch }: Target, range: SelectionRange): boolean {
  dispatch(state.update({ selection: range, scrollIntoView: true, userEvent: 'select' }));
  return true;
}

function insert({ state, dispatch }: Target, from: number, to: number, text: string): boolean {
  const changes = { from, to, insert: text };
  const selection = { anchor: from + text.length };
  dispatch(state.update({ changes, selection, scrollIntoView: true, userEvent: 'input' }));
  return true;
}

/** Adds a line beneath the one that holds a position, indented like it. */
function addLineBelow(target: Target, position: number): boolean {
  const { to, text } = target.state.doc.lineAt(position);
  return insert(target, to, to, `\n${text.slice(0, text.search(/\S|$/))}`);
}

/** Goes to what stands beneath. From one input to another it selects the value, as in a column of cells. */
function moveOn(target: Target, { index, to }: PlacedBlock): boolean {
  const { state } = target;
  const outline = outlineIn(state);
  const isBeingWritten = state.field(visitField).found.kind === 'blank';
  if (isBeingWritten || to === state.doc.length) return insert(target, to, to, '\n');
  const next = placeBlock(outline, index + 1);
  if (!isInputAt(outline.blocks, index) || !isInputAt(outline.blocks, next.index))
    return select(target, EditorSelection.cursor(next.from));
  const value = valueNear(next.block.text);
  return select(target, EditorSelection.range(next.from + value.from, next.from + value.to));
}

/** Whether the cursor is at the end of an input's value, which it came to the statement to change. */
function hasChangedInput(state: EditorState, { block, index, from }: PlacedBlock): boolean {
  const { found } = state.field(visitField);
  if (found.defines?.name !== block.defines?.name || found.text === block.text) return false;
  const last = codeTokens(block.text).at(-1);
  if (isBinaryOperator(last) || openBrackets(block.text).length > 0) return false;
  const isAfterValue = from + partsOf(block.text).formula.to === state.selection.main.head;
  return isAfterValue && isInputAt(outlineIn(state).blocks, index);
}

/** The opening brackets that `source` leaves open, but for those of an index such as `v[2]`. */
function openBrackets(source: string): string[] {
  const open: string[] = [];
  let previous: Token | undefined;
  for (const token of codeTokens(source)) {
    const isIndex =
      isSymbol(token, '[') && !token.spaced && (previous?.kind === 'name' || isSymbol(previous, ']'));
    if (depthChange(token) > 0) open.push(isIndex ? '' : token.text);
    if (depthChange(token) < 0) open.pop();
    previous = token;
  }
  return open.filter(Boolean);
}

/** Whether `source` ends inside a block or a matrix. */
function isInBody(source: string): boolean {
  return openBrackets(source).some((bracket) => bracket !== '(');
}

function enterInFormula(target: Target, placed: PlacedBlock): boolean {
  const { state } = target;
  const { head, empty } = state.selection.main;
  const line = state.doc.lineAt(head);
  const before = state.sliceDoc(placed.from, head);
  const rest = state.sliceDoc(head, line.to);
  if (!empty || hasChangedInput(state, placed)) return moveOn(target, placed);
  if (rest.trim() === '') return insertNewlineAndIndent(target);
  if (isInBody(before)) {
    const lead = state.sliceDoc(line.from, head);
    const isAtSeam = /(^|[[{;])\s*$/.test(lead) || /^\s*\}/.test(rest);
    if (isAtSeam && !lead.includes('//')) return insertNewlineAndIndent(target);
  }
  return isInBody(before + rest) ? addLineBelow(target, head) : moveOn(target, placed);
}

/** What is cut off a paragraph stays prose. After its last line comes an empty one, for whatever is next. */
function enterInProse(target: Target, placed: PlacedBlock): boolean {
  const { state } = target;
  const { to: at } = state.selection.main;
  if (state.sliceDoc(at, placed.to).trim() === '') return addLineBelow(target, at);
  if (isRemark(placed.block.text)) return moveOn(target, placed);
  const line = state.doc.lineAt(at);
  if (at <= line.from + line.text.indexOf('>')) return insert(target, line.from, line.from, '>\n');
  return insert(target, at, at + state.sliceDoc(at, line.to).search(/\S|$/), '\n> ');
}

/** Ends the statement and moves on. Leaves to the plain editor the cases in which a line break can do no harm. */
export const enter: StateCommand = (target) => {
  const { state } = target;
  const { from, to, empty } = state.selection.main;
  const placed = blockAt(state, from);
  const { kind } = placed.block;
  if (state.field(modeField) === 'source' || kind === 'blank' || kind === 'script') return false;
  if (to > placed.to || (empty && state.sliceDoc(placed.from, from).trim() === '')) return false;
  if (kind === 'math' || kind === 'check') return enterInFormula(target, placed);
  if (kind === 'prose') return enterInProse(target, placed);
  const line = state.doc.lineAt(to);
  if (empty && (from === line.from || state.sliceDoc(to, line.to).trim() === '')) return false;
  if (kind === 'table' && placed.block.lineCount > 1) return addLineBelow(target, to);
  if (line.to < placed.to) return select(target, EditorSelection.cursor(state.doc.lineAt(line.to + 1).to));
  return moveOn(target, placed);
};
