// Large dependencies load only when a sheet first needs them. Evaluation is synchronous, so it asks, fails, and is run again.
import { CalcError } from '../base/errors';

const wanted = new Set<OnDemand<unknown>>();

const modules: OnDemand<unknown>[] = [];

export class OnDemand<Exports> {
  private exports: Exports | undefined;

  constructor(private readonly fetch: () => Promise<Exports>) {
    modules.push(this);
  }

  get(): Exports {
    if (this.exports) return this.exports;
    wanted.add(this);
    throw new CalcError('not-loaded', 'A part of Greenpad that this line needs is still loading.');
  }

  async load(): Promise<void> {
    this.exports ??= await this.fetch();
  }
}

export const MATHJS = new OnDemand(() => import('./mathjs'));
export const SANDBOX = new OnDemand(async () => (await import('./scripts/sandbox')).openSandbox());

let generation = 0;

/** Rises whenever a module has loaded, so that results from before can be told apart. */
export function loadGeneration(): number {
  return generation;
}

/** Loads what evaluation has asked for, or with `all` everything. Says whether there was anything. */
export async function loadWanted(all = false): Promise<boolean> {
  const chosen = all ? modules : [...wanted];
  wanted.clear();
  await Promise.all(chosen.map((module) => module.load()));
  if (chosen.length) generation++;
  return chosen.length > 0;
}
