import { Index, Show } from 'solid-js';
import type { Summary } from '../../analysis/results/summary';
import { labelHtml } from '../../typeset/html/prose';
import { talliesOf, type Tally } from '../../typeset/summary-text';
import { useSession } from '../session';

/** A count that leads to its lines, one after another. */
function TallyLink(props: { tally: Tally; onReveal(line: number): void }) {
  let visited = 0;
  const next = () => {
    const { lines } = props.tally;
    const following = lines.find((line) => line > visited) ?? lines[0];
    if (following === undefined) return;
    visited = following;
    props.onReveal(following);
  };
  return (
    <Show when={props.tally.lines.length > 0} fallback={<span class="tally">{props.tally.label}</span>}>
      <button
        type="button"
        class="tally"
        data-tone={props.tally.tone}
        title={[props.tally.meaning, 'Go to the next one'].filter(Boolean).join('. ')}
        onClick={next}
      >
        {props.tally.label}
      </button>
    </Show>
  );
}

/** Any check in doubt may be the one that truly governs. */
function governingTone({ governing, inDoubt }: Summary): Tally['tone'] {
  if (!governing?.pass) return 'fail';
  return inDoubt.length > 0 ? 'warning' : 'pass';
}

export function SummaryBar() {
  const { calculator, reveal, view } = useSession();
  const groups = (summary: Summary) =>
    talliesOf(summary).filter(([group]) => group !== 'Printed' || view.audit());
  return (
    <section class="summary" aria-busy={calculator.isStale()} aria-label="Summary">
      <Show when={calculator.summary()}>
        {(summary) => (
          <>
            <Index each={groups(summary())}>
              {(group, position) => (
                <span class="tallies" style={{ order: position && 2 }}>
                  {group()[0]}
                  <Index each={group()[1]}>
                    {(tally) => <TallyLink tally={tally()} onReveal={reveal} />}
                  </Index>
                </span>
              )}
            </Index>
            <span class="governing">
              <Show when={summary().governing}>
                {(governing) => (
                  <button type="button" onClick={() => reveal(governing().line)}>
                    Governing ratio <b data-tone={governingTone(summary())}>{governing().ratio}</b>{' '}
                    <span innerHTML={labelHtml(governing().description) || `line ${governing().line}`} />
                  </button>
                )}
              </Show>
            </span>
          </>
        )}
      </Show>
      <Show when={calculator.isBusy() && !calculator.halt()}>
        <span class="busy">
          Computing…{' '}
          <button type="button" onClick={calculator.stop}>
            Stop
          </button>
        </span>
      </Show>
    </section>
  );
}
