import { createEffect, createSignal } from 'solid-js';
import { recall, remember } from '../shell/preferences';

/** The pane's share of the window's width, in percent. */
const LEAST = 25;
const USUAL = 48;
const MOST = 72;
const KEY_STEPS: Record<string, number> = { ArrowLeft: 2, ArrowRight: -2 };

/** The edge between the sheet and its original. */
export function Splitter() {
  const [share, setShare] = createSignal(USUAL);
  const resize = (percent: number) => setShare(Math.min(MOST, Math.max(LEAST, percent)));
  resize(Number(recall('review-width')) || USUAL);
  createEffect(() => {
    document.documentElement.style.setProperty('--review-width', `${share()}vw`);
    remember('review-width', String(share()));
  });
  return (
    <div
      class="splitter"
      role="separator"
      aria-label="Width of the original"
      aria-orientation="vertical"
      aria-valuemin={LEAST}
      aria-valuemax={MOST}
      aria-valuenow={Math.round(share())}
      tabindex="0"
      onPointerDown={(event) => {
        event.preventDefault();
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={({ currentTarget, pointerId, clientX }) =>
        currentTarget.hasPointerCapture(pointerId) && resize(100 * (1 - clientX / innerWidth))
      }
      onKeyDown={({ key }) => resize(share() + (KEY_STEPS[key] ?? 0))}
      onDblClick={() => resize(USUAL)}
    />
  );
}
