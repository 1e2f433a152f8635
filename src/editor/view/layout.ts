import { type EditorState, type Range, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view';
import { blockIndexAt } from '../../language/outline';
import { GridWidget } from '../grid/grid-view';
import { gridField } from '../grid/state';
import { modeField, openField, showsSource } from '../state/mode';
import { outlineField, outlineIn, placeBlock, type PlacedBlock } from '../state/outline-field';
import { StatementWidget } from './statement-widget';

function decorate(state: EditorState, first: number, last: number): Range<Decoration>[] {
  const outline = outlineIn(state);
  const below = state.field(modeField) === 'source' ? 'beside' : 'preview';
  const ranges: Range<Decoration>[] = [];
  for (let index = first; index <= last; index++) {
    const placed = placeBlock(outline, index);
    const { block, from, to } = placed;
    if (block.kind === 'blank' || block.kind === 'off') continue;
    if (state.field(gridField)?.placed.index === index) {
      // A table's preview would repeat its grid.
      const widget = new StatementWidget(block, block.kind === 'table' ? 'beside' : 'preview');
      ranges.push(
        Decoration.replace({ widget: new GridWidget(), block: true }).range(from, to),
        Decoration.widget({ widget, block: true, side: 1 }).range(to),
      );
      continue;
    }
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

function beingEdited(state: EditorState): readonly PlacedBlock[] {
  const grid = state.field(gridField);
  return grid ? [grid.placed] : state.field(openField);
}

/** Puts a widget in place of, or beneath, every statement. An edit redoes only those around it. */
export const layout = StateField.define<DecorationSet>({
  create: decorateAll,
  update(old, { startState, state, changes, docChanged }) {
    if (startState.field(modeField) !== state.field(modeField)) return decorateAll(state);
    const isAsOpen = startState.field(openField) === state.field(openField);
    const isSameGrid = startState.field(gridField)?.placed.index === state.field(gridField)?.placed.index;
    if (!docChanged && isAsOpen && isSameGrid) return old;
    const wasOpen = beingEdited(startState);
    const open = beingEdited(state);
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
