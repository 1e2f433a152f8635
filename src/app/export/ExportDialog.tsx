import { createEffect, createResource, createSignal, For, on, onCleanup, Show } from 'solid-js';
import type { ExportFormat } from '../../export/format';
import { HTML } from '../../export/html/format';
import { EXPORT_FORMATS } from '../../export/registry';
import type { ReportOptions } from '../../export/report-data';
import { safeName } from '../../files/names';
import { readSettings } from '../../language/settings';
import { fetchCutOuts } from '../original/cut-outs';
import { useSession } from '../session';
import { Dialog } from '../ui/Dialog';
import { download } from '../ui/disk';
import { createJob } from '../workers/job';
import { JobStatus } from '../workers/JobStatus';
import { copyLink, downloadChecks } from './outgoing';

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
  const fileName = ({ extensions }: ExportFormat) => safeName(title) + extensions[0];
  const [pictures] = createResource(() => fetchCutOuts(workspace));
  const make = (format: ExportFormat) =>
    job.run('report', fileName(format), workspace.computable(), options(), view.units(), pictures()?.cutOuts);
  createEffect(
    on([options, pictures], async () => {
      let url = '';
      onCleanup(() => URL.revokeObjectURL(url));
      setReport(undefined);
      const html = pictures() && (await make(HTML));
      if (typeof html !== 'string') return;
      url = URL.createObjectURL(new Blob([html], { type: HTML.mediaType }));
      setReport({ html, url });
    }),
  );
  const close = () => view.setDialog(undefined);
  const save = async (format: ExportFormat) => {
    const content = format === HTML ? report()?.html : await make(format);
    if (content === undefined) return;
    download(fileName(format), content, format.mediaType);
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
          <Show when={options().audit && pictures()?.problem}>
            {(problem) => <p class="failure">{problem()}</p>}
          </Show>
          <div class="stack">
            <For each={EXPORT_FORMATS}>
              {(format) => (
                <button type="button" class="primary" disabled={!report()} onClick={() => void save(format)}>
                  Download {format.label}
                </button>
              )}
            </For>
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
          <Show when={pictures.loading}>
            <p class="hint">Cutting the findings out of the original…</p>
          </Show>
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
