import { createMemo, type JSX, Show } from 'solid-js';
import type { CheckEntry } from '../../analysis/assist/overview';
import type { Brief } from '../../analysis/assist/place';
import type { StatedFinding } from '../../analysis/review/stated-findings';
import { doubtsText } from '../../base/wording';
import { CHECK_WORDS, unitTextHtml } from '../../typeset/html/marks';
import { inlineProseHtml, labelHtml } from '../../typeset/html/prose';
import { useSession } from '../session';

/** A name with its subscript lowered. Lists hold hundreds, which is too many for KaTeX. */
export function Name(props: { name: string }) {
  const pieces = createMemo(() => /^([\p{L}\d']+)_([\p{L}\d_.']+)$/u.exec(props.name));
  return (
    <span class="name">
      {pieces()?.[1] ?? props.name}
      <sub>{pieces()?.[2]}</sub>
    </span>
  );
}

/** A user's words, which may hold `$…$` math. */
export function Words(props: { text: string; class?: string }) {
  const html = createMemo(() => labelHtml(props.text));
  return <span class={props.class} innerHTML={html()} />;
}

export function FindingWords(props: { finding: StatedFinding }) {
  const html = createMemo(() => inlineProseHtml(props.finding.markdown, props.finding.values));
  return <span class="words" innerHTML={html()} />;
}

export function Value(props: { text: string }) {
  const html = createMemo(() => unitTextHtml(props.text));
  return <span class="value" innerHTML={html()} />;
}

/** A row that leads to a line of the sheet. */
export function LineButton(props: { line: number; class?: string; children: JSX.Element }) {
  const { reveal } = useSession();
  return (
    <button
      type="button"
      class={`line ${props.class ?? ''}`}
      title={`Line ${props.line}`}
      onClick={() => reveal(props.line)}
    >
      {props.children}
    </button>
  );
}

export function BriefRow(props: { brief: Brief }) {
  return (
    <LineButton line={props.brief.line}>
      <Name name={props.brief.name} />
      <Value text={props.brief.value} />
      <Words class="note" text={props.brief.description} />
    </LineButton>
  );
}

/** The bar is full at this ratio, so that its mark at 1 has room on both sides. */
const FULL_BAR = 1.25;

export function CheckRow(props: { check: CheckEntry }) {
  const share = () => {
    const { ratio } = props.check;
    return ratio === undefined ? undefined : Math.min(1, ratio / FULL_BAR);
  };
  return (
    <>
      <LineButton line={props.check.line} class="check">
        <Words text={props.check.label} />
        <span class="value" data-tone={props.check.standing}>
          {props.check.ratioText} {CHECK_WORDS[props.check.standing]}
        </span>
        <Show when={share() !== undefined}>
          <span class="bar limited" data-tone={props.check.standing} style={{ '--share': share() }} />
        </Show>
      </LineButton>
      <Show when={props.check.doubts[0]}>
        {(cause) => (
          <LineButton line={cause()} class="cause">
            <span>Rests on {doubtsText(props.check.doubts, props.check.unsure)}</span>
          </LineButton>
        )}
      </Show>
    </>
  );
}

export function Hint(props: { children: JSX.Element }) {
  return <p class="hint">{props.children}</p>;
}
