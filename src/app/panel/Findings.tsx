import { For, Index, Show } from 'solid-js';
import { Dynamic } from 'solid-js/web';
import type { Finding } from '../../analysis/review/findings';
import type { StatedFinding } from '../../analysis/review/stated-findings';
import { plural } from '../../base/wording';
import { commentOnLine } from '../../editor/input/statements';
import { ask } from '../../editor/state/host';
import { COARSE_TEXT, elementsText, percentText, UNSURE_TEXT } from '../../typeset/summary-text';
import type { Excerpt } from '../original/frame';
import { createAnswer, useSession } from '../session';
import { FindingWords, Hint, LineButton, Name, Value, Words } from './parts';

const VERDICTS = ['agrees', 'rounding', 'carried', 'unsure', 'differs'] as const;
type Verdict = (typeof VERDICTS)[number];

const TONES: Partial<Record<Verdict, string>> = { differs: 'fail', carried: 'warning', unsure: 'warning' };

function Figures(props: { finding: Finding }) {
  return (
    <LineButton line={props.finding.line}>
      <Name name={props.finding.subject} />
      <span class="value note">line {props.finding.line}</span>
      <span class="note">
        Printed <Value text={props.finding.printed} />, recomputed <Value text={props.finding.recomputed} />
        <Show when={props.finding.explanation?.percent}>
          {(percent) => <b data-tone="fail"> {percentText(percent())}</b>}
        </Show>
      </span>
    </LineButton>
  );
}

function Folded(props: { label: string; findings: readonly Finding[]; Excerpt: Excerpt | undefined }) {
  return (
    <Show when={props.findings.length}>
      <details>
        <summary>{props.label}</summary>
        <Index each={props.findings}>
          {(finding) => (
            <>
              <Figures finding={finding()} />
              <Dynamic component={props.Excerpt} line={finding().line} />
            </>
          )}
        </Index>
      </details>
    </Show>
  );
}

function Comment(props: { line: number; text: string | undefined }) {
  const { editor } = useSession();
  return (
    <>
      <Show when={props.text}>
        {(comment) => (
          <p class="comment">
            <Words text={comment()} />
          </p>
        )}
      </Show>
      <button type="button" class="quiet link" onClick={() => commentOnLine(editor, props.line)}>
        {props.text === undefined ? 'Add a comment' : 'Edit the comment'}
      </button>
    </>
  );
}

function StatedCard(props: { finding: StatedFinding; Excerpt: Excerpt | undefined }) {
  return (
    <article class="finding" data-kind="stated">
      <LineButton line={props.finding.line}>
        <span>
          <b data-tone="warning">Finding</b> <Name name={props.finding.subject} />
        </span>
        <span class="value note">line {props.finding.line}</span>
        <FindingWords finding={props.finding} />
      </LineButton>
      <Dynamic component={props.Excerpt} line={props.finding.line} about={props.finding.about} />
      <Comment line={props.finding.line} text={props.finding.comment} />
    </article>
  );
}

function FindingCard(props: { finding: Finding; Excerpt: Excerpt | undefined }) {
  return (
    <article class="finding" data-kind={props.finding.verdict}>
      <Figures finding={props.finding} />
      <Dynamic component={props.Excerpt} line={props.finding.line} />
      <Show when={props.finding.verdict === 'unsure'}>
        <p>{UNSURE_TEXT}</p>
      </Show>
      <Show when={props.finding.isCoarse}>
        <p>{COARSE_TEXT}</p>
      </Show>
      <Show when={props.finding.explanation?.elements}>
        {(elements) => (
          <p>
            <Value text={elementsText(elements())} />
          </p>
        )}
      </Show>
      <Index each={props.finding.explanation?.slips}>{(slip) => <p>{slip().message}</p>}</Index>
      <Show when={props.finding.explanation?.effect}>
        {(effect) => <p data-tone={effect().flipped.length ? 'fail' : undefined}>{effect().message}</p>}
      </Show>
      <Folded
        label={`${plural(props.finding.carried.length, 'line')} carried from it`}
        findings={props.finding.carried}
        Excerpt={props.Excerpt}
      />
      <Comment line={props.finding.line} text={props.finding.comment} />
    </article>
  );
}

export function Findings(props: { Excerpt?: Excerpt }) {
  const { editor, calculator, view } = useSession();
  const answer = createAnswer(
    () => undefined,
    () => ask(editor, 'findings'),
  );
  const cards = () =>
    answer()?.findings.filter(
      ({ verdict, isCoarse }) => verdict === 'differs' || verdict === 'unsure' || isCoarse,
    ) ?? [];
  const rounded = () => answer()?.findings.filter(({ verdict }) => verdict === 'rounding') ?? [];
  const stated = () => answer()?.stated ?? [];
  const unlisted = () => (calculator.summary()?.findings.length ?? 0) - stated().length;
  const comments = () => {
    const told = new Set([...cards(), ...stated()].map(({ line }) => line));
    return answer()?.comments.filter(({ line }) => !told.has(line)) ?? [];
  };
  const count = (verdict: Verdict) => calculator.summary()?.printed[verdict].length ?? 0;
  return (
    <>
      <dl class="counts">
        <For each={VERDICTS.filter((verdict) => verdict !== 'unsure' || count(verdict))}>
          {(verdict) => (
            <div data-tone={count(verdict) ? TONES[verdict] : undefined}>
              <dt>{verdict}</dt>
              <dd>{count(verdict)}</dd>
            </div>
          )}
        </For>
      </dl>
      <label class="option">
        <input
          type="checkbox"
          checked={view.audit()}
          onChange={({ currentTarget }) => view.showAudit(currentTarget.checked)}
        />
        Show audit marks in the sheet
      </label>
      <Show when={calculator.summary()?.voided.length}>
        {(voided) => <Hint>{plural(voided(), 'printed value')} left out, since inputs have changed.</Hint>}
      </Show>
      <Index each={stated()}>{(finding) => <StatedCard finding={finding()} Excerpt={props.Excerpt} />}</Index>
      <Show when={answer() && unlisted() > 0}>
        <Hint>The report lists {plural(unlisted(), 'more finding')}.</Hint>
      </Show>
      <Index
        each={cards()}
        fallback={
          <Hint>
            {VERDICTS.some(count)
              ? 'No printed value differs.'
              : 'To audit a document, add what it printed to a line, as in I := b*h^3/12 = 5.33 in^4.'}
          </Hint>
        }
      >
        {(finding) => <FindingCard finding={finding()} Excerpt={props.Excerpt} />}
      </Index>
      <Folded label={`${count('rounding')} off by rounding`} findings={rounded()} Excerpt={props.Excerpt} />
      <Show when={comments().length}>
        <h2>Comments</h2>
        <Index each={comments()}>
          {(comment) => (
            <LineButton line={comment().line}>
              <Words text={comment().text} />
            </LineButton>
          )}
        </Index>
      </Show>
      <button type="button" onClick={() => commentOnLine(editor)}>
        Comment on the current line
      </button>
    </>
  );
}
