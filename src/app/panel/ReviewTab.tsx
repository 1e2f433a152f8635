import { createSignal, For, Index, Show } from 'solid-js';
import { Dynamic } from 'solid-js/web';
import type { Finding } from '../../analysis/review/findings';
import { plural } from '../../base/wording';
import { commentOnLine } from '../../editor/input/statements';
import { ask } from '../../editor/state/host';
import { ORIGINAL_PDF } from '../../import/original/names';
import { isOriginal } from '../../import/registry';
import type { Attachment } from '../../storage/library';
import { COARSE_TEXT, percentText, UNSURE_TEXT } from '../../typeset/summary-text';
import type { Excerpt, OriginalProps } from '../original/frame';
import { createOrigins } from '../original/origins';
import { ReviewQueue } from '../original/ReviewQueue';
import { TextOriginal } from '../original/TextOriginal';
import { createAnswer, useSession } from '../session';
import { lazyPart } from '../ui/lazy-part';
import { Hint, LineButton, Name, Value, Words } from './parts';
import '../original/original.css';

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

function FindingCard(props: { finding: Finding; Excerpt: Excerpt | undefined }) {
  const { editor } = useSession();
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
      <Index each={props.finding.explanation?.slips}>{(slip) => <p>{slip().message}</p>}</Index>
      <Show when={props.finding.explanation?.effect}>
        {(effect) => <p data-tone={effect().flipped.length ? 'fail' : undefined}>{effect().message}</p>}
      </Show>
      <Folded
        label={`${plural(props.finding.carried.length, 'line')} carried from it`}
        findings={props.finding.carried}
        Excerpt={props.Excerpt}
      />
      <Show when={props.finding.comment}>
        {(comment) => (
          <p class="comment">
            <Words text={comment()} />
          </p>
        )}
      </Show>
      <button type="button" class="quiet link" onClick={() => commentOnLine(editor, props.finding.line)}>
        {props.finding.comment === undefined ? 'Add a comment' : 'Edit the comment'}
      </button>
    </article>
  );
}

function Findings(props: { Excerpt?: Excerpt }) {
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
  const comments = () =>
    answer()?.comments.filter(({ line }) => !cards().some((finding) => finding.line === line)) ?? [];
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

const PdfOriginal = lazyPart<OriginalProps>(() => import('../original/PdfOriginal'));

function WithOriginal(props: { original: Attachment }) {
  const isPdf = props.original.name === ORIGINAL_PDF;
  const origins = createOrigins(props.original);
  const [showsFindings, setShowsFindings] = createSignal(false);
  const [isMissing, setMissing] = createSignal(false);
  const Original = isPdf ? PdfOriginal : TextOriginal;
  return (
    <Show when={!isMissing()} fallback={<Findings />}>
      <div class={`review ${isPdf ? 'of-pdf' : 'of-text'}`}>
        <div class="switch" role="group" aria-label="Review">
          <button type="button" aria-pressed={!showsFindings()} onClick={() => setShowsFindings(false)}>
            Original
          </button>
          <button type="button" aria-pressed={showsFindings()} onClick={() => setShowsFindings(true)}>
            Findings
          </button>
        </div>
        <Original original={props.original} origins={origins()} onMissing={() => setMissing(true)}>
          {({ Document, Excerpt }) => (
            <Show
              when={!showsFindings()}
              fallback={
                <div class="findings">
                  <Findings Excerpt={Excerpt} />
                </div>
              }
            >
              <Document />
              <ReviewQueue Excerpt={Excerpt} />
            </Show>
          )}
        </Original>
      </div>
    </Show>
  );
}

export function ReviewTab() {
  const { workspace } = useSession();
  const original = () => workspace.attachments().find(({ name }) => isOriginal(name));
  return (
    <Show when={original()} keyed fallback={<Findings />}>
      {(attachment) => <WithOriginal original={attachment} />}
    </Show>
  );
}
