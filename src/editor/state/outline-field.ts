import { type EditorState, StateField } from '@codemirror/state';
import type { Block } from '../../language/blocks';
import { blockIndexAt, type Outline, outlineOf, type Splice, updateOutline } from '../../language/outline';

/** The text cut into statements, with the splice that the last edit made. */
export const outlineField = StateField.define<{ outline: Outline; splice?: Splice }>({
  create: ({ doc }) => ({ outline: outlineOf(doc.toString()) }),
  update(value, { docChanged, changes }) {
    if (!docChanged) return value;
    const old = value.outline.text;
    let text = '';
    let copied = 0;
    changes.iterChanges((from, to, _fromB, _toB, inserted) => {
      text += old.slice(copied, from) + inserted.toString();
      copied = to;
    });
    return updateOutline(value.outline, text + old.slice(copied));
  },
});

export function outlineIn(state: EditorState): Outline {
  return state.field(outlineField).outline;
}

/** 1 to 3 for a heading. Any other block lies deeper than all of those. */
export function levelOf({ kind, text }: Block): number {
  return kind === 'heading' ? Math.min(3, text.trimStart().search(/[^#]|$/)) : Infinity;
}

export interface PlacedBlock {
  readonly block: Block;
  readonly index: number;
  readonly from: number;
  readonly to: number;
}

export function placeBlock({ blocks, starts }: Outline, index: number): PlacedBlock {
  const block = blocks[index];
  const from = starts[index];
  if (!block || from === undefined) throw new RangeError(`The outline has no block ${index}.`);
  return { block, index, from, to: from + block.text.length };
}

export function blockAt(state: EditorState, position: number): PlacedBlock {
  const outline = outlineIn(state);
  return placeBlock(outline, blockIndexAt(outline, position));
}

/** The blocks that touch a range of the text. */
export function blocksIn(state: EditorState, { from, to }: { from: number; to: number }): PlacedBlock[] {
  const outline = outlineIn(state);
  const first = blockIndexAt(outline, from);
  return Array.from({ length: blockIndexAt(outline, to) - first + 1 }, (_, i) =>
    placeBlock(outline, first + i),
  );
}
