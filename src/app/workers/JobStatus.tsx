import { Show } from 'solid-js';
import { ReloadButton } from '../shell/ReloadButton';
import type { Job } from './job';

export function JobProgress(props: { job: Job; label: string }) {
  return (
    <Show when={props.job.progress() !== undefined}>
      <div class="job">
        <Show when={props.job.progress()} fallback={<progress aria-label={props.label} />}>
          <progress aria-label={props.label} value={props.job.progress()} />
        </Show>
        <button type="button" onClick={() => props.job.cancel()}>
          Cancel
        </button>
      </div>
    </Show>
  );
}

export function JobStatus(props: { job: Job; label: string }) {
  return (
    <>
      <JobProgress job={props.job} label={props.label} />
      <Show when={props.job.failure()}>
        <p class="failure" role="alert">
          {props.job.failure()}{' '}
          <Show when={props.job.lacksPart()}>
            <ReloadButton />
          </Show>
        </p>
      </Show>
    </>
  );
}
