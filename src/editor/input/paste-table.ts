import { EditorView } from '@codemirror/view';
import { parsePastedCells } from '../../files/pasted-cells';
import { tableSource } from '../../language/tables/table';
import { insertStatements, unusedName } from './insert';
import { blockAt } from '../state/outline-field';

/** Cells copied from a spreadsheet become a table, or more rows of the table that the cursor is in. */
export const pasteTable = EditorView.domEventHandlers({
  paste({ clipboardData }, editor) {
    const rows = parsePastedCells(clipboardData?.getData('text/plain') ?? '');
    if (!rows) return false;
    const { doc, selection } = editor.state;
    const { block } = blockAt(editor.state, selection.main.head);
    if (block.kind === 'table' && !/^.*\bfrom\s*"/.test(block.text)) {
      const { to } = doc.lineAt(selection.main.head);
      const insert = `\n${tableSource(undefined, rows)}`;
      editor.dispatch({
        changes: { from: to, insert },
        selection: { anchor: to + insert.length },
        userEvent: 'input.paste',
      });
      return true;
    }
    const [firstRow, secondRow] = rows;
    if (!firstRow || !secondRow) return false;
    const hasHeader = firstRow.slice(1).some((cell) => /^[^\d.+−-]/.test(cell));
    const header = hasHeader ? [] : [firstRow.map((_, i) => `c_${i + 1}`)];
    insertStatements(editor, tableSource(unusedName(editor, 'data'), [...header, ...rows]));
    return true;
  },
});
