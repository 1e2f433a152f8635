// Installs the dependencies when they are missing or older than the lock file. Uses only Node itself.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { nodeProblem } from './node-version.js';

const root = new URL('..', import.meta.url);
const readJson = (path) => JSON.parse(readFileSync(new URL(path, root), 'utf8'));

function isCurrent() {
  return Object.entries(readJson('package-lock.json').packages).every(([path, { version, optional }]) => {
    if (path === '' || optional) return true;
    return (
      existsSync(new URL(`${path}/package.json`, root)) &&
      readJson(`${path}/package.json`).version === version
    );
  });
}

const problem = nodeProblem(process.versions.node, readJson('package.json').engines.node);
if (problem) {
  console.error(problem);
  process.exit(1);
}

if (!isCurrent()) {
  console.error('Installing dependencies…');
  // The flags undo what an outer `npm install --global` or `npm pack --dry-run` passes down in the environment.
  const command =
    'npm ci --ignore-scripts --include=dev --no-audit --no-fund --global=false --location=project --dry-run=false --prefix .';
  const { status } = spawnSync(command, { cwd: fileURLToPath(root), shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}
