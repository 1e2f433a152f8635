import { type EditorState, StateEffect, StateField, type Transaction } from '@codemirror/state';
import { gridField } from '../grid/state';
import { blockAt, type PlacedBlock } from './outline-field';

export type Mode = 'typeset' | 'source';

export const setMode = StateEffect.define<Mode>();

export const modeField = StateField.define<Mode>({
  create: () => 'typeset',
  update: (mode, { effects }) => effects.findLast((effect) => effect.is(setMode))?.value ?? mode,
});

/** Opens the statement under the cursor, or closes it and shows the whole sheet typeset. */
export const setEditing = StateEffect.define<boolean>();

function blocksAtSelection({ state, selection }: Transaction, isDragging: boolean): PlacedBlock[] {
  const ends = (selection ?? state.selection).ranges.flatMap(({ anchor, head }) =>
    // Opening each statement that a drag passes over would move the page under the pointer.
    isDragging ? [anchor] : [anchor, head],
  );
  const placed = ends.map((end) => blockAt(state, end));
  return placed.filter(({ index }, i) => placed.findIndex((other) => other.index === index) === i);
}

/** The statements that show their source: those at the ends of the selection. None until the user starts. */
export const openField = StateField.define<readonly PlacedBlock[]>({
  create: () => [],
  update(open, transaction) {
    const { effects, selection, docChanged } = transaction;
    const asked = effects.findLast((effect) => effect.is(setEditing))?.value;
    const isTyping = ['input', 'delete', 'undo', 'redo'].some((event) => transaction.isUserEvent(event));
    const isEditing = asked ?? (open.length > 0 || selection !== undefined || (docChanged && isTyping));
    if (!isEditing || transaction.state.field(gridField, false)) return open.length ? [] : open;
    if (!asked && !selection && !docChanged) return open;
    return blocksAtSelection(transaction, transaction.isUserEvent('select.pointer'));
  },
});

/** Whether a statement stands in the page as its source text. */
export function showsSource(state: EditorState, { block, index }: PlacedBlock): boolean {
  return (
    state.field(modeField) === 'source' ||
    block.kind === 'blank' ||
    block.kind === 'off' ||
    state.field(openField).some((open) => open.index === index)
  );
}
