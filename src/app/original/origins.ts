import { createEffect, createMemo, createResource, createSignal, onCleanup } from 'solid-js';
import { outlineIn } from '../../editor/state/outline-field';
import type { Origin } from '../../import/draft/origin';
import { ORIGIN_MAP, ORIGINAL_PDF } from '../../import/original/names';
import { originMapOf, originsIn, readOriginMap } from '../../import/original/origin-map';
import type { Attachment } from '../../storage/library';
import { useSession } from '../session';
import { createJob } from '../workers/job';

export type Origins = ReadonlyMap<number, Origin>;

/** A longer sheet is aligned only in a pause of typing. */
const MOST_LINES_AT_ONCE = 1500;
const PAUSE_MS = 200;

/** For each line of the open sheet, however it has been edited, its place in the original. */
export function createOrigins({ name, bytes }: Attachment): () => Origins {
  const { workspace, edited } = useSession();
  const stored = createMemo(() => workspace.attachments().find((each) => each.name === ORIGIN_MAP)?.bytes);
  const job = createJob();
  const [map] = createResource(
    () => ({ file: stored() }),
    async ({ file }) => {
      const read = file && readOriginMap(file);
      if (read || name === ORIGINAL_PDF) return read;
      // The first release stored no map, but a text is quickly read again.
      const imported = (await job.run('import', bytes, name))?.imported;
      return imported && originMapOf(imported);
    },
  );
  const [origins, setOrigins] = createSignal<Origins>(new Map());
  createEffect(() => {
    const state = edited();
    const lines = map();
    if (!state) return;
    const align = () => void setOrigins(originsIn(outlineIn(state).text, lines ?? []));
    if (state.doc.lines <= MOST_LINES_AT_ONCE) return align();
    const timer = setTimeout(align, PAUSE_MS);
    onCleanup(() => clearTimeout(timer));
  });
  return origins;
}
