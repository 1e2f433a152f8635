import { createEffect, createSignal, For, on, onCleanup, Show } from 'solid-js';
import { ask } from '../../editor/state/host';
import { recompute } from '../../editor/state/results';
import type { Resolution } from '../../analysis/review/baseline';
import { CHECK_WORDS } from '../../typeset/html/marks';
import { voidedText } from '../../typeset/summary-text';
import { JobProgress } from '../workers/JobStatus';
import { BannerStack } from './BannerStack';
import { NoticeList } from '../ui/NoticeList';
import { useSession } from '../session';
import { SafetyBanners } from './SafetyBanners';

const FLIPS_SHOWN_MS = 8000;
const FLIPS_NAMED = 3;

const RESOLUTIONS: [Resolution, string][] = [
  ['restore', 'Return to the original inputs'],
  ['drop', 'Drop those printed values'],
  ['keep', 'These are the original’s'],
];

function FlippedChecks() {
  const { calculator, reveal } = useSession();
  const [isShown, setShown] = createSignal(false);
  createEffect(
    on(calculator.flipped, ({ length }) => {
      setShown(length > 0);
      const timer = setTimeout(() => setShown(false), FLIPS_SHOWN_MS);
      onCleanup(() => clearTimeout(timer));
    }),
  );
  return (
    <Show when={isShown()}>
      <p class="banner flips">
        <For each={calculator.flipped().slice(0, FLIPS_NAMED)}>
          {({ line, label, standing }) => (
            <button type="button" class="quiet" onClick={() => reveal(line)}>
              <b data-tone={standing}>Now {CHECK_WORDS[standing]}</b> {label}
            </button>
          )}
        </For>
        <Show when={calculator.flipped().length > FLIPS_NAMED}>
          and {calculator.flipped().length - FLIPS_NAMED} more
        </Show>
      </p>
    </Show>
  );
}

/** Standing messages. The stack decides which is shown, and where. */
export function Banners() {
  const { calculator, editor, view, longJob } = useSession();
  const voided = () => {
    const summary = calculator.summary();
    return view.audit() && summary?.voided.length
      ? voidedText(
          summary.voided.length,
          summary.changed.map(({ key }) => key.replace(/#\d+$/, '')),
        )
      : undefined;
  };
  const resolve = async (resolution: Resolution) => {
    const changes = await ask(editor, 'resolveChanges', resolution);
    calculator.forgetEdits();
    editor.dispatch({ changes, userEvent: 'set' });
  };
  const resume = () => {
    calculator.resume();
    editor.dispatch({ effects: recompute.of(null) });
  };
  return (
    <BannerStack>
      <NoticeList />
      <FlippedChecks />
      <Show when={longJob.progress() !== undefined}>
        <div class="banner working">
          Working <JobProgress job={longJob} label="Working" />
        </div>
      </Show>
      <Show when={voided()}>
        <p class="banner warning voided">
          <span>{voided()}</span>
          <For each={RESOLUTIONS}>
            {([resolution, label]) => (
              <button type="button" onClick={() => void resolve(resolution)}>
                {label}
              </button>
            )}
          </For>
        </p>
      </Show>
      <SafetyBanners />
      <Show when={calculator.halt()}>
        <p class="banner error" role="alert">
          <span>
            {calculator.halt()} Grey numbers are out of date. Your text is unharmed, and the next edit
            computes it again.
          </span>
          <button type="button" onClick={resume}>
            Compute now
          </button>
        </p>
      </Show>
    </BannerStack>
  );
}
