import { Index, Show } from 'solid-js';
import type { QueueItem, QueueKind } from '../../analysis/review/queue';
import { elementsText, percentText } from '../../typeset/summary-text';
import { FindingWords, Name, Value } from '../panel/parts';
import type { Excerpt } from './frame';

const KINDS: Record<QueueKind, { title: string; advice?: string; confirm?: string }> = {
  differs: { title: 'Differs', confirm: 'Confirm the finding' },
  unsure: {
    title: 'Unsure',
    advice:
      'The import may have misread this line or its inputs. If the sheet says what the original says, this is a finding.',
    confirm: 'Confirm the reading',
  },
  'on-trust': { title: 'On trust', confirm: 'Accept as an input' },
  unread: { title: 'Not read', confirm: 'Leave it out' },
  finding: { title: 'Finding', confirm: 'Confirm the finding' },
  error: { title: 'Error' },
};

interface Props {
  line: number;
  /** Missing once the line is settled. */
  item: QueueItem | undefined;
  Excerpt: Excerpt;
  onConfirm(): unknown;
  onCorrect(): unknown;
  onDismiss(): unknown;
  onSkip(): unknown;
}

function KeyButton(props: { label: string; letter: string; isPrimary?: boolean; onClick(): unknown }) {
  return (
    <button
      type="button"
      classList={{ primary: props.isPrimary }}
      aria-keyshortcuts={props.letter}
      onClick={() => props.onClick()}
    >
      {props.label} <kbd aria-hidden="true">{props.letter}</kbd>
    </button>
  );
}

function Account(props: { item: QueueItem }) {
  const remarks = () => {
    const { kind, reason, explanation } = props.item;
    const slips = explanation?.slips.map(({ message }) => message) ?? [];
    return [reason, ...slips, explanation?.effect?.message, KINDS[kind].advice].filter(Boolean);
  };
  return (
    <>
      <Show when={props.item.finding}>
        {(finding) => (
          <p>
            <FindingWords finding={finding()} />
          </p>
        )}
      </Show>
      <Show when={props.item.figures}>
        {(figures) => (
          <p class="figures">
            Printed <Value text={figures().printed} />, recomputed <Value text={figures().recomputed} />
            <Show when={props.item.explanation?.percent}>
              {(percent) => <b data-tone="fail"> {percentText(percent())}</b>}
            </Show>
          </p>
        )}
      </Show>
      <Show when={props.item.explanation?.elements}>
        {(elements) => (
          <p class="note">
            <Value text={elementsText(elements())} />
          </p>
        )}
      </Show>
      <Index each={remarks()}>{(remark) => <p class="note">{remark()}</p>}</Index>
    </>
  );
}

/** One line under review: its cut-out, what is the matter with it, and what can be done. */
export function QueueCard(props: Props) {
  return (
    <article class="queue-card" data-kind={props.item?.kind ?? 'settled'}>
      <header>
        <b class="badge">{props.item ? KINDS[props.item.kind].title : 'Settled'}</b>
        <Name name={props.item?.subject ?? ''} />
        <span class="note">line {props.line}</span>
      </header>
      <div class="account" tabindex="0" role="group" aria-label="The line in the original">
        <props.Excerpt line={props.line} about={props.item?.finding?.about} />
        <Show when={props.item}>{(item) => <Account item={item()} />}</Show>
      </div>
      <Show when={props.item}>
        {(item) => (
          <div class="decisions">
            <Show when={KINDS[item().kind].confirm}>
              {(label) => <KeyButton label={label()} letter="C" isPrimary onClick={props.onConfirm} />}
            </Show>
            <KeyButton label="Correct" letter="E" onClick={props.onCorrect} />
            <Show when={item().dismissal}>
              <KeyButton label="Dismiss" letter="D" onClick={props.onDismiss} />
            </Show>
            <KeyButton label="Skip" letter="S" onClick={props.onSkip} />
          </div>
        )}
      </Show>
    </article>
  );
}
