// The one field of a grid. It moves from cell to cell, and writes every key through to the sheet.
import { redo, undo } from '@codemirror/commands';
import type { EditorView } from '@codemirror/view';
import { GREEK_LETTERS } from '../../language/names';
import { element } from '../view/element';
import { leave, leaveDownwards, moveTo, rewrite, toggleGrid } from './actions';
import { fill, pastedRange } from './fill';
import type { Place } from './model';
import { gridField, type OpenGrid } from './state';

const PAGE_ROWS = 12;

function keyName({ ctrlKey, metaKey, altKey, shiftKey, key }: KeyboardEvent): string {
  const name = key.length === 1 ? key.toLowerCase() : key;
  return `${ctrlKey || metaKey ? 'Mod-' : ''}${altKey ? 'Alt-' : ''}${shiftKey ? 'Shift-' : ''}${name}`;
}

export class CellInput {
  readonly dom = element('input', { autocomplete: 'off', autocapitalize: 'off', spellcheck: 'false' });
  /** The cell that the field shows, and the statement as the field last saw or wrote it. */
  private shown: (Place & { text: string }) | undefined;
  private hasWritten = false;
  /** After F2 or a click in the field, the side arrows move the caret and not the cell. */
  private movesCaret = false;
  /** Enter returns to the column in which a run of Tabs began. */
  private runStart: number | undefined;

  constructor(private readonly editor: EditorView) {
    this.dom.addEventListener('input', () => this.write());
    this.dom.addEventListener('keydown', (event) => this.press(event));
    this.dom.addEventListener('paste', (event) => this.paste(event));
    this.dom.addEventListener('mousedown', () => (this.movesCaret = true));
  }

  /** Leaves the field alone while it is being typed in, since the sheet may spell its text otherwise. */
  show({ grid, row, column }: OpenGrid): void {
    const { shown } = this;
    if (shown?.row === row && shown.column === column && shown.text === grid.text) return;
    this.shown = { row, column, text: grid.text };
    this.hasWritten = false;
    this.movesCaret = false;
    this.dom.value = grid.rows[row]?.[column]?.value ?? '';
    this.dom.select();
  }

  reset(): void {
    this.shown = undefined;
    this.runStart = undefined;
  }

  private spellGreek(): void {
    const { value, selectionStart } = this.dom;
    const found = /\\([A-Za-z]+)[^A-Za-z]$/.exec(value.slice(0, selectionStart ?? undefined));
    const letter = found?.[1] && GREEK_LETTERS.get(found[1]);
    if (letter) this.dom.setRangeText(letter, found.index, found.index + found[0].length - 1);
  }

  write(): void {
    const open = this.editor.state.field(gridField);
    if (!open) return;
    this.spellGreek();
    const text = fill(open.grid, open, [[this.dom.value]]);
    if (text === undefined || text === open.grid.text) return;
    const continues = this.hasWritten;
    this.shown = { row: open.row, column: open.column, text };
    this.hasWritten = true;
    rewrite(this.editor, open, text, open, continues);
  }

  private paste(event: ClipboardEvent): void {
    const pasted = event.clipboardData?.getData('text/plain') ?? '';
    const open = this.editor.state.field(gridField);
    if (!open || !/[\t\r\n]/.test(pasted)) return;
    event.preventDefault();
    const text = fill(open.grid, open, pastedRange(pasted));
    if (text !== undefined) rewrite(this.editor, open, text, open);
  }

  private press(event: KeyboardEvent): void {
    const open = this.editor.state.field(gridField);
    const action = open && !event.isComposing && this.keys(open)[keyName(event)];
    if (!action) return;
    event.preventDefault();
    action();
  }

  private keys(open: OpenGrid): Record<string, () => unknown> {
    const { editor, dom } = this;
    const { grid, placed, row, column } = open;
    const lastRow = grid.rows.length - 1;
    const lastColumn = grid.width - 1;
    const go = (toRow: number, toColumn: number, runStart?: number) => {
      this.reset();
      this.runStart = runStart;
      moveTo(editor, open, { row: toRow, column: toColumn });
    };
    const down = (toColumn: number) => (row > lastRow ? leaveDownwards(editor, open) : go(row + 1, toColumn));
    // A vector is one column, but is typeset along the line, so either pair of arrows moves in it.
    const across = (step: number) => (grid.kind === 'vector' ? go(row + step, 0) : go(row, column + step));
    const sideways = {
      ArrowLeft: () => across(-1),
      ArrowRight: () => across(1),
      Home: () => go(row, 0),
      End: () => go(row, lastColumn),
    };
    return {
      ...(this.movesCaret ? {} : sideways),
      Tab: () => (column < lastColumn ? go(row, column + 1, this.runStart ?? column) : down(0)),
      'Shift-Tab': () => (column > 0 || row === 0 ? go(row, column - 1) : go(row - 1, lastColumn)),
      Enter: () => down(this.runStart ?? column),
      'Shift-Enter': () => go(row - 1, column),
      ArrowDown: () => down(column),
      ArrowUp: () =>
        row > 0 || placed.from === 0 ? go(row - 1, column) : leave(editor, placed.from - 1, true),
      PageDown: () => go(Math.min(lastRow, row + PAGE_ROWS), column),
      PageUp: () => go(row - PAGE_ROWS, column),
      'Mod-ArrowDown': () => go(lastRow, column),
      'Mod-ArrowUp': () => go(0, column),
      'Mod-Home': () => go(0, 0),
      'Mod-End': () => go(lastRow, lastColumn),
      F2: () => {
        this.movesCaret = true;
        dom.setSelectionRange(dom.value.length, dom.value.length);
      },
      Escape: () => leave(editor, placed.to, false),
      'Alt-Enter': () => toggleGrid(editor),
      'Mod-z': () => undo(editor),
      'Mod-y': () => redo(editor),
      'Mod-Shift-z': () => redo(editor),
    };
  }
}
