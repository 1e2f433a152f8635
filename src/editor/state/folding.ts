import { type EditorState, Prec, StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, WidgetType } from '@codemirror/view';
import { plural } from '../../base/wording';
import { element } from '../view/element';
import { blockAt, blocksIn, levelOf, outlineIn, placeBlock, type PlacedBlock } from './outline-field';

interface Range {
  readonly from: number;
  readonly to: number;
}

const fold = StateEffect.define<Range>();
const unfold = StateEffect.define<Range>();

class FoldedLines extends WidgetType {
  constructor(private readonly count: number) {
    super();
  }

  toDOM(editor: EditorView): HTMLElement {
    const button = element('button', { type: 'button' }, `${plural(this.count, 'line')} folded`);
    const row = element('div', { class: 'gp-folded' }, button);
    button.onclick = () =>
      editor.dispatch({ effects: unfold.of({ from: editor.posAtDOM(row), to: editor.posAtDOM(row) }) });
    return row;
  }
}

function without(folds: DecorationSet, { from, to }: Range): DecorationSet {
  return folds.update({ filterFrom: from, filterTo: to, filter: () => false });
}

/** A fold opens when the cursor goes into it or an edit touches it, so nothing changes out of sight. */
export const foldField = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(old, { changes, docChanged, effects, selection, state }) {
    let folds = old;
    if (folds.size && docChanged) {
      changes.iterChangedRanges((from, to) => (folds = without(folds, { from, to })));
      folds = folds.map(changes);
    }
    if (folds.size && selection)
      folds = without(folds, { from: selection.main.head, to: selection.main.head });
    for (const effect of effects) {
      if (effect.is(unfold)) folds = without(folds, effect.value);
      if (!effect.is(fold)) continue;
      const { from, to } = effect.value;
      const widget = new FoldedLines(state.doc.lineAt(to).number - state.doc.lineAt(from).number + 1);
      folds = without(folds, effect.value).update({
        add: [Decoration.replace({ widget, block: true }).range(from, to)],
      });
    }
    return folds;
  },
});

const markFoldedHeadings = EditorView.updateListener.of(({ view }) => {
  for (const each of view.contentDOM.children)
    if (each.classList.contains('gp-statement'))
      each.classList.toggle(
        'gp-is-folded',
        each.nextElementSibling?.classList.contains('gp-folded') ?? false,
      );
});

export const folding = [foldField, markFoldedHeadings, Prec.high(EditorView.decorations.from(foldField))];

export function foldAt(state: EditorState, position: number): Range | undefined {
  let found: Range | undefined;
  state.field(foldField).between(position, position, (from, to) => void (found = { from, to }));
  return found;
}

export function unfoldedBlocksIn(state: EditorState, { from, to }: Range): PlacedBlock[] {
  const stretches: Range[] = [];
  let start = from;
  state.field(foldField).between(from, to, (foldFrom, foldTo) => {
    if (foldFrom > start) stretches.push({ from: start, to: foldFrom - 1 });
    start = foldTo + 1;
  });
  if (start <= to) stretches.push({ from: start, to });
  return stretches.flatMap((stretch) => blocksIn(state, stretch));
}

/** What stands under a heading, up to the next of its level. */
function bodyOf(state: EditorState, heading: number): Range | undefined {
  const outline = outlineIn(state);
  const blockOf = (index: number) => placeBlock(outline, index).block;
  const level = levelOf(blockOf(heading));
  let last = heading;
  while (last + 1 < outline.blocks.length && levelOf(blockOf(last + 1)) > level) last++;
  if (last === heading) return undefined;
  return { from: placeBlock(outline, heading + 1).from, to: placeBlock(outline, last).to };
}

function applyFolds(editor: EditorView, bodies: readonly Range[]): void {
  const { head } = editor.state.selection.main;
  const hiding = bodies.find(({ from, to }) => from <= head && head <= to);
  editor.dispatch({
    effects: bodies.map((body) => fold.of(body)),
    selection: hiding && { anchor: hiding.from - 1 },
  });
}

/** Folds or unfolds the section that holds a position. */
export function toggleFold(editor: EditorView, position = editor.state.selection.main.head): boolean {
  const { state } = editor;
  const { index } = blockAt(state, position);
  const heading = outlineIn(state).blocks.findLastIndex(({ kind }, i) => i <= index && kind === 'heading');
  const body = heading < 0 ? undefined : bodyOf(state, heading);
  if (body && foldAt(state, body.from)) editor.dispatch({ effects: unfold.of(body) });
  else if (body) applyFolds(editor, [body]);
  return true;
}

export function foldAll(editor: EditorView): boolean {
  const { blocks } = outlineIn(editor.state);
  const top = blocks.reduce((least, block) => Math.min(least, levelOf(block)), 3);
  const bodies = blocks.flatMap((block, i) =>
    levelOf(block) === top ? (bodyOf(editor.state, i) ?? []) : [],
  );
  applyFolds(editor, bodies);
  return true;
}

export function unfoldAll(editor: EditorView): boolean {
  editor.dispatch({ effects: unfold.of({ from: 0, to: editor.state.doc.length }) });
  return true;
}
