import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import katex from 'katex';
import { compile, unit } from 'mathjs';
import { exportHtml, Worksheet } from '../dist/node/index.js';
import { median, megabytes, ms, quantile, ratio, report, time } from './measure.js';
import { SHAPES, verify } from './sheets.js';

function node(...args) {
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 1 << 28 });
  if (stderr) throw new Error(stderr);
  return stdout;
}

const cold = (...args) =>
  JSON.parse(node('--expose-gc', '--max-old-space-size=512', 'bench/cold.js', ...args));
const check = (file) => median(5, () => time(() => node('dist/node/cli.js', 'check', file)));

function againstMathjs(shape, folder) {
  const sheet = SHAPES[shape](10_000);
  const [file, empty] = ['sheet.calc', 'empty.calc'].map((name) => join(folder, name));
  writeFileSync(file, sheet.text());
  writeFileSync(empty, '1');
  const ours = check(file) - check(empty);
  const theirs = median(3, () => cold('mathjs', shape, 10_000).elapsed);
  report(
    `Cold check, 10,000 lines, ${shape}`,
    `${ms(ours)}; mathjs ${ms(theirs)}; ${ratio(theirs, ours)} as fast`,
  );

  const worksheet = new Worksheet(sheet.text());
  const texts = Array.from({ length: 21 }, (_, i) => sheet.text(11 + i));
  const change = median(21, (i) => time(() => worksheet.update(texts[i])));
  verify(worksheet.report().lines.at(-1).value, sheet.expected(31));
  const scope = new Map();
  const compiled = sheet.mathjs.slice(1).map((line) => compile(line));
  const again = median(5, (i) =>
    time(() => {
      scope.set('P_0', unit(11 + i, 'kN'));
      compiled.forEach((line) => line.evaluate(scope));
    }),
  );
  report(`Change the input, ${shape}`, `${ms(change)}; mathjs ${ms(again)}; ${ratio(again, change)} as fast`);

  const lines = texts.at(-1).split('\n');
  const inserts = [];
  const edits = [];
  for (let i = 0; i < 21; i++) {
    const [inserted, edited] = ['z := 1', 'z := 12'].map((line) =>
      lines.toSpliced(i * 495, 0, line).join('\n'),
    );
    inserts.push(time(() => worksheet.update(inserted)));
    edits.push(time(() => worksheet.update(edited)));
    worksheet.update(texts.at(-1));
  }
  const share = (times) => {
    const middle = quantile(times, 0.5);
    return `${ms(middle)} (${((100 * middle) / ours).toFixed(1)}% of cold)`;
  };
  report(`Insert, and edit, an unused line, ${shape}`, `${share(inserts)}; ${share(edits)}`);
}

function scaling(shape) {
  const runs = [1000, 10_000, 100_000].map((count) => cold('greenpad', shape, count));
  const [, middle, large] = runs;
  const figures = runs.map(({ elapsed, bytes }) => `${ms(elapsed)}, ${megabytes(bytes)}`).join('; ');
  report(
    `1,000, 10,000 and 100,000 lines, ${shape}`,
    `${figures} (last step ${ratio(large.elapsed, middle.elapsed)}, ${ratio(large.bytes, middle.bytes)}); process peak ${megabytes(large.peak)}`,
  );
}

async function exporting() {
  const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"', '#x27': "'" };
  const ours = [];
  const alone = [];
  for (let i = 0; i < 5; i++) {
    // Another load each time, so that no cache of ours serves the steps.
    const text = SHAPES.chain(1000)
      .text(10 + i)
      .replaceAll('P_', `${'PQRST'[i]}_`);
    const start = performance.now();
    const html = await exportHtml(text);
    ours.push(performance.now() - start);
    const formulas = [...html.matchAll(/<annotation[^>]*>([^<]*)/g)].map(([, tex]) =>
      tex.replace(/&([^;]+);/g, (_, name) => ENTITIES[name]),
    );
    alone.push(
      time(() =>
        formulas.map((tex) => katex.renderToString(tex, { strict: false, trust: true }).trim()).join(''),
      ),
    );
  }
  const [a, b] = [ours, alone].map((times) => quantile(times, 0.5));
  report('Export 1,000 lines', `${ms(a)}; KaTeX alone ${ms(b)}; ${ratio(a, b)}`);
}

export async function benchEngine() {
  const folder = mkdtempSync(join(tmpdir(), 'greenpad-'));
  try {
    for (const shape of ['chain', 'fan-out']) againstMathjs(shape, folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
  Object.keys(SHAPES).forEach(scaling);
  const whole = check('worksheets/knotwood-fence.calc');
  const bare = median(5, () => time(() => node('-e', '0')));
  report(
    'Check the Knotwood starter, whole process',
    `${ms(whole)}; bare Node ${ms(bare)}; ${ratio(whole, bare)}`,
  );
  await exporting();
}
