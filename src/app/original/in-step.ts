// Scrolls the sheet and the pages together. Whichever the user last moved leads, so that neither fights the other.
import type { EditorView } from '@codemirror/view';
import { createEffect, on, onCleanup } from 'solid-js';
import type { Place, Stack } from './layout';

/** The current box is kept this far from the edges of the pane. */
const MARGIN = 28;
/** Long enough for the statements that came into sight to be typeset, and so to have their true heights. */
const SETTLE_MS = 160;

interface Sources {
  readonly editor: EditorView;
  readonly pane: HTMLElement;
  stack(): Stack;
  places(): readonly Place[];
  current(): Place | undefined;
}

/** The line on which two scrollers are held level moves from top to bottom as one scrolls, so that their ends meet. */
function shareOf({ scrollTop, scrollHeight, clientHeight }: HTMLElement): number {
  const toEnd = scrollHeight - clientHeight - scrollTop;
  const reach = Math.min(clientHeight, (scrollTop + toEnd) / 2);
  if (reach <= 0) return 0;
  return (Math.min(1, scrollTop / reach) + 1 - Math.min(1, toEnd / reach)) / 2;
}

/** Carries a height over from one side to the other, in proportion between the places above and below it. */
function carried(
  y: number,
  places: readonly Place[],
  from: (place: Place) => number,
  to: typeof from,
): number | undefined {
  let low = 0;
  let high = places.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    const place = places[middle];
    if (place && from(place) <= y) low = middle + 1;
    else high = middle;
  }
  const above = places[low - 1];
  const below = places[low];
  if (above && below)
    return to(above) + ((y - from(above)) / (from(below) - from(above) || 1)) * (to(below) - to(above));
  const only = above ?? below;
  return only && to(only) + y - from(only);
}

/** The nearest scroll position that shows a span; its start, if it is too long. */
function showing(position: number, room: number, start: number, length: number): number {
  return Math.min(start - MARGIN, Math.max(position, start + length + MARGIN - room));
}

export function keepInStep({ editor, pane, stack, places, current }: Sources) {
  const sheet = editor.scrollDOM;
  let isPaneLeading = false;
  let ownScroll = pane.scrollTop;
  let settling: number | undefined;

  const blockOf = ({ line }: Place) =>
    editor.lineBlockAt(editor.state.doc.line(Math.min(line, editor.state.doc.lines)).from);
  const inSheet = (place: Place) => blockOf(place).top + editor.documentPadding.top;
  const inPane = (place: Place) => stack().boxOf(place).top;

  function scrollPane(top: number, left = pane.scrollLeft): void {
    pane.scrollTo(left, top);
    ownScroll = pane.scrollTop;
  }

  function isInSight(place: Place): boolean {
    const top = inSheet(place) - sheet.scrollTop;
    return top + blockOf(place).height > 0 && top < sheet.clientHeight;
  }

  function followSheet(): void {
    if (isPaneLeading) return;
    const share = shareOf(sheet);
    const y = carried(sheet.scrollTop + share * sheet.clientHeight, places(), inSheet, inPane);
    if (y === undefined) return;
    const top = y - share * pane.clientHeight;
    const place = current();
    if (place && isInSight(place)) show(place, top);
    else scrollPane(top);
  }

  function show(place: Place, from = pane.scrollTop): void {
    const { left, top, width, height } = stack().boxOf(place);
    scrollPane(
      showing(from, pane.clientHeight, top, height),
      showing(pane.scrollLeft, pane.clientWidth, left, width),
    );
  }

  function followPane(): void {
    if (!isPaneLeading) return;
    const share = shareOf(pane);
    const y = carried(pane.scrollTop + share * pane.clientHeight, places(), inPane, inSheet);
    if (y !== undefined) sheet.scrollTop = y - share * sheet.clientHeight;
  }

  function onPaneScroll(): void {
    if (Math.abs(pane.scrollTop - ownScroll) < 1) return;
    ownScroll = pane.scrollTop;
    isPaneLeading = true;
    followPane();
    clearTimeout(settling);
    settling = window.setTimeout(followPane, SETTLE_MS);
  }

  /** The pane may have moved in the same frame, with its own event still to come. */
  function onSheetScroll(): void {
    onPaneScroll();
    followSheet();
  }

  const listening = new AbortController();
  const options = { signal: listening.signal, passive: true };
  pane.addEventListener('scroll', onPaneScroll, options);
  sheet.addEventListener('scroll', onSheetScroll, options);
  for (const type of ['wheel', 'pointerdown', 'keydown'])
    editor.dom.addEventListener(type, () => (isPaneLeading = false), { ...options, capture: true });
  onCleanup(() => {
    listening.abort();
    clearTimeout(settling);
  });

  let isChosenInPane = false;
  let lastLine: number | undefined;
  createEffect(
    on(current, (place) => {
      if (place?.line === lastLine) return;
      lastLine = place?.line;
      if (!place || isChosenInPane) return;
      isPaneLeading = false;
      show(place);
    }),
  );

  return {
    /** After the pane has changed its size, or has first been given its places. */
    followSheet,
    /** Moves the pane, and not the sheet. */
    scrollPane,
    /** Runs what moves the cursor for a click on a page, which then stays still under the pointer. */
    holding(move: () => void): void {
      clearTimeout(settling);
      isPaneLeading = true;
      isChosenInPane = true;
      move();
      isChosenInPane = false;
    },
  };
}
