// One cold evaluation in a process of its own. Prints its time, the heap that it holds, and the process's peak memory.
import { Worksheet } from '../dist/node/index.js';
import { time } from './measure.js';
import { FILES, SHAPES, verify } from './sheets.js';

const [engine, shape, count] = process.argv.slice(2);
const sheet = SHAPES[shape](Number(count));
const text = sheet.text();
const { evaluate } = engine === 'mathjs' ? await import('mathjs') : {};
const heap = () => {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
};
evaluate?.('(2 kN*3 m/(4 m) + 1 kN) to kN');
const before = heap();
const scope = new Map();
let result;
const elapsed = time(() => {
  if (evaluate) for (const line of sheet.mathjs) result = evaluate(line, scope);
  else result = new Worksheet(text, { files: FILES });
});
const bytes = heap() - before;
const peak = process.resourceUsage().maxRSS * 1024;
if (evaluate) verify(result.toNumber('kN'), sheet.expected());
else if (sheet.expected) verify(result.report().lines.at(-1).value, sheet.expected());
// The five documents have six slips between them.
else verify(result.report().summary.printed.differs, 6 * sheet.copies);
console.log(JSON.stringify({ elapsed, bytes, peak }));
