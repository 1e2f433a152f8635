// Commands on whole statements, however many lines each takes.
import { EditorSelection, type EditorState } from '@codemirror/state';
import type { Command, EditorView } from '@codemirror/view';
import { commentOf } from '../../language/markers';
import { setEditing } from '../state/mode';
import { blockAt, outlineIn, placeBlock, type PlacedBlock } from '../state/outline-field';

function selectedBlocks(state: EditorState): [first: PlacedBlock, last: PlacedBlock] {
  const { from, to, empty } = state.selection.main;
  const endsAtLineStart = !empty && state.doc.lineAt(to).from === to;
  return [blockAt(state, from), blockAt(state, endsAtLineStart ? to - 1 : to)];
}

/** Switches the selected statements off, or on again. In a table or a block it takes only the selected lines. */
export const switchOff: Command = (editor) => {
  const { state } = editor;
  const [first, last] = selectedBlocks(state);
  const { main } = state.selection;
  const isInside =
    first.index === last.index &&
    main.from > state.doc.lineAt(first.from).to &&
    /^table|\{/.test(first.block.text);
  const top = state.doc.lineAt(isInside ? main.from : first.from).number;
  const bottom = state.doc.lineAt(isInside ? main.to : last.to).number;
  const lines = Array.from({ length: bottom - top + 1 }, (_, i) => state.doc.line(top + i)).filter(
    ({ text }) => text.trim(),
  );
  const areOff = lines.every(({ text }) => /^\s*\/\//.test(text));
  const changes = lines.map(({ from, text }) => {
    const [, indent = '', mark = ''] = /^(\s*)(\/\/ ?)?/.exec(text) ?? [];
    return areOff
      ? { from: from + indent.length, to: from + indent.length + mark.length }
      : { from, insert: '// ' };
  });
  editor.dispatch({ changes, userEvent: 'input.switch' });
  return true;
};

export function moveStatement(direction: 1 | -1): Command {
  return (editor) => {
    const { state } = editor;
    const outline = outlineIn(state);
    const [first, last] = selectedBlocks(state);
    const index = direction < 0 ? first.index - 1 : last.index + 1;
    if (
      !outline.blocks[index] ||
      outline.blocks[index].kind === 'settings' ||
      first.block.kind === 'settings'
    )
      return true;
    const { from, to, block } = placeBlock(outline, index);
    const changes =
      direction < 0
        ? [
            { from, to: first.from },
            { from: last.to, insert: `\n${block.text}` },
          ]
        : [
            { from: first.from, insert: `${block.text}\n` },
            { from: last.to, to },
          ];
    const { anchor, head } = state.selection.main;
    const moved = (end: number) => Math.min(state.doc.length, end + direction * (block.text.length + 1));
    editor.dispatch({
      changes,
      selection: EditorSelection.range(moved(anchor), moved(head)),
      scrollIntoView: true,
      userEvent: 'move.line',
    });
    return true;
  };
}

/** Opens the comment beneath a statement for typing, starting one if there is none. */
export function commentOnLine(editor: EditorView, line?: number): boolean {
  const { state } = editor;
  const { index, to, block } = blockAt(state, line ? state.doc.line(line).from : state.selection.main.head);
  const existing = [block, outlineIn(state).blocks[index + 1]].findIndex(
    (each) => commentOf(each?.text ?? '') !== undefined,
  );
  const insert = existing < 0 ? '\n> Comment: ' : '';
  const anchor = existing < 0 ? to + insert.length : placeBlock(outlineIn(state), index + existing).to;
  editor.dispatch({
    changes: { from: to, insert },
    selection: { anchor },
    effects: setEditing.of(true),
    scrollIntoView: true,
  });
  editor.focus();
  return true;
}
