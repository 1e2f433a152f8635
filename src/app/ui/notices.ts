import { createSignal } from 'solid-js';
import { handleMissingPart } from './missing-parts';

export interface Notice {
  readonly text: string;
  /** An error stays until it is dismissed. */
  readonly isError?: boolean;
  /** So does a report that takes time to read. */
  readonly isLasting?: boolean;
  /** It tells of work that was or may be lost, and comes before all others. */
  readonly isLoss?: boolean;
  /** It goes when the open sheet is left. */
  readonly isAboutSheet?: boolean;
  readonly action?: { label: string; run(): void };
}

const SHOWN_MS = 6000;
const SHOWN_WITH_ACTION_MS = 15_000;

const [notices, setNotices] = createSignal<readonly Notice[]>([]);

/** Those that have had their turn in front, and stay until dismissed. */
const [settled, setSettled] = createSignal<readonly Notice[]>([]);

export { notices };

export function isFresh(notice: Notice): boolean {
  return !settled().includes(notice);
}

export function dismissSheetNotices(): void {
  setNotices((all) => all.filter(({ isAboutSheet, isLoss }) => isLoss || !isAboutSheet));
}

export function dismiss(notice: Notice): void {
  setNotices((all) => all.filter((other) => other !== notice));
}

export function notify(notice: Notice): void {
  setNotices((all) => [notice, ...all.filter(({ text, action }) => action || text !== notice.text)]);
  const settle = () => setSettled((all) => [...all, notice].filter((each) => notices().includes(each)));
  const stays = notice.isError || notice.isLasting;
  setTimeout(stays ? settle : () => dismiss(notice), notice.action ? SHOWN_WITH_ACTION_MS : SHOWN_MS);
}

/** Runs a task, and reports its failure after the words `what`. */
export async function attempt(what: string, task: () => Promise<unknown>): Promise<void> {
  try {
    await task();
  } catch (thrown) {
    if (!handleMissingPart(thrown)) notify({ text: `${what}: ${(thrown as Error).message}`, isError: true });
  }
}
