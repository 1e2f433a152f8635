import { type EditorState, type Range, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view';
import { blockIndexAt } from '../../language/outline';
import { modeField, openField, showsSource } from '../state/mode';
import { outlineField, outlineIn, placeBlock } from '../state/outline-field';
import { StatementWidget } from './statement-widget';

function decorate(state: EditorState, first: number, last: number): Range<Decoration>[] {
  const outline = outlineIn(state);
  const below = state.field(modeField) === 'source' ? 'beside' : 'preview';
  const ranges: Range<Decoration>[] = [];
  for (let index = first; index <= last; index++) {
    const placed = placeBlock(outline, index);
    const { block, from, to } = placed;
    if (block.kind === 'blank' || block.kind === 'off') continue;
    ranges.push(
      showsSource(state, placed)
        ? Decoration.widget({ widget: new StatementWidget(block, below), block: true, side: 1 }).range(to)
        : Decoration.replace({ widget: new StatementWidget(block, 'typeset'), block: true }).range(from, to),
    );
  }
  return ranges;
}

function decorateAll(state: EditorState): DecorationSet {
  return Decoration.set(decorate(state, 0, outlineIn(state).blocks.length - 1));
}

function redecorate(set: DecorationSet, state: EditorState, first: number, last: number): DecorationSet {
  const outline = outlineIn(state);
  const low = Math.max(0, first);
  const high = Math.min(outline.blocks.length - 1, last);
  const filterFrom = placeBlock(outline, low).from;
  const filterTo = placeBlock(outline, high).to;
  return set.update({ filterFrom, filterTo, filter: () => false, add: decorate(state, low, high) });
}

/** Puts a widget in place of, or beneath, every statement. An edit redoes only those around it. */
export const layout = StateField.define<DecorationSet>({
  create: decorateAll,
  update(old, { startState, state, changes, docChanged }) {
    if (startState.field(modeField) !== state.field(modeField)) return decorateAll(state);
    const wasOpen = startState.field(openField);
    const open = state.field(openField);
    if (!docChanged && wasOpen === open) return old;
    const { outline, splice } = state.field(outlineField);
    const indexAt = (position: number) => blockIndexAt(outline, position);
    const spans = [
      ...wasOpen.map(({ from, to }) => [indexAt(changes.mapPos(from, -1)), indexAt(changes.mapPos(to, 1))]),
      ...open.map(({ index }) => [index, index]),
    ] as [number, number][];
    if (docChanged && splice) {
      // Among lines that are alike, the splice may lie elsewhere than the change; cover both.
      let first = splice.at;
      let last = splice.at + splice.inserted;
      changes.iterChangedRanges((_fromA, _toA, from, to) => {
        first = Math.min(first, indexAt(from));
        last = Math.max(last, indexAt(to));
      });
      spans.push([first - 1, last + 1]);
    }
    return spans.reduce((set, [first, last]) => redecorate(set, state, first, last), old.map(changes));
  },
  provide: (field) => EditorView.decorations.from(field),
});
