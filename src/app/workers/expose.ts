// A worker's side of the calls that `Remote` makes.
import type { PagePlace } from '../../import/format';

export type Api = Record<string, (...args: never[]) => unknown>;

export interface Call {
  id: number;
  method: string;
  args: unknown[];
}

export interface Progress {
  progress: number;
  place?: PagePlace | undefined;
}

export type Reply = { id: number; result: unknown } | { id: number; failure: string } | Progress;

/** Answers calls of these functions, one after another. */
export function expose(api: Api): void {
  let queue = Promise.resolve();
  self.onmessage = ({ data: { id, method, args } }: MessageEvent<Call>) => {
    queue = queue.then(async () => {
      try {
        const answer = api[method];
        if (!answer) throw new Error(`The worker has no function ${method}.`);
        self.postMessage({ id, result: await answer(...(args as never[])) } satisfies Reply);
      } catch (thrown) {
        self.postMessage({ id, failure: (thrown as Error).message } satisfies Reply);
      }
    });
  };
}

let lastPercent = 0;

/** Tells the page what fraction of a call is done, and of an import, which page it has come to. */
export function reportProgress(progress: number, place?: PagePlace): void {
  const percent = Math.round(progress * 100);
  if (percent !== lastPercent || place) self.postMessage({ progress, place } satisfies Reply);
  lastPercent = percent;
}
