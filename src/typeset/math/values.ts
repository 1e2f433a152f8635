import type { Display, Figure } from '../../analysis/results/display';
import { abut, atLeast, box, type Box, grid, Level, row } from './box';
import { feetInchesBox, fractionBox, numberBox, stringBox, withUnit, wordBox } from './symbols';

/** Longer vectors and larger matrices show their first elements and their last. */
export const MAX_SHOWN = 12;

/** The unit of a long vector is chosen from this many elements. */
export const MOST_READ = 200;

function bareFigureBox({ value, text, feetInches }: Figure): Box {
  if (typeof value === 'object') {
    const [first, sign, second] = text.slice(0, -1).split(' ') as [string, string?, string?];
    const imaginary = abut(numberBox(second ?? first), wordBox('i'), '', Level.Factor);
    return sign ? row([numberBox(first), imaginary], [sign], Level.Sum) : imaginary;
  }
  if (typeof value !== 'number') return typeof value === 'string' ? stringBox(text) : wordBox(text);
  if (!feetInches) return numberBox(text);
  const [, feet, inches, numerator, denominator] = /^(.*)'-(\d+)(?: (\d+)\/(\d+))?"$/.exec(text)!;
  return feetInchesBox(
    numberBox(feet!),
    numerator ? fractionBox(inches!, numerator, denominator!) : numberBox(inches!),
  );
}

export function figureBox(figure: Figure): Box {
  const bare = bareFigureBox(figure);
  return figure.feetInches || !figure.unit.text
    ? bare
    : withUnit(atLeast(bare, Level.Factor), figure.unit.factors);
}

function abridge<T, U>(items: readonly T[], draw: (item: T) => U, gap: U): U[] {
  if (items.length <= MAX_SHOWN) return items.map(draw);
  return [...items.slice(0, 4).map(draw), gap, draw(items.at(-1)!)];
}

/** A vector on one line, which can break between its elements. */
export function vectorBox(items: readonly Box[]): Box {
  const inner = items.length ? row(items, [',\\allowbreak\\,'], Level.Atom, 0.65) : box('\\,', 0.2);
  const size = inner.tall ? '\\bigg' : '\\big';
  return { ...inner, tex: `${size}l[${inner.tex}${size}r]`, width: inner.width + 1, negative: false };
}

export function displayBox({ shape, rows, unit }: Display): Box {
  if (shape === 'scalar') return figureBox(rows[0]![0]!);
  const shared = unit && !rows[0]![0]?.feetInches ? unit.factors : undefined;
  const cells = (figures: readonly Figure[]) =>
    abridge(figures, shared ? bareFigureBox : figureBox, box('\\cdots', 1.2));
  const body =
    shape === 'vector'
      ? vectorBox(cells(rows[0]!))
      : grid('bmatrix', abridge(rows, cells, [box('\\vdots', 0.5)]));
  return withUnit(body, shared ?? []);
}
