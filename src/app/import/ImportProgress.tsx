import { Show } from 'solid-js';
import type { Job } from '../workers/job';

export function ImportProgress(props: { name: string; job: Job; onChoosePages(): void }) {
  return (
    <section class="importing" aria-label="Import">
      <h2>{props.name}</h2>
      <Show when={props.job.progress()} fallback={<progress aria-label="Importing" />}>
        <progress aria-label="Importing" value={props.job.progress()} />
      </Show>
      <p>
        <Show when={props.job.place()} fallback="Reading…">
          {(place) => `Reading page ${place().page} of ${place().pageCount}`}
        </Show>
      </p>
      <div class="buttons">
        <Show when={(props.job.place()?.pageCount ?? 0) > 1}>
          <button type="button" onClick={() => props.onChoosePages()}>
            Choose pages
          </button>
        </Show>
        <button type="button" onClick={() => props.job.cancel()}>
          Cancel
        </button>
      </div>
    </section>
  );
}
