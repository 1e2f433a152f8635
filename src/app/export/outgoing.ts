// Parts of a sheet on their way out: to the clipboard, or as a download.
import { outlineIn } from '../../editor/state/outline-field';
import { fragmentOf, MAX_LINK_LENGTH } from '../../files/link';
import { safeName } from '../../files/names';
import { ORIGINAL_PDF, PDF_PARTS } from '../../import/original/names';
import type { Session } from '../session';
import { download } from '../ui/disk';
import { attempt, notify } from '../ui/notices';

function copy(text: string, done: string): Promise<void> {
  return attempt('The clipboard could not be written', async () => {
    await navigator.clipboard.writeText(text);
    notify({ isAboutSheet: true, text: done });
  });
}

export async function copyLatex({ calculator, editor }: Session): Promise<void> {
  const latex = await calculator.call(
    'latexAt',
    outlineIn(editor.state).text,
    editor.state.selection.main.head,
  );
  if (latex) await copy(latex, 'Copied as LaTeX.');
  else notify({ isAboutSheet: true, text: 'Put the cursor on a formula that has no error.' });
}

export async function downloadTable(
  { calculator, editor, workspace }: Session,
  position = editor.state.selection.main.head,
): Promise<void> {
  const table = await calculator.call('tableAt', outlineIn(editor.state).text, position);
  if (table?.csv) download(`${safeName(table.name ?? workspace.name())}.csv`, table.csv, 'text/csv');
  else notify({ isAboutSheet: true, text: 'Put the cursor on a table that has no error.' });
}

export async function downloadChecks({ calculator, workspace }: Session): Promise<void> {
  const csv = await calculator.call('checksCsv', workspace.text());
  if (csv) download(`${safeName(workspace.name())} checks.csv`, csv, 'text/csv');
}

export async function copyLink({ workspace }: Session): Promise<void> {
  const { text, attachments } = workspace.computable();
  // No PDF would fit, and the map of an imported text can be made again.
  const kept = [...attachments].filter(([name]) => !PDF_PARTS.includes(name));
  const link = location.href.replace(/#.*/, '') + fragmentOf({ text, attachments: new Map(kept) });
  const lacking = attachments.has(ORIGINAL_PDF) ? ', but not its PDF' : '';
  if (link.length <= MAX_LINK_LENGTH)
    return copy(link, `Link copied. It holds the whole sheet, switched-off lines included${lacking}.`);
  const sizes = `${link.length.toLocaleString('en')} characters, and the limit is ${MAX_LINK_LENGTH.toLocaleString('en')}`;
  notify({
    isAboutSheet: true,
    text: `This sheet is too large for a link: it would take ${sizes}. Send the file or the report instead.`,
    isError: true,
  });
}
