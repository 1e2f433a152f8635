import { createEffect, createMemo, createSignal, For, on, onCleanup, onMount, Show, untrack } from 'solid-js';
import type { Summary } from '../../analysis/results/summary';
import { revealLine } from '../../editor/view/reveal';
import { useSession } from '../session';
import { keepInStep } from './in-step';
import { GAP, type Place, placesOf, Stack } from './layout';
import type { Origins } from './origins';
import { type MarkKind, PdfPage } from './PdfPage';
import type { ViewedPdf } from './viewed-pdf';

/** CSS pixels to the point, at a zoom of 100%. */
const TRUE_SIZE = 4 / 3;
const ZOOM_STEP = 1.25;
const LEAST_SCALE = 0.4;
const MOST_SCALE = 5;
/** A page is not fitted to a narrow pane if its text would be too small to read. */
const LEAST_READABLE = 0.85;
/** Pages this near to being seen are drawn already, in pixels. */
const AHEAD = 400;

function marksOf({ printed, onTrust, unread }: Summary): Map<number, MarkKind> {
  const kinds: [MarkKind, number[]][] = [
    ['agrees', [...printed.agrees, ...printed.rounding]],
    ['carried', printed.carried],
    ['on-trust', onTrust],
    ['unread', unread],
    ['unsure', printed.unsure],
    ['differs', printed.differs],
  ];
  return new Map(kinds.flatMap(([kind, lines]) => lines.map((line) => [line, kind])));
}

function byPage(places: readonly Place[]): Map<number, Place[]> {
  const pages = new Map<number, Place[]>();
  for (const place of places) {
    if (!pages.has(place.page)) pages.set(place.page, []);
    pages.get(place.page)?.push(place);
  }
  return pages;
}

/** The pages in one scrolling column, of which only those in sight are drawn. */
export function PdfPages(props: { pdf: ViewedPdf; origins: Origins }) {
  const { editor, calculator, cursorLine, view } = useSession();
  const { sizes } = props.pdf;
  const usualWidth = sizes.map(({ width }) => width).sort((a, b) => a - b)[(sizes.length - 1) >> 1] ?? 1;
  const [room, setRoom] = createSignal({ width: 0, height: 0 });
  const [scrolled, setScrolled] = createSignal(0);
  const [zoom, setZoom] = createSignal<number | 'fit'>();
  const width = createMemo(() => room().width);
  const scale = createMemo(() => {
    const fitted = Math.max(0.05, (width() - 2 * GAP) / usualWidth);
    const chosen = zoom() ?? Math.max(fitted, LEAST_READABLE);
    return chosen === 'fit' ? fitted : chosen;
  });
  const stack = createMemo(() => new Stack(sizes, scale(), width()));
  const places = createMemo(() => placesOf(props.origins, sizes));
  const pagePlaces = createMemo(() => byPage(places()));
  const current = createMemo(() => places().find(({ line }) => line === cursorLine()));
  const marks = createMemo(() => {
    const summary = calculator.summary();
    return summary && view.audit() ? marksOf(summary) : new Map<number, MarkKind>();
  });
  const shown = createMemo(() => {
    if (width() === 0) return [];
    const first = stack().pageAt(scrolled() - AHEAD);
    const last = stack().pageAt(scrolled() + room().height + AHEAD);
    return Array.from({ length: last - first + 1 }, (_, i) => first + i);
  });
  const pageNumber = createMemo(() => stack().pageAt(scrolled() + room().height / 3));
  const zoomBy = (factor: number) => setZoom(Math.min(MOST_SCALE, Math.max(LEAST_SCALE, scale() * factor)));

  let pane: HTMLElement | undefined;
  let step: ReturnType<typeof keepInStep> | undefined;

  function onWheel(event: WheelEvent): void {
    if (!event.ctrlKey) return;
    event.preventDefault();
    zoomBy(ZOOM_STEP ** Math.max(-1, Math.min(1, -event.deltaY / 40)));
  }

  function goToPage(field: HTMLInputElement): void {
    const page = stack().pages[Number(field.value) - 1];
    if (page) pane?.scrollTo({ top: page.top - GAP });
    else field.value = String(pageNumber());
  }

  onMount(() => {
    const element = pane;
    if (!element) return;
    const { followSheet, scrollPane } = (step = keepInStep({
      editor,
      pane: element,
      stack,
      places,
      current,
    }));
    const observer = new ResizeObserver(() =>
      setRoom({ width: element.clientWidth, height: element.clientHeight }),
    );
    observer.observe(element);
    onCleanup(() => observer.disconnect());
    // What is in the middle of the pane stays there as the pages grow or shrink.
    createEffect(
      on(stack, (now, before) => {
        if (!before || scrolled() === 0) return;
        const { width, height } = untrack(room);
        const top = ((scrolled() + height / 2) * now.height) / before.height - height / 2;
        scrollPane(top, ((element.scrollLeft + width / 2) * now.scale) / before.scale - width / 2);
        setScrolled(element.scrollTop);
      }),
    );
    const hasPlaces = createMemo(() => places().length > 0);
    createEffect(on([room, hasPlaces], followSheet));
  });

  return (
    <>
      <div class="page-tools">
        <label>
          Page{' '}
          <input
            inputmode="numeric"
            value={pageNumber()}
            onFocus={({ currentTarget }) => currentTarget.select()}
            onChange={({ currentTarget }) => goToPage(currentTarget)}
          />{' '}
          of {sizes.length}
        </label>
        <button
          type="button"
          class="quiet"
          aria-label="Zoom out"
          title="Zoom out"
          onClick={() => zoomBy(1 / ZOOM_STEP)}
        >
          −
        </button>
        <button type="button" class="quiet zoom" title="Fit the width" onClick={() => setZoom('fit')}>
          <Show when={width()}>{Math.round((100 * scale()) / TRUE_SIZE)}</Show>%
        </button>
        <button
          type="button"
          class="quiet"
          aria-label="Zoom in"
          title="Zoom in"
          onClick={() => zoomBy(ZOOM_STEP)}
        >
          +
        </button>
      </div>
      <section
        class="pdf-pages"
        aria-label="Original document"
        tabindex="0"
        ref={(element) => (pane = element)}
        onScroll={({ currentTarget }) => setScrolled(currentTarget.scrollTop)}
        on:wheel={{ handleEvent: onWheel, passive: false }}
      >
        <div style={{ width: `${stack().width}px`, height: `${stack().height}px` }}>
          <For each={shown()}>
            {(number) => (
              <PdfPage
                pdf={props.pdf}
                number={number}
                stack={stack()}
                places={pagePlaces().get(number) ?? []}
                marks={marks()}
                current={current()}
                onChoose={(line) => step?.holding(() => revealLine(editor, line, true))}
              />
            )}
          </For>
        </div>
      </section>
    </>
  );
}
