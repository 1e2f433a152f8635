// Public Mathcad files, which are other people's and so are not in the repository. They go through the built
// command line, as for the figures in docs/mathcad.md.
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../cli/run';

const SAMPLES = new URL('../../../shared/mathcad/', import.meta.url);

/** The shortfalls that docs/mathcad.md explains. Every other stored result must agree. */
const ALLOWED = {
  'biaxial_bending.mcdx': { unread: 4 },
  'Boomerangbjælke.xmcd': { unread: 1 },
  'centrifugal_pump.mcdx': { unread: 3 },
  'hydroturbine.mcdx': { unread: 11 },
  'lathe_shaft.mcdx': { unread: 4 },
  'matrices.mcdx': { unread: 11, differs: 1 },
  'Modos_de_vibracion.mcdx': { unread: 1 },
  'probability.xmcd': { unread: 11 },
  'roots_and_ranges.xmcd': { differs: 2 },
  'shrinkage.mcdx': { unread: 3 },
  'Xsection_solver.mcdx': { rounding: 1 },
};

/** Each file's name, and how many of its stored results are not text. */
function readIndex() {
  if (!existsSync(SAMPLES)) return [];
  const rows = readFileSync(new URL('index.tsv', SAMPLES), 'utf8').trim().split('\n').slice(1);
  return rows.map((row) => row.split('\t').slice(0, 2));
}

describe.skipIf(!existsSync(SAMPLES))('real files, where a copy lies beside the checkout', () => {
  test.each(readIndex())('%s has its %i results accounted for, and reproduced', (name, stored) => {
    const file = fileURLToPath(new URL(name, SAMPLES));
    const { results } = JSON.parse(folderWith({}).run('import', file, '-o', 'out.calc', '--json').stdout);
    const numeric = results.filter(({ printed }) => typeof [printed].flat(Infinity)[0] !== 'string');
    expect(numeric).toHaveLength(Number(stored));

    const shortfalls = results.map(({ verdict }) => verdict).filter((verdict) => verdict !== 'agrees');
    for (const verdict of new Set(shortfalls)) {
      const count = shortfalls.filter((each) => each === verdict).length;
      expect(count, verdict).toBeLessThanOrEqual(ALLOWED[name]?.[verdict] ?? 0);
    }
  });
});
