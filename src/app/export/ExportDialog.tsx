import { createEffect, createSignal, For, on, onCleanup, Show } from 'solid-js';
import type { ReportOptions } from '../../export/html/report-data';
import { readSettings } from '../../language/settings';
import { Dialog } from '../ui/Dialog';
import { download, safeName } from '../ui/disk';
import { createJob } from '../workers/job';
import { JobStatus } from '../workers/JobStatus';
import { copyLink, downloadChecks } from './outgoing';
import { useSession } from '../session';

type Switch = Exclude<keyof ReportOptions, 'title'>;

const SWITCHES: [Switch, string][] = [
  ['steps', 'Substituted values'],
  ['audit', 'Audit marks and findings'],
  ['summaryOnly', 'Summary only'],
  ['source', 'Include the source'],
];

/** A larger report would hold up the page while it is laid out. */
const MOST_PREVIEWED = 12_000_000;

export default function ExportDialog() {
  const session = useSession();
  const { workspace, view, printer } = session;
  const title = workspace.name();
  const [options, setOptions] = createSignal<ReportOptions>({
    title,
    steps: readSettings(workspace.text()).settings.steps,
    audit: view.audit(),
    source: true,
  });
  const [report, setReport] = createSignal<{ html: string; url: string }>();
  const job = createJob();
  createEffect(
    on(options, async (chosen) => {
      let url = '';
      onCleanup(() => URL.revokeObjectURL(url));
      setReport(undefined);
      const html = await job.run('report', workspace.computable(), chosen, view.units());
      if (html)
        setReport({ html, url: (url = URL.createObjectURL(new Blob([html], { type: 'text/html' }))) });
    }),
  );
  const close = () => view.setDialog(undefined);
  const save = () => {
    download(`${safeName(title)}.html`, report()!.html, 'text/html');
    close();
  };
  const closeAnd = (task: () => unknown) => () => {
    close();
    void task();
  };
  return (
    <Dialog title="Export report" class="wide" onClose={close}>
      <div class="two-panes">
        <div>
          <For each={SWITCHES}>
            {([key, label]) => (
              <label class="option">
                <input
                  type="checkbox"
                  checked={options()[key]}
                  onChange={({ currentTarget }) => setOptions({ ...options(), [key]: currentTarget.checked })}
                />
                {label}
              </label>
            )}
          </For>
          <p class="hint">
            With the source, whoever gets the report can open it and re-run it. The source includes
            switched-off lines and all attachments.
          </p>
          <div class="stack">
            <button type="button" class="primary" disabled={!report()} onClick={save}>
              Download HTML
            </button>
            <button type="button" onClick={closeAnd(() => printer.print(options()))}>
              Print, or save as PDF
            </button>
            <button type="button" onClick={() => view.setDialog('title')}>
              Fill in the title block
            </button>
            <button type="button" onClick={() => void downloadChecks(session)}>
              Download checks as CSV
            </button>
            <button type="button" onClick={closeAnd(() => copyLink(session))}>
              Copy a link to the sheet
            </button>
          </div>
        </div>
        <div class="preview">
          <JobStatus job={job} label="Making the report" />
          <Show when={report()}>
            {(made) => (
              <Show
                when={made().html.length < MOST_PREVIEWED}
                fallback={<p class="hint">The report is ready, but too long to preview.</p>}
              >
                <iframe title="Preview" sandbox="" src={made().url} />
              </Show>
            )}
          </Show>
        </div>
      </div>
    </Dialog>
  );
}
