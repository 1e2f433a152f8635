import { EditorView, lineNumbers } from '@codemirror/view';
import { modeField } from '../state/mode';
import { widgetsIn } from './statement-widget';

/** A typeset statement draws its own number, on the baseline of its first row. */
const numberStatements = EditorView.updateListener.of(({ view, state }) => {
  for (const { widget, element } of widgetsIn(view)) {
    const line = widget.role === 'typeset' ? `"${state.doc.lineAt(view.posAtDOM(element)).number}"` : '';
    if (element.style.getPropertyValue('--line') !== line) element.style.setProperty('--line', line);
  }
});

/** Messages speak of line numbers, so every statement shows its own. Blank lines show none. */
export const gutter = [
  numberStatements,
  lineNumbers({
    formatNumber(number, state) {
      const isBlank = number <= state.doc.lines && state.doc.line(number).length === 0;
      return isBlank && state.field(modeField) === 'typeset' ? '' : String(number);
    },
  }),
];
