import { createEffect, createMemo, For } from 'solid-js';
import { decodeText } from '../../files/decode';
import { useSession } from '../session';
import type { OriginalProps } from './frame';
import type { Origins } from './origins';

/** How far up from a line that was added we look for one that was imported. */
const REACH = 30;

function TextLines(props: { bytes: Uint8Array; origins: Origins }) {
  const { cursorLine } = useSession();
  const origin = createMemo(() => {
    for (let line = cursorLine(); line > cursorLine() - REACH; line--)
      if (props.origins.has(line)) return props.origins.get(line);
    return undefined;
  });

  let list: HTMLOListElement | undefined;
  createEffect(() => {
    const place = origin();
    if (!list) return;
    list.querySelector('[aria-current]')?.removeAttribute('aria-current');
    const row = place && 'line' in place ? list.children[place.line - 1] : undefined;
    if (!(row instanceof HTMLElement)) return;
    row.setAttribute('aria-current', 'true');
    list.scrollTop = row.offsetTop - list.clientHeight / 2;
  });

  return (
    <ol class="original" aria-label="Original document" tabindex="0" ref={(element) => (list = element)}>
      <For each={decodeText(props.bytes).split('\n')}>{(line) => <li>{line}</li>}</For>
    </ol>
  );
}

/** An imported text, kept level with the cursor in the draft. */
export function TextOriginal(props: OriginalProps) {
  return props.children({
    Document: () => <TextLines bytes={props.original.bytes} origins={props.origins} />,
    Excerpt: () => undefined,
  });
}
