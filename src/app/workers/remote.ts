// Calls into a worker as if its functions were local and asynchronous.

type Api = Record<string, (...args: never[]) => unknown>;

interface Call {
  id: number;
  method: string;
  args: unknown[];
}

type Reply = { id: number; result: unknown } | { id: number; failure: string } | { progress: number };

/** The rejection of calls that were under way when their worker was stopped. */
export class Stopped extends Error {}

/** In a worker: answers calls of these functions, one after another. */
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

/** In a worker: tells the page what fraction of a call is done. */
export function reportProgress(progress: number): void {
  const percent = Math.round(progress * 100);
  if (percent !== lastPercent) self.postMessage({ progress } satisfies Reply);
  lastPercent = percent;
}

/** In the page: a worker that starts with its first call, and again after being stopped. */
export class Remote<Functions extends Api> {
  private worker: Worker | undefined;
  private readonly waiting = new Map<number, { resolve(result: never): void; reject(reason: Error): void }>();
  private lastId = 0;

  /** `prepare` may make calls that every new worker needs first. */
  constructor(
    private readonly start: () => Worker,
    private readonly hooks: { prepare?(): void; onProgress?(fraction: number): void } = {},
  ) {}

  call<Method extends keyof Functions & string>(
    method: Method,
    ...args: Parameters<Functions[Method]>
  ): Promise<Awaited<ReturnType<Functions[Method]>>> {
    if (!this.worker) {
      this.worker = this.connect();
      this.hooks.prepare?.();
    }
    const id = ++this.lastId;
    this.worker.postMessage({ id, method, args } satisfies Call);
    return new Promise((resolve, reject) => this.waiting.set(id, { resolve, reject }));
  }

  stop(reason: Error = new Stopped()): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.waiting.values()) reject(reason);
    this.waiting.clear();
  }

  private connect(): Worker {
    const worker = this.start();
    worker.onerror = ({ message }) =>
      this.stop(new Error(message || 'A part of Greenpad could not be loaded.'));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ('progress' in data) return this.hooks.onProgress?.(data.progress);
      const caller = this.waiting.get(data.id);
      this.waiting.delete(data.id);
      if ('failure' in data) caller?.reject(new Error(data.failure));
      else caller?.resolve(data.result as never);
    };
    return worker;
  }
}
