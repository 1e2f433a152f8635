import { createEffect, createMemo, createResource, For, Show } from 'solid-js';
import { plural } from '../../base/wording';
import { ask } from '../../editor/state/host';
import { decodeText } from '../../files/decode';
import type { Attachment } from '../../storage/library';
import { createAnswer, useSession } from '../session';
import { createJob } from '../workers/job';

/** How far up from an edited line we look for one that is still as it was imported. */
const REACH = 30;

/** The imported document, kept level with the cursor in the draft. */
export function OriginalView(props: { original: Attachment }) {
  const { editor, cursorLine, reveal } = useSession();
  const { name, bytes } = props.original;
  const job = createJob();
  // Importing again gives the first draft with each line's origin, which no edit of the sheet can have spoiled.
  const [draft] = createResource(async () => {
    const imported = await job.run('import', bytes, name);
    return imported && { lines: imported.text.split('\n'), origins: imported.origins ?? [] };
  });
  const attention = createAnswer(
    () => undefined,
    () => ask(editor, 'needingAttention'),
  );

  const origin = createMemo(() => {
    const { lines = [], origins = [] } = draft() ?? {};
    for (let line = cursorLine(); line > Math.max(0, cursorLine() - REACH); line--) {
      const { text } = editor.state.doc.line(Math.min(line, editor.state.doc.lines));
      const matches = lines.flatMap((each, i) => (each === text && text.length > 1 ? i : []));
      const [nearest] = matches.sort((a, b) => Math.abs(a + 1 - line) - Math.abs(b + 1 - line));
      if (nearest !== undefined) return origins[Math.min(origins.length - 1, nearest + cursorLine() - line)];
    }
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

  const step = (direction: 1 | -1) => {
    const lines = attention() ?? [];
    const target =
      direction > 0
        ? (lines.find((line) => line > cursorLine()) ?? lines[0])
        : (lines.findLast((line) => line < cursorLine()) ?? lines.at(-1));
    if (target !== undefined) reveal(target);
  };

  return (
    <>
      <div class="stepper">
        <Show when={attention()}>
          {(lines) => <span>{plural(lines().length, 'line needs', 'lines need')} attention</span>}
        </Show>
        <button type="button" disabled={!attention()?.length} onClick={() => step(-1)}>
          Previous
        </button>
        <button type="button" disabled={!attention()?.length} onClick={() => step(1)}>
          Next
        </button>
      </div>
      <ol class="original" aria-label="Original document" tabindex="0" ref={(element) => (list = element)}>
        <For each={decodeText(bytes).split('\n')}>{(line) => <li>{line}</li>}</For>
      </ol>
    </>
  );
}
