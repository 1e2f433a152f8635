// Calls into a worker as if its functions were local and asynchronous.
import { handleMissingPart, PART_MISSING, reportMissingPart } from '../ui/missing-parts';
import type { Api, Call, Progress, Reply } from './expose';

/** The rejection of calls that were under way when their worker was stopped. */
export class Stopped extends Error {}

/** A worker that starts with its first call, and again after being stopped. */
export class Remote<Functions extends Api> {
  private worker: Worker | undefined;
  private readonly waiting = new Map<number, { resolve(result: never): void; reject(reason: Error): void }>();
  private lastId = 0;

  /** `prepare` may make calls that every new worker needs first. */
  constructor(
    private readonly start: () => Worker,
    private readonly hooks: { prepare?(): void; onProgress?(progress: Progress): void } = {},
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
    worker.onerror = ({ message }) => {
      // Only a script that could not be fetched fails without a message.
      if (!message) reportMissingPart();
      this.stop(new Error(message || PART_MISSING));
    };
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ('progress' in data) return this.hooks.onProgress?.(data);
      // pdf.js greets the page from any worker that loads it.
      if (!('id' in data)) return;
      // A worker remembers an import that failed, so only a fresh one can try again.
      if ('failure' in data && handleMissingPart(new Error(data.failure)))
        return this.stop(new Error(PART_MISSING));
      const caller = this.waiting.get(data.id);
      this.waiting.delete(data.id);
      if ('failure' in data) caller?.reject(new Error(data.failure));
      else caller?.resolve(data.result as never);
    };
    return worker;
  }
}
