import { createSignal } from 'solid-js';

export interface Notice {
  readonly text: string;
  /** An error stays until it is dismissed. */
  readonly isError?: boolean;
  /** So does a report that takes time to read. */
  readonly isLasting?: boolean;
  readonly action?: { label: string; run(): void };
}

const SHOWN_MS = 6000;
const SHOWN_WITH_ACTION_MS = 15_000;

const [notices, setNotices] = createSignal<readonly Notice[]>([]);

export { notices };

export function dismiss(notice: Notice): void {
  setNotices((all) => all.filter((other) => other !== notice));
}

export function notify(notice: Notice): void {
  setNotices((all) => [...all.filter(({ text, action }) => action || text !== notice.text), notice]);
  if (!notice.isError && !notice.isLasting)
    setTimeout(() => dismiss(notice), notice.action ? SHOWN_WITH_ACTION_MS : SHOWN_MS);
}

/** Runs a task, and reports its failure after the words `what`. */
export async function attempt(what: string, task: () => Promise<unknown>): Promise<void> {
  try {
    await task();
  } catch (thrown) {
    notify({ text: `${what}: ${(thrown as Error).message}`, isError: true });
  }
}
