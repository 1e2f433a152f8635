import { type EditorState, StateField } from '@codemirror/state';
import type { Block } from '../../language/blocks';
import { openField } from './mode';
import { blockAt } from './outline-field';

interface Visit {
  /** An offset in the statement. */
  readonly at: number;
  /** The statement as it was when the cursor came to it. It is blank for one that is being written. */
  readonly found: Block;
}

function begin(state: EditorState): Visit {
  const { from, block } = blockAt(state, state.selection.main.head);
  return { at: from, found: block };
}

/** The cursor's stay in one statement, which tells the changing of a line from the writing of one. */
export const visitField = StateField.define<Visit>({
  create: begin,
  update(visit, { state, changes, docChanged, selection }) {
    if (state.field(openField).length === 0) return begin(state);
    if (!docChanged && !selection) return visit;
    const { index, from } = blockAt(state, state.selection.main.head);
    const isSame = blockAt(state, changes.mapPos(visit.at, 1)).index === index;
    return isSame ? { at: from, found: visit.found } : begin(state);
  },
});
