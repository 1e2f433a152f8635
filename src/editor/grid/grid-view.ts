// Draws the open grid. Its elements outlive every edit and every answer, so the field never loses the focus.
import { type Command, EditorView, type PluginValue, ViewPlugin, WidgetType } from '@codemirror/view';
import { element } from '../view/element';
import { GRID_ACTIONS, moveTo, toggleGrid } from './actions';
import { CellInput } from './cell-input';
import './grid.css';
import { gridField, type OpenGrid } from './state';

const HINT = 'Tab, Enter and the arrows move. F2 edits within a cell. Esc leaves.';

function setText(node: Element | null, text: string): void {
  if (node && node.textContent !== text) node.textContent = text;
}

class GridView implements PluginValue {
  readonly input: CellInput;
  readonly dom: HTMLElement;
  private readonly body = element('tbody', {});
  private readonly lead = element('code', {});
  private readonly trail = element('code', {});
  private drawn: OpenGrid | null = null;

  constructor(private readonly editor: EditorView) {
    this.input = new CellInput(editor);
    const tools = element(
      'div',
      { class: 'gp-cells-tools', role: 'group', 'aria-label': 'Rows and columns' },
      ...GRID_ACTIONS.map(({ button, label, run }) => this.button(button, label, run)),
      this.button('Edit as text', 'Show the source of this statement (Alt+Enter)', toggleGrid),
      element('small', {}, HINT),
    );
    const cells = element('div', { class: 'gp-cells-scroller' }, element('table', {}, this.body));
    const statement = element('div', { class: 'gp-cells-statement' }, this.lead, cells, this.trail);
    this.dom = element('div', { class: 'gp-cells' }, statement, tools);
    this.dom.addEventListener('mousedown', (event) => this.point(event));
  }

  private button(text: string, title: string, run: Command): HTMLElement {
    const button = element('button', { type: 'button', title }, text);
    button.onclick = () => run(this.editor);
    return button;
  }

  private point(event: MouseEvent): void {
    const { target } = event;
    if (target === this.input.dom || !(target instanceof Element) || !this.drawn) return;
    event.preventDefault();
    const cell = target.closest('td');
    if (cell?.parentElement instanceof HTMLTableRowElement) {
      this.input.reset();
      moveTo(this.editor, this.drawn, { row: cell.parentElement.rowIndex, column: cell.cellIndex });
    } else if (target.closest('code')) toggleGrid(this.editor);
    else this.input.dom.focus({ preventScroll: true });
  }

  private drawCells({ grid, row: current }: OpenGrid): void {
    const { body } = this;
    const height = Math.max(grid.rows.length, current + 1);
    while (body.rows.length > height) body.deleteRow(-1);
    for (let row = 0; row < height; row++) {
      const line = body.rows[row] ?? body.insertRow();
      line.classList.toggle('gp-cells-head', row < grid.headRows);
      while (line.cells.length > grid.width) line.deleteCell(-1);
      for (let column = 0; column < grid.width; column++) {
        const cell = line.cells[column] ?? line.appendChild(element('td', {}, element('span', {})));
        setText(cell.firstElementChild, grid.rows[row]?.[column]?.value ?? '');
      }
    }
  }

  update(): void {
    const open = this.editor.state.field(gridField);
    if (open === this.drawn) return;
    this.drawn = open;
    if (!open) return this.input.reset();
    const { grid, row, column } = open;
    this.dom.dataset.kind = grid.kind;
    this.dom.dataset.line = String(this.editor.state.doc.lineAt(open.placed.from).number);
    setText(this.lead, grid.lead);
    setText(this.trail, grid.trail);
    this.drawCells(open);
    const header = grid.kind === 'table' && row > 0 ? grid.rows[0]?.[column]?.value : undefined;
    this.input.dom.ariaLabel = `Row ${row + 1}, ${header || `column ${column + 1}`}`;
  }

  /** Puts the field in the current cell, once the grid is in the page. */
  placeInput(takesFocus: boolean): void {
    const { drawn, input } = this;
    const cell = drawn && this.body.rows[drawn.row]?.cells[drawn.column];
    if (!cell) return;
    if (input.dom.parentElement !== cell) cell.append(input.dom);
    if (takesFocus) input.dom.focus({ preventScroll: true });
    input.show(drawn);
    if (takesFocus) cell.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }
}

export const gridView = ViewPlugin.fromClass(GridView, {
  eventObservers: {
    // While a grid is open, whatever gives the focus back to the sheet means the grid. A click closes it first.
    focus(_event, editor) {
      queueMicrotask(() => editor.hasFocus && this.placeInput(true));
    },
  },
  provide: (plugin) =>
    EditorView.updateListener.of(({ view, state, startState }) => {
      if (state.field(gridField) === startState.field(gridField)) return;
      const { activeElement, body } = document;
      view.plugin(plugin)?.placeInput(activeElement === body || view.contentDOM.contains(activeElement));
    }),
});

export class GridWidget extends WidgetType {
  override eq(): boolean {
    return true;
  }

  toDOM(editor: EditorView): HTMLElement {
    return editor.plugin(gridView)?.dom ?? element('div', {});
  }
}
