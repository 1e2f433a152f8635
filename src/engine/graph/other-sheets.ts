// The sheets that one sheet names: each computed once, and never inside itself.
import { CalcError } from '../../base/errors';
import { loadGeneration } from '../../functions/on-demand';
import type { Sheet } from './sheet';
import type { Files } from './sheet-files';

const MAX_DEPTH = 20;

/** Keyed by the files that an included sheet reads from, so that a sheet included twice is computed once. */
const computed = new WeakMap<Files, { generation: number; sheet: Sheet }>();
const underWay: Files[] = [];

/** Throws a `CalcError` if the sheet cannot be read, or leads back to itself. */
export function otherSheet(name: string, from: Files, compute: (text: string, files: Files) => Sheet): Sheet {
  const { text, files } = from.sheet(name);
  if (underWay.includes(files) || underWay.length >= MAX_DEPTH)
    throw new CalcError(
      'include-cycle',
      `\`${name}\` includes itself, directly or through other sheets. That is a cycle.`,
    );
  const generation = loadGeneration();
  let known = computed.get(files);
  if (known?.generation !== generation) {
    underWay.push(files);
    try {
      known = { generation, sheet: compute(text, files) };
    } finally {
      underWay.pop();
    }
    computed.set(files, known);
  }
  const cycle = known.sheet.nodes
    .flatMap(({ outcome }) => outcome.diagnostics)
    .find(({ code }) => code === 'include-cycle');
  if (cycle) throw new CalcError(cycle.code, cycle.message);
  return known.sheet;
}
