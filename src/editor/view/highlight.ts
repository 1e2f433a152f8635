import type { Range } from '@codemirror/state';
import {
  Decoration,
  type DecorationSet,
  type EditorView,
  ViewPlugin,
  type ViewUpdate,
} from '@codemirror/view';
import type { Block } from '../../language/blocks';
import { withCommaNames } from '../../language/expressions/comma-names';
import { isSymbol, isUnsureSign, type Token, tokenize } from '../../language/lexer';
import { UNREAD } from '../../language/markers';
import { findUnit } from '../../units/catalogue';
import { unfoldedBlocksIn } from '../state/folding';
import type * as JavaScript from './javascript';
import { modeField, openField, showsSource } from '../state/mode';
import { levelOf, type PlacedBlock } from '../state/outline-field';
import { answered, results, wasAnswered } from '../state/results';

const KEYWORDS = new Set([
  'check',
  'unit',
  'show',
  'plot',
  'from',
  'vs',
  'and',
  'or',
  'not',
  'if',
  'else',
  'for',
  'while',
  'try',
  'return',
  'break',
  'continue',
  'include',
]);

function tokenClass(token: Token, next: Token | undefined, afterArrow: boolean): string | undefined {
  const { kind, text } = token;
  if (kind === 'number' || kind === 'fraction' || kind === 'mark') return 'number';
  if (kind === 'string' || kind === 'comment') return kind;
  if (isUnsureSign(token)) return 'keyword';
  if (isSymbol(next, ':=')) return kind === 'name' ? 'defined' : undefined;
  if (KEYWORDS.has(text)) return 'keyword';
  // One letter may be a unit or a variable; the typeset line shows which it was taken for.
  const isUnit = kind === 'name' && findUnit(text) && (afterArrow || text.length > 1) && !isSymbol(next, '(');
  return isUnit ? 'unit' : undefined;
}

function tokenMarks({ kind, text }: Block, start: number): Range<Decoration>[] {
  if (kind !== 'math' && kind !== 'check') return [];
  const tokens = withCommaNames(tokenize(text));
  const arrow = tokens.findIndex((token) => isSymbol(token, '->') || isSymbol(token, '='));
  return tokens.flatMap((token, i) => {
    const name = tokenClass(token, tokens[i + 1], arrow >= 0 && i > arrow);
    return name
      ? Decoration.mark({ class: `gp-token-${name}` }).range(start + token.from, start + token.to)
      : [];
  });
}

let javascript: typeof JavaScript | undefined;

/** The JavaScript parser is fetched when a `js` block is first opened. */
function scriptMarks(
  editor: EditorView,
  { block: { kind, text }, from: start }: PlacedBlock,
): Range<Decoration>[] {
  if (kind !== 'script') return [];
  if (!javascript)
    void import('./javascript').then((loaded) => {
      javascript = loaded;
      editor.dispatch({ effects: answered.of(null) });
    });
  const code = text.replace(/^\s*```.*/gm, (fence) => ' '.repeat(fence.length));
  return (javascript?.javascriptTokens(code) ?? []).map(({ from, to, name }) =>
    Decoration.mark({ class: `gp-token-${name}` }).range(start + from, start + to),
  );
}

function lineMarks(editor: EditorView, { block, from, to }: PlacedBlock): Range<Decoration>[] {
  const { state } = editor;
  const isOpen = state.field(modeField) === 'typeset' && block.kind !== 'blank' && block.kind !== 'off';
  const classes = [`gp-line-${block.kind}`];
  if (block.kind === 'heading') classes.push(`gp-level-${levelOf(block)}`);
  if (block.text.startsWith(UNREAD)) classes.push('gp-unread');
  if (isOpen) classes.push('gp-open');
  const decoration = Decoration.line({ class: classes.join(' ') });
  const ranges = [];
  for (let at = from; at <= to; at = state.doc.lineAt(at).to + 1) ranges.push(decoration.range(at));
  return ranges;
}

function problemMarks(editor: EditorView, { block, from: start }: PlacedBlock): Range<Decoration>[] {
  const view = editor.plugin(results)?.viewOf(block);
  if (view?.source !== block.text) return [];
  return view.problems.flatMap(({ from, to, severity }) =>
    from < to
      ? Decoration.mark({ class: `gp-underline gp-${severity}` }).range(start + from, start + to)
      : [],
  );
}

function decorate(editor: EditorView): DecorationSet {
  const ranges = unfoldedBlocksIn(editor.state, editor.viewport)
    .filter((placed) => showsSource(editor.state, placed))
    .flatMap((placed) => [
      ...lineMarks(editor, placed),
      ...tokenMarks(placed.block, placed.from),
      ...scriptMarks(editor, placed),
      ...problemMarks(editor, placed),
    ]);
  return Decoration.set(ranges, true);
}

/** Colours the source on screen, and underlines its problems. */
export const highlight = ViewPlugin.define(
  (editor) => ({
    decorations: decorate(editor),
    update(update: ViewUpdate) {
      const { startState, state } = update;
      const isRelaid =
        startState.field(openField) !== state.field(openField) ||
        startState.field(modeField) !== state.field(modeField);
      if (update.docChanged || update.viewportChanged || isRelaid || wasAnswered(update)) {
        this.decorations = decorate(editor);
      }
    },
  }),
  { decorations: ({ decorations }) => decorations },
);
