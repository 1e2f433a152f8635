import { redo, undo } from '@codemirror/commands';
import { gotoLine, openSearchPanel } from '@codemirror/search';
import type { Command, EditorView } from '@codemirror/view';
import { offerActions } from '../assist/fixes';
import { GRID_ACTIONS, toggleGrid } from '../grid/actions';
import { fixAll } from './habits/fix-all';
import { foldAll, toggleFold, unfoldAll } from '../state/folding';
import { describeAtCursor } from '../assist/hints';
import { goToDefinition, renameAtCursor } from '../assist/names';
import { commentOnLine, moveStatement, switchOff } from './statements';

/** A command that starts a task, and takes the key without waiting for it. */
function started(task: (editor: EditorView) => Promise<void>): Command {
  return (editor) => {
    void task(editor);
    return true;
  };
}

/** Each is in the command palette, and on its key if it has one. */
export const EDITOR_COMMANDS: readonly { label: string; key?: string; run: Command }[] = [
  { label: 'Fix this line, or choose its option or unit', key: 'Mod-.', run: offerActions },
  { label: 'Fix all lines that have one reading', run: started(fixAll) },
  { label: 'Find and replace', key: 'Mod-f', run: openSearchPanel },
  { label: 'Rename', key: 'F2', run: started(renameAtCursor) },
  { label: 'Go to definition', key: 'F12', run: started(goToDefinition) },
  { label: 'Go to line', key: 'Mod-Alt-g', run: gotoLine },
  { label: 'Show the value of this name', key: 'Mod-i', run: describeAtCursor },
  { label: 'Switch lines off or on', key: 'Mod-/', run: switchOff },
  { label: 'Move lines up', key: 'Alt-ArrowUp', run: moveStatement(-1) },
  { label: 'Move lines down', key: 'Alt-ArrowDown', run: moveStatement(1) },
  { label: 'Comment on this line', key: 'Mod-Alt-m', run: (editor) => commentOnLine(editor) },
  { label: 'Fold or unfold this section', key: 'Mod-Shift-[', run: (editor) => toggleFold(editor) },
  { label: 'Edit this table or matrix as a grid, or as text', key: 'Alt-Enter', run: toggleGrid },
  ...GRID_ACTIONS,
  { label: 'Fold all sections', run: foldAll },
  { label: 'Unfold all sections', run: unfoldAll },
  { label: 'Undo', key: 'Mod-z', run: undo },
  { label: 'Redo', key: 'Mod-Shift-z', run: redo },
];
