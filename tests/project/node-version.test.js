import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import manifest from '../../package.json';
import { nodeProblem } from '../../scripts/node-version.js';

test.each(['20.19.0', '20.20.2', '22.13.1', '24.0.0', '26.1.0'])('Node %s will do', (version) => {
  expect(nodeProblem(version, manifest.engines.node)).toBeUndefined();
});

test.each(['18.20.4', '20.18.3', '21.7.0', '22.12.0', '23.6.0'])('Node %s is refused', (version) => {
  expect(nodeProblem(version, manifest.engines.node)).toContain(`this is ${version}`);
});

test('the build says so in one line, before it installs anything', () => {
  const pretend = `data:text/javascript,Object.defineProperty(process.versions,'node',{value:'20.18.0'})`;
  const build = fileURLToPath(new URL('../../scripts/build.js', import.meta.url));
  const { status, stderr } = spawnSync(process.execPath, ['--import', pretend, build], { encoding: 'utf8' });
  expect(stderr).toMatch(/^Greenpad needs Node 20\.x from 20\.19, .*this is 20\.18\.0\.\n$/);
  expect(status).toBe(1);
});
