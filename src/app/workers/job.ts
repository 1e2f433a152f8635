import { createSignal, getOwner, onCleanup } from 'solid-js';
import type { PagePlace } from '../../import/format';
import { PART_MISSING } from '../ui/missing-parts';
import type { JobsApi } from './jobs.worker';
import { Remote, Stopped } from './remote';

/** A lane for long work. Starting a job cancels the one before it. */
export function createJob() {
  const [progress, setProgress] = createSignal<number>();
  const [place, setPlace] = createSignal<PagePlace>();
  const [failure, setFailure] = createSignal<string>();
  const remote = new Remote<JobsApi>(
    () => new Worker(new URL('./jobs.worker.ts', import.meta.url), { type: 'module' }),
    {
      onProgress(news) {
        setProgress(news.progress);
        setPlace(news.place);
      },
    },
  );
  let runs = 0;

  function cancel(): void {
    remote.stop();
    setProgress(undefined);
  }
  if (getOwner()) onCleanup(cancel);

  return {
    /** The fraction done, while a job runs. */
    progress,
    /** The last page that an import came to. */
    place,
    failure,
    /** The job failed for want of a part of Greenpad, and a reload has been offered. */
    lacksPart: () => failure() === PART_MISSING,
    cancel,
    /** Gives nothing if the job fails or is cancelled. */
    async run<Method extends keyof JobsApi>(
      method: Method,
      ...args: Parameters<JobsApi[Method]>
    ): Promise<Awaited<ReturnType<JobsApi[Method]>> | undefined> {
      if (progress() !== undefined) remote.stop();
      const own = ++runs;
      setFailure(undefined);
      setProgress(0);
      try {
        return await remote.call(method, ...args);
      } catch (thrown) {
        if (!(thrown instanceof Stopped)) setFailure((thrown as Error).message.replaceAll('`', ''));
        return undefined;
      } finally {
        if (own === runs) setProgress(undefined);
      }
    },
  };
}

export type Job = ReturnType<typeof createJob>;
