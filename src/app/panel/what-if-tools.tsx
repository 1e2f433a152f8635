import { createEffect, createSignal, For, type JSX, on, Show } from 'solid-js';
import type { Goal } from '../../analysis/what-if/goal-seek';
import { plural } from '../../base/wording';
import { setFormula } from '../../editor/input/definitions';
import { percentText } from '../../typeset/summary-text';
import { useSession } from '../session';
import { createJob, type Job } from '../workers/job';
import { JobStatus } from '../workers/JobStatus';
import { CheckRow, Hint, LineButton, Name, Value, Words } from './parts';
import { Field, LineChooser, type Selection, type Variation } from './what-if-form';

/** A job with its result. Both are dropped when the sheet changes, as they would then speak of another sheet. */
function createTool<Result>(start: (job: Job) => Promise<Result | undefined>) {
  const { calculator, edited } = useSession();
  const job = createJob();
  const [result, setResult] = createSignal<Result>();
  createEffect(
    on([calculator.summary, edited], () => {
      if (job.progress() !== undefined) job.cancel();
      setResult(undefined);
    }),
  );
  const run = async () => {
    setResult(undefined);
    const fresh = await start(job);
    setResult(() => fresh);
  };
  return { job, result, run };
}

function ToolForm(props: {
  tool: { job: Job; run(): Promise<void> };
  action: string;
  isReady: boolean;
  children: JSX.Element;
}) {
  const submit = (event: Event) => {
    event.preventDefault();
    void props.tool.run();
  };
  return (
    <form onSubmit={submit}>
      {props.children}
      <div class="buttons">
        <button class="primary" disabled={!props.isReady}>
          {props.action}
        </button>
      </div>
      <JobStatus job={props.tool.job} label={props.action} />
    </form>
  );
}

function RangeFields(props: { variation: Variation }) {
  return (
    <>
      <LineChooser label="Vary" selection={props.variation.selection} />
      <Field label="From" value={props.variation.from()} onInput={props.variation.setFrom} />
      <Field label="To" value={props.variation.to()} onInput={props.variation.setTo} />
    </>
  );
}

export function GoalSeek(props: { variation: Variation; target: Selection }) {
  const { workspace, editor } = useSession();
  const { selection, from, to } = props.variation;
  const [kind, setKind] = createSignal<Goal['kind']>('largest');
  const [value, setValue] = createSignal('1.0');
  const [step, setStep] = createSignal('');
  const chosenGoal = (): Goal | undefined => {
    const chosen = kind();
    if (chosen !== 'target') return { kind: chosen };
    const target = props.target.current();
    return target && { kind: chosen, line: target.line, value: value() };
  };
  const tool = createTool(async (job) => {
    const input = selection.current();
    const goal = chosenGoal();
    if (!input || !goal) return undefined;
    const answer = await job.run('goalSeek', workspace.computable(), {
      input: input.line,
      from: from(),
      to: to(),
      goal,
      step: step(),
    });
    return answer && { ...answer, input };
  });
  return (
    <>
      <ToolForm
        tool={tool}
        action="Seek"
        isReady={!!selection.selected() && (kind() !== 'target' || !!props.target.selected())}
      >
        <RangeFields variation={props.variation} />
        <label class="form-row">
          <span>Find</span>
          <select onChange={({ currentTarget }) => setKind(currentTarget.value as Goal['kind'])}>
            <option value="largest">Largest that passes every check</option>
            <option value="smallest">Smallest that passes every check</option>
            <option value="target">Value that meets a target</option>
          </select>
        </label>
        <Show
          when={kind() === 'target'}
          fallback={<Field label="In steps of" value={step()} placeholder="any" onInput={setStep} />}
        >
          <LineChooser label="Make" selection={props.target} />
          <Field label="Equal to" value={value()} onInput={setValue} />
        </Show>
      </ToolForm>
      <Show when={tool.result()} keyed>
        {({ formula, message, governing, input }) => (
          <div class="answer" role="status">
            <Show when={formula} keyed>
              {(found) => (
                <p class="headline">
                  <span>
                    <Name name={input.name} /> = <Value text={found} />
                  </span>
                  <button type="button" onClick={() => setFormula(editor, input.key, found)}>
                    Apply
                  </button>
                </p>
              )}
            </Show>
            <p>{message}</p>
            <Show when={governing} keyed>
              {(check) => (
                <>
                  <h2>{formula ? 'Governing check' : 'Worst check at the present value'}</h2>
                  <CheckRow check={check} />
                </>
              )}
            </Show>
          </div>
        )}
      </Show>
    </>
  );
}

export function Sweep(props: { variation: Variation }) {
  const { workspace } = useSession();
  const { selection, from, to } = props.variation;
  const tool = createTool(async (job) => {
    const input = props.variation.selection.current();
    return input && job.run('sweep', workspace.computable(), input.line, from(), to());
  });
  return (
    <>
      <ToolForm tool={tool} action="Plot the ratios" isReady={!!selection.selected()}>
        <RangeFields variation={props.variation} />
      </ToolForm>
      <Show when={tool.result()} keyed>
        {({ svg, omitted }) => (
          <>
            <div class="sweep" innerHTML={svg} />
            <Show when={omitted}>
              <Hint>{plural(omitted, 'check')} with lower ratios not drawn.</Hint>
            </Show>
          </>
        )}
      </Show>
    </>
  );
}

function changeText(change: number | undefined): string {
  if (change === undefined) return 'error';
  return Math.abs(change) < 1e-9 ? 'none' : percentText(100 * change);
}

export function Sensitivity(props: { target: Selection }) {
  const { workspace } = useSession();
  const tool = createTool(async (job) => {
    const target = props.target.current();
    return target && job.run('sensitivity', workspace.computable(), target.line);
  });
  const largest = () => Math.abs(tool.result()?.[0]?.change || 1);
  return (
    <>
      <ToolForm tool={tool} action="Rank the inputs" isReady={!!props.target.selected()}>
        <LineChooser label="Of" selection={props.target} />
      </ToolForm>
      <Show when={tool.result()}>
        <section aria-label="Effects">
          <h2>Change when an input rises by 10%</h2>
          <For
            each={tool.result()?.slice(0, 100)}
            fallback={<Hint>It rests on no number that can be varied.</Hint>}
          >
            {({ line, name, description, change }) => (
              <LineButton line={line} class="check">
                <span>
                  <Name name={name} /> <Words class="note" text={description} />
                </span>
                <span class="value">{changeText(change)}</span>
                <span class="bar" style={{ '--share': Math.abs(change ?? 0) / largest() }} />
              </LineButton>
            )}
          </For>
        </section>
      </Show>
    </>
  );
}
