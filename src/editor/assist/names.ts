import { type EditorView, showDialog } from '@codemirror/view';
import { ask, host } from '../state/host';
import { revealLine } from '../view/reveal';

const NO_NAME = 'Put the cursor on a name that the sheet defines.';

export async function goToDefinition(
  editor: EditorView,
  position = editor.state.selection.main.head,
): Promise<void> {
  const line = (await ask(editor, 'describeName', position))?.line;
  if (line) revealLine(editor, line, true);
  else editor.state.facet(host).tell(NO_NAME);
}

export async function renameAtCursor(editor: EditorView): Promise<void> {
  const { tell } = editor.state.facet(host);
  const { doc, selection } = editor.state;
  const found = await ask(editor, 'describeName', selection.main.head);
  if (!found?.line) return tell(NO_NAME);
  const value = found.name.replace(/\(.*/, '');
  const { close, result } = showDialog(editor, {
    label: `Rename ${value} to`,
    input: { name: 'name', value },
    submitLabel: 'Rename',
    top: true,
    focus: true,
  });
  const typed = (await result)?.querySelector('input')?.value;
  editor.dispatch({ effects: close });
  editor.focus();
  if (!typed || typed === value || editor.state.doc !== doc) return;
  const changes = await ask(editor, 'rename', selection.main.head, typed);
  if (typeof changes === 'string') tell(changes);
  else if (changes) editor.dispatch({ changes, userEvent: 'rename' });
}
