import { batch, createSignal } from 'solid-js';
import type { Ask } from '../../editor/state/host';
import type { CheckEntry } from '../../analysis/assist/overview';
import type { Summary } from '../../analysis/results/summary';
import type { SheetDocument } from '../../files/resolver';
import type { Edit } from '../../language/diagnostic';
import type { UnitSystem } from '../../units/choose';
import { imageUrl } from '../sheet/attachments';
import { Remote, Stopped } from './remote';
import type { SheetApi } from './sheet.worker';
import workerUrl from './sheet.worker.ts?entry';

/** A computation of an older text gets this long to finish before it is abandoned. */
const PATIENCE_MS = 2000;
const BUSY_AFTER_MS = 300;

function latestByLine(checks: readonly CheckEntry[]): CheckEntry[] {
  return [...new Map(checks.map((check) => [check.line, check])).values()];
}

/** The page's side of the worker that computes the open sheet. */
export function createCalculator(
  files: () => SheetDocument['attachments'],
  shownIn: () => UnitSystem | undefined,
) {
  const remote = new Remote<SheetApi>(() => new Worker(workerUrl, { type: 'module' }), {
    prepare: () => configure(),
  });
  const [summary, setSummary] = createSignal<Summary>();
  const [flipped, setFlipped] = createSignal<readonly CheckEntry[]>([]);
  const [isBusy, setBusy] = createSignal(false);
  const [isStale, setStale] = createSignal(false);
  const [halt, setHalt] = createSignal<string>();
  let latest = '';
  let abandonTimer: number | undefined;
  let busyTimer: number | undefined;
  let running = 0;
  /** The worker sends a summary only once for each text, so one that comes with a dropped answer is kept for later. */
  let unshown: { summary: Summary; flipped: CheckEntry[] } | undefined;

  /** For calls whose failure shows in the computation that follows. */
  const ignore = () => undefined;

  function configure(): void {
    remote.call('configure', files(), shownIn()).catch(ignore);
  }

  function show(): void {
    clearTimeout(busyTimer);
    busyTimer = undefined;
    batch(() => {
      setBusy(false);
      setStale(false);
      setHalt(undefined);
      if (unshown) setSummary(unshown.summary);
      if (unshown?.flipped.length) setFlipped(unshown.flipped);
    });
    unshown = undefined;
  }

  /** `applyEdits` makes the changes to the settings that the worker asks for. */
  async function views(text: string, indices: readonly number[], applyEdits: (edits: Edit[]) => void) {
    if (halt() && text === latest) return undefined;
    latest = text;
    running++;
    busyTimer ??= window.setTimeout(() => setBusy(true), BUSY_AFTER_MS);
    try {
      const { edits, news, views } = await remote.call('compute', text, indices);
      if (news) unshown = { ...news, flipped: latestByLine([...(unshown?.flipped ?? []), ...news.flipped]) };
      if (text !== latest) return undefined;
      if (edits) applyEdits(edits);
      else show();
      return views;
    } catch (thrown) {
      // The graph may be half updated, so the next edit starts afresh.
      if (!(thrown instanceof Stopped)) stop(`The sheet could not be computed: ${(thrown as Error).message}`);
      return undefined;
    } finally {
      running--;
      clearTimeout(abandonTimer);
      abandonTimer = undefined;
    }
  }

  function stop(reason: string): void {
    setHalt(reason);
    remote.stop();
  }

  const ask = ((text, name, ...args) =>
    halt() ? Promise.resolve() : remote.call('ask', text, name, args).catch(ignore)) as Ask;

  return {
    views,
    ask,
    /** Gives nothing if the computation is stopped or fails. */
    call: <Method extends keyof SheetApi>(
      method: Method,
      ...args: Parameters<SheetApi[Method]>
    ): Promise<Awaited<ReturnType<SheetApi[Method]>> | undefined> =>
      halt() ? Promise.resolve(undefined) : remote.call(method, ...args).catch(ignore),
    imageUrl(file: string): string | undefined {
      const bytes = files().get(file.replace(/^\.\//, ''));
      return bytes && imageUrl(bytes);
    },
    configure,
    summary,
    /** The checks that the last telling edit moved between passing, being in doubt and failing. */
    flipped,
    /** The summary is that of an older text. */
    isStale: () => isStale() || isBusy(),
    /** Computing has taken long enough to say so. */
    isBusy,
    /** Why nothing is being computed, if so. The next edit tries again. */
    halt,
    stop: () => stop('Computing was stopped.'),
    resume: () => setHalt(undefined),
    forgetEdits: () => void remote.call('forgetEdits').catch(ignore),
    textChanged(text: string): void {
      latest = text;
      setStale(true);
      setHalt(undefined);
      if (running > 0) abandonTimer ??= window.setTimeout(() => remote.stop(), PATIENCE_MS);
    },
    /** Forgets the sheet before another is opened. */
    reset(): void {
      if (running > 0) remote.stop();
      remote.call('reset').catch(ignore);
      configure();
      unshown = undefined;
      batch(() => {
        setSummary(undefined);
        setFlipped([]);
        setHalt(undefined);
      });
    },
  };
}

export type Calculator = ReturnType<typeof createCalculator>;
