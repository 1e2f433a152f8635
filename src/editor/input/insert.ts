import { snippet } from '@codemirror/autocomplete';
import type { EditorView } from '@codemirror/view';
import { setEditing } from '../state/mode';
import { blockAt, outlineIn } from '../state/outline-field';

/** Where a new statement goes: on the cursor's line if that is blank, or else beneath its statement. */
export function newStatementPlace(editor: EditorView, position = editor.state.selection.main.head) {
  const { block, from, to } = blockAt(editor.state, position);
  return block.kind === 'blank' ? { from, to, lead: '' } : { from: to, to, lead: '\n' };
}

/** Adds whole statements, and leaves the cursor on a new line after them, so that they show typeset. */
export function insertStatements(editor: EditorView, source: string, position?: number): void {
  const { from, to, lead } = newStatementPlace(editor, position);
  const insert = `${lead}${source}\n`;
  editor.dispatch({
    changes: { from, to, insert },
    selection: { anchor: from + insert.length },
    effects: setEditing.of(true),
    scrollIntoView: true,
    userEvent: 'input.paste',
  });
  editor.focus();
}

/** Starts a new statement from a pattern whose `${fields}` Tab steps through. */
export function insertPattern(editor: EditorView, pattern: string): void {
  const { from, to, lead } = newStatementPlace(editor);
  editor.focus();
  snippet(lead + pattern)(editor, null, from, to);
}

/** A name that the sheet does not define: `stem`, or else `stem` with a number. */
export function unusedName(editor: EditorView, stem: string): string {
  const taken = new Set(outlineIn(editor.state).blocks.map(({ defines }) => defines?.name));
  let name = stem;
  for (let number = 2; taken.has(name); number++) name = `${stem}${number}`;
  return name;
}
