// A draft beside its PDF, as `greenpad import` leaves them. It is written by hand, so no change to the reader moves it.
import { plainPdf, rows } from './plain-pdf.js';

const PAGE_COUNT = 12;
const ROWS = 15;

/** By page and row, from 1: what the page prints, and the lines of the draft. */
const SPECIAL = {
  1.1: ['b = 2 m', 'b := 2 m  // Width'],
  1.2: ['u = 4 b = 9 m', 'u := 4*b = 9 m  // Perimeter'],
  4.3: ['d = 3 b = 6 m', 'd := 5*b =? 6 m  // Misread'],
  7.5: ['P = solve = 5 kN', 'P := 5 kN  // TAKEN ON TRUST (a solve block): Load'],
  11.2: ['M = P b', '// UNREAD (an unknown sign): M = P b', 'M := ?'],
};

function entry(page, row) {
  const factor = 100 * page + row;
  const plain = [
    `x = ${factor} b = ${2 * factor} m`,
    `x_${factor} := ${factor}*b = ${2 * factor} m  // Row ${factor}`,
  ];
  return SPECIAL[`${page}.${row}`] ?? plain;
}

export const boxOfRow = (row) => ({ left: 72, top: 50 + 40 * row, width: 110, height: 13 });

const upTo = (count) => Array.from({ length: count }, (_, i) => i + 1);

const lines = upTo(PAGE_COUNT).flatMap((page) =>
  upTo(ROWS).flatMap((row) =>
    entry(page, row)
      .slice(1)
      .map((text) => ({ text, origin: { page, box: boxOfRow(row) } })),
  ),
);

export const REVIEWED = {
  'calc.calc': `---\ntitle: Vendor\n---\n${lines.map(({ text }) => text).join('\n')}\n`,
  'calc.original.pdf': plainPdf(
    upTo(PAGE_COUNT).map((page) => rows(...upTo(ROWS).map((row) => entry(page, row)[0]))),
  ),
  'calc.original.json': JSON.stringify({ format: 1, lines }),
};
