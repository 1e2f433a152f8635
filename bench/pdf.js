// The time and peak memory of `greenpad import` on dense PDFs.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { advanceOf, pdfOf } from '../tests/import/pdf/writer.js';
import { megabytes, ms, ratio, report } from './measure.js';

const CLI = fileURLToPath(new URL('../dist/node/cli.js', import.meta.url));
const PRINT_PEAK = `data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))`;
const BEAMS_A_PAGE = 6;
const RESULTS_A_BEAM = 3;
/** A page that only measures. */
const RULER = { text: (text, x, _y, style) => x + advanceOf(text, style) };

/** Sets a line from left to right. In its text, `{M_1}` is a name and `^2` an exponent. */
class Pen {
  constructor(page, x, y) {
    Object.assign(this, { page, x, y });
  }

  write(text) {
    const { page, y } = this;
    for (const [, name, index, exponent, plain] of text.matchAll(/\{(.)_(\d+)\}|\^(\d)|([^{^]+)/g)) {
      if (name) this.x = page.text(name, this.x, y, { font: 'Times-Italic' });
      if (index) this.x = page.text(index, this.x, y + 2, { size: 7 });
      if (exponent) this.x = page.text(exponent, this.x, y - 4, { size: 7 });
      if (plain) this.x = page.text(plain, this.x, y);
    }
    return this;
  }

  fraction(above, below) {
    const { page, x, y } = this;
    const widthOf = (text) => new Pen(RULER, 0, 0).write(text).x;
    const width = Math.max(widthOf(above), widthOf(below)) + 2;
    new Pen(page, x + (width - widthOf(above)) / 2, y - 7).write(above);
    new Pen(page, x + (width - widthOf(below)) / 2, y + 7).write(below);
    this.x += width;
    page.line(x, y - 2.6, this.x, y - 2.6, { width: 0.4 });
    return this;
  }
}

function drawBeam(page, n, top) {
  const span = 4 + (n % 7);
  const load = 10 + (n % 11);
  const modulus = 900 + 10 * (n % 13);
  const moment = (load * span ** 2) / 8;
  const line = (row, x = 60) => new Pen(page, x, top + row);
  page.text(`Beam ${n}`, 60, top, { font: 'Helvetica-Bold', size: 12 });
  line(14).write(
    'The beam is simply supported, and the slab restrains its top flange along the whole of the span.',
  );
  line(28).write(`{L_${n}} = ${span} m`);
  line(28, 200).write(`{w_${n}} = ${load} kN/m`);
  line(28, 340).write(`{W_${n}} = ${modulus} cm^3`);
  line(50)
    .write(`{M_${n}} = `)
    .fraction(`{w_${n}} · {L_${n}}^2`, '8')
    .write(' = ')
    .fraction(`${load} kN/m · (${span} m)^2`, '8')
    .write(` = ${moment.toFixed(3)} kN · m`);
  line(74).write(
    `{V_${n}} = 0.5 · {w_${n}} · {L_${n}} = 0.5 · ${load} kN/m · ${span} m = ${(load * span) / 2} kN`,
  );
  line(96)
    .write(`{σ_${n}} = `)
    .fraction(`{M_${n}}`, `{W_${n}}`)
    .write(' = ')
    .fraction(`${moment.toFixed(3)} kN · m`, `${modulus} cm^3`)
    .write(` = ${((1000 * moment) / modulus).toFixed(2)} MPa`);
}

function drawPlot(page, left, top) {
  page.line(left, top, left, top + 50);
  page.line(left, top + 50, left + 120, top + 50);
  page.stroke(Array.from({ length: 121 }, (_, x) => [left + x, top + 50 - (x * (120 - x)) / 80]));
  for (const i of [0, 1, 2, 3, 4]) page.text(String(i), left + 30 * i - 2, top + 59, { size: 8 });
}

function densePdf(pageCount) {
  return pdfOf(
    Array.from({ length: pageCount }, (_, i) => (page) => {
      page.text(`Floor beams, sheet ${i + 1}`, 60, 35, { font: 'Helvetica', size: 8 });
      for (let k = 0; k < BEAMS_A_PAGE; k++) drawBeam(page, i * BEAMS_A_PAGE + k + 1, 80 + 120 * k);
      drawPlot(page, 420, 125);
    }),
  );
}

function measure(folder, pageCount) {
  const pdf = join(folder, `${pageCount}.pdf`);
  writeFileSync(pdf, densePdf(pageCount));
  const command = [CLI, 'import', pdf, '-o', join(folder, `${pageCount}.calc`), '--json'];
  const start = performance.now();
  const run = spawnSync(process.execPath, ['--import', PRINT_PEAK, ...command], {
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  const elapsed = performance.now() - start;
  if (run.status !== 0)
    throw new Error(`The import of ${pageCount} pages failed: ${run.stderr}${run.stdout.slice(0, 500)}`);
  const peak = 1024 * Number(run.stderr.trim().split('\n').at(-1));
  const agree = JSON.parse(run.stdout).results.filter(({ verdict }) => verdict === 'agrees').length;
  const agreed = `${agree} of ${pageCount * BEAMS_A_PAGE * RESULTS_A_BEAM} results agree`;
  report(`Import a PDF of ${pageCount} dense pages`, `${ms(elapsed)}, peak ${megabytes(peak)}; ${agreed}`);
  return elapsed;
}

export function benchPdf() {
  const folder = mkdtempSync(join(tmpdir(), 'greenpad-bench-'));
  try {
    const [short, long] = [50, 500].map((pageCount) => measure(folder, pageCount));
    report('Time for 500 pages of PDF over that for 50', ratio(long, short));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
