// The seeded property tests, run longer and with a new seed. Set FUZZ_SEED to repeat a run.
import { spawnSync } from 'node:child_process';

const { FUZZ_RUNS = '5000', FUZZ_SEED = String(Date.now() % 1e9) } = process.env;
console.log(`FUZZ_RUNS=${FUZZ_RUNS} FUZZ_SEED=${FUZZ_SEED}`);
const folders = ['language', 'engine', 'analysis', 'files', 'import', 'units'].map((name) => `tests/${name}`);
const { status } = spawnSync(
  process.execPath,
  ['node_modules/vitest/vitest.mjs', 'run', ...folders, '--testTimeout=0'],
  { stdio: 'inherit', env: { ...process.env, FUZZ_RUNS, FUZZ_SEED } },
);
process.exit(status ?? 1);
