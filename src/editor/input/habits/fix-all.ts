// Rewrites many lines at once, on request: those just pasted, or the whole sheet.
import { isolateHistory } from '@codemirror/commands';
import { ChangeSet, StateField } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { Span } from '../../../language/diagnostic';
import { ask, host } from '../../state/host';
import { modeField } from '../../state/mode';
import { outlineIn } from '../../state/outline-field';
import { includedField } from './included';
import { type Habit, rewriteLines } from './rewrite';

const MOST_LISTED = 8;

const pastedField = StateField.define<Span | undefined>({
  create: () => undefined,
  update(pasted, transaction) {
    const { changes } = transaction;
    if (!transaction.isUserEvent('input.paste'))
      return pasted && { from: changes.mapPos(pasted.from, -1), to: changes.mapPos(pasted.to, -1) };
    const { from, to } = transaction.startState.selection.main;
    return { from: changes.mapPos(from, -1), to: changes.mapPos(to, 1) };
  },
});

function whatIsLeft(lines: readonly number[]): string {
  if (lines.length === 0) return 'No errors are left.';
  if (lines.length === 1) return `Line ${lines[0]} has an error that needs your choice.`;
  const more = lines.length > MOST_LISTED ? ` and ${lines.length - MOST_LISTED} more` : '';
  return `Lines ${lines.slice(0, MOST_LISTED).join(', ')}${more} have errors that need your choice.`;
}

async function fix(editor: EditorView, span: Span, except: readonly Habit[]): Promise<void> {
  const { state } = editor;
  let changes = ChangeSet.empty(state.doc.length);
  let count = 0;
  for (const rewrite of rewriteLines(outlineIn(state), span, {
    except,
    included: state.field(includedField),
  })) {
    changes = changes.compose(rewrite.changes);
    count++;
  }
  editor.dispatch({ changes, annotations: isolateHistory.of('full'), userEvent: 'input.fix' });
  editor.focus();
  const done =
    count === 0 ? 'Nothing has just one fix.' : `Fixed ${count} ${count === 1 ? 'line' : 'lines'}.`;
  const left = await ask(editor, 'mistakenLines');
  state.facet(host).tell(left ? `${done} ${whatIsLeft(left)}` : done);
}

/** In a sheet under review, `L = 25 ft` may be what a document printed, so it is left. */
export function fixAll(editor: EditorView): Promise<void> {
  return fix(editor, { from: 0, to: editor.state.doc.length }, ['redefine']);
}

const offer = EditorView.updateListener.of(({ view, state, transactions }) => {
  const pasted = state.field(pastedField);
  if (!pasted || state.field(modeField) === 'source') return;
  if (!transactions.some((each) => each.isUserEvent('input.paste'))) return;
  if (rewriteLines(outlineIn(state), pasted, { included: state.field(includedField) }).next().done) return;
  const run = () => {
    const span = view.state.field(pastedField);
    if (span) void fix(view, span, []);
  };
  state.facet(host).tell('Some of what you pasted is written differently here.', { label: 'Fix all', run });
});

export const fixPasted = [pastedField, offer];
