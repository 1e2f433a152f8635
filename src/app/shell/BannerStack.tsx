// Shows one banner at a time, floating over the page and clear of the line being edited.
import type { EditorView } from '@codemirror/view';
import { createEffect, createSignal, type JSX, onCleanup, onMount, Show } from 'solid-js';
import { useSession } from '../session';

/** Most urgent first. Any other banner comes after these, and of equals the one that stands first is shown. */
const URGENCY = [
  '.loss',
  '[role="alert"]',
  '.fresh:is(.error, .offer)',
  '.working',
  '.flips',
  '.fresh',
  '.error',
  '.warning:not(.voided)',
  '.voided',
];

/** Between the banners and the edge of the page, in pixels. */
const GAP = 12;

function rankOf(banner: Element): number {
  const rank = URGENCY.findIndex((selector) => banner.matches(selector));
  return rank < 0 ? URGENCY.length : rank;
}

/** Whether banners of this height would hide less at the head of the page: first the cursor, then its statement. */
function isHeadClearer(editor: EditorView, height: number): boolean {
  const page = editor.scrollDOM.getBoundingClientRect();
  const cursor = editor.coordsAtPos(editor.state.selection.main.head);
  const open = [...editor.contentDOM.querySelectorAll('.gp-open, .gp-preview')];
  const statement = open.map((line) => line.getBoundingClientRect());
  const hidden = (from: number) => {
    const isUnder = ({ top, bottom }: { top: number; bottom: number }) =>
      bottom > from && top < from + height + GAP;
    return cursor && isUnder(cursor) ? Infinity : statement.filter(isUnder).length;
  };
  return hidden(page.top) < hidden(page.bottom - height - GAP);
}

export function BannerStack(props: { children: JSX.Element }) {
  const { editor } = useSession();
  const [banners, setBanners] = createSignal<readonly HTMLElement[]>([]);
  const [showsAll, setShowsAll] = createSignal(false);
  const [isAtHead, setAtHead] = createSignal(false);

  function watch(stack: HTMLElement): void {
    const measurement = {
      key: stack,
      read: () => isHeadClearer(editor, stack.offsetHeight),
      write: (isClearer: boolean) => void setAtHead(isClearer),
    };
    const place = () => banners().length > 0 && editor.requestMeasure(measurement);
    const gather = () =>
      setBanners([...stack.querySelectorAll<HTMLElement>('.banner')].sort((a, b) => rankOf(a) - rankOf(b)));
    const changes = new MutationObserver(gather);
    changes.observe(stack, { childList: true, subtree: true, attributeFilter: ['class'] });
    const sizes = new ResizeObserver(place);
    for (const element of [stack, editor.scrollDOM, editor.contentDOM]) sizes.observe(element);
    const listening = new AbortController();
    editor.scrollDOM.addEventListener('scroll', place, { signal: listening.signal });
    document.addEventListener('selectionchange', place, { signal: listening.signal });
    onMount(gather);
    onCleanup(() => {
      changes.disconnect();
      sizes.disconnect();
      listening.abort();
    });
  }

  createEffect(() => {
    if (banners().length < 2) setShowsAll(false);
    for (const [position, banner] of banners().entries()) {
      banner.hidden = position > 0 && !showsAll();
      banner.style.order = String(position);
    }
  });

  return (
    <div ref={watch} class="banners" data-at={isAtHead() ? 'head' : 'foot'} aria-live="polite">
      {props.children}
      <Show when={banners().length > 1}>
        <button
          type="button"
          class="more-banners"
          aria-expanded={showsAll()}
          onClick={() => setShowsAll(!showsAll())}
        >
          {showsAll() ? 'Show fewer' : `${banners().length - 1} more`}
        </button>
      </Show>
    </div>
  );
}
