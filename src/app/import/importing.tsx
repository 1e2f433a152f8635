// One import from start to end: its progress, the questions that it asks, and the sheet that comes of it.
import { createSignal, Show } from 'solid-js';
import { render } from 'solid-js/web';
import { plural } from '../../base/wording';
import { ORIGINAL_PDF } from '../../import/original/names';
import { passwords } from '../original/passwords';
import type { Session } from '../session';
import { notify } from '../ui/notices';
import { createJob } from '../workers/job';
import type { ImportChoices, JobsApi } from '../workers/jobs.worker';
import { ImportProgress } from './ImportProgress';
import { ImportQuestion, type Question } from './ImportQuestion';
import './importing.css';

type Outcome = Awaited<ReturnType<JobsApi['import']>>;
type Success = Extract<Outcome, { summary: string }>;

/** From this width on, the list of sheets leaves room for a sheet and a page side by side. */
const ROOM_FOR_THREE = 1800;

let cancelLast: (() => void) | undefined;

function openSheet(
  { workspace, view }: Session,
  name: string,
  { imported, summary, foundNothing, kept }: Success,
): void {
  const { text, isTranslation, warning } = imported;
  const isEmpty = imported.origins?.every((origin) => !origin) ?? false;
  const attachments = new Map([...imported.attachments, ...kept]);
  workspace.add({ name: name.replace(/\.[^.]*$/, ''), text, attachments, isNew: isEmpty });
  if (isTranslation) view.showTab('Review');
  if (kept.has(ORIGINAL_PDF) && view.isLibraryOpen() && innerWidth < ROOM_FOR_THREE) view.toggleLibrary();
  if (summary && !(isEmpty && warning))
    notify({ text: `${name}: ${summary}`, isLasting: true, isError: foundNothing, isAboutSheet: true });
  const advice = isEmpty ? ' You can type the calculation in beside it.' : '';
  if (warning) notify({ text: `${name} ${warning}.${advice}`, isError: true, isAboutSheet: true });
}

/** Says whether a sheet came of it. It ends any import that is under way. */
export async function runImport(session: Session, name: string, bytes: Uint8Array): Promise<boolean> {
  const job = createJob();
  const [question, setQuestion] = createSignal<Question>();
  const choices: { -readonly [Key in keyof ImportChoices]: ImportChoices[Key] } = {};
  let wantsPages = false;
  const choosePages = () => {
    wantsPages = true;
    job.cancel();
  };
  cancelLast?.();
  cancelLast = () => {
    job.cancel();
    question()?.answer(undefined);
  };

  const host = document.createElement('div');
  session.editor.dom.after(host);
  const remove = render(
    () => (
      <Show
        when={question()}
        keyed
        fallback={<ImportProgress name={name} job={job} onChoosePages={choosePages} />}
      >
        {(asked) => <ImportQuestion question={asked} />}
      </Show>
    ),
    host,
  );

  /** Says whether it was answered. */
  async function ask(option: Question['option'], text: string, isRefusal: boolean): Promise<boolean> {
    const last = option === 'pages' ? choices.pages : undefined;
    const given = await new Promise<string | undefined>((answer) =>
      setQuestion({ option, text, isRefusal, last, answer }),
    );
    setQuestion(undefined);
    choices[option] = given || undefined;
    return given !== undefined;
  }

  async function attemptUntilDone(): Promise<Success | undefined> {
    for (;;) {
      wantsPages = false;
      const outcome = await job.run('import', bytes, name, { ...choices });
      if (outcome?.imported) return outcome;
      if (!outcome && !wantsPages) return undefined;
      const reason = outcome?.reason ?? `has ${plural(job.place()?.pageCount ?? 1, 'page')}`;
      const option = outcome?.needs ?? 'pages';
      if (!(await ask(option, `${name} ${reason}.`, !!outcome && option in choices))) return undefined;
    }
  }

  try {
    const success = await attemptUntilDone();
    if (job.failure() && !job.lacksPart()) notify({ text: `${name} ${job.failure()}.`, isError: true });
    if (!success) return false;
    const pdf = success.kept.get(ORIGINAL_PDF);
    if (pdf && choices.password) passwords.set(pdf, choices.password);
    openSheet(session, name, success);
    return true;
  } finally {
    job.cancel();
    remove();
    host.remove();
  }
}
