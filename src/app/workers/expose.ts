// A worker's side of the calls that `Remote` makes.

export type Api = Record<string, (...args: never[]) => unknown>;

export interface Call {
  id: number;
  method: string;
  args: unknown[];
}

export type Reply = { id: number; result: unknown } | { id: number; failure: string } | { progress: number };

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

/** Tells the page what fraction of a call is done. */
export function reportProgress(progress: number): void {
  const percent = Math.round(progress * 100);
  if (percent !== lastPercent) self.postMessage({ progress } satisfies Reply);
  lastPercent = percent;
}
