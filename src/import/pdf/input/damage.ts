// pdf.js draws what it can of a damaged page, and tells of the rest only in warnings on the console.
import { loadPdfJs } from '../page/pdfjs';

const LOST_CONTENT =
  /ignoring (errors during|sub-stream|XObject|invalid character)|Skipping command|Unknown command|Invalid stream|Unterminated (hex )?string/;

const listeners = new Set<() => void>();
let log: typeof console.log | undefined;

function intercept(...parts: unknown[]): void {
  const [message] = parts;
  if (typeof message !== 'string' || !message.startsWith('Warning: ')) log?.(...parts);
  else if (LOST_CONTENT.test(message)) for (const listener of listeners) listener();
}

/** Its parser has one level of verbosity, which every new worker sets, and so every file that is opened. */
async function askForWarnings(): Promise<void> {
  const { PDFWorker, VerbosityLevel } = await loadPdfJs();
  const worker = new PDFWorker({ verbosity: VerbosityLevel.WARNINGS });
  await worker.promise;
  worker.destroy();
}

/** Runs a task on a file that is open, and closed by the task. No warning reaches the console meanwhile. */
export async function watchingForDamage<Result>(
  onDamage: () => void,
  task: () => Promise<Result>,
): Promise<Result> {
  if (listeners.size === 0) {
    log = console.log;
    console.log = intercept;
  }
  listeners.add(onDamage);
  try {
    await askForWarnings();
    return await task();
  } finally {
    listeners.delete(onDamage);
    if (listeners.size === 0 && log) console.log = log;
  }
}
