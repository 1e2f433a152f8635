// Turns the remedies of a warning, which speak of values, into fixes, which speak of text.
import type { Sheet, SheetNode } from '../../engine';
import { itemsOf } from '../../functions/value';
import { type Fix, replaceWith, type Span } from '../../language/diagnostic';
import { childrenOf, type Expr, findNode, formulasOf } from '../../language/syntax';
import { Quantity } from '../../units/quantity';
import type { Remedy } from '../../units/warner';

const holds = (outer: Span, inner: Span) => outer.from <= inner.from && inner.to <= outer.to;

/** The number of a value that is written out, with any sign. */
function numberOf(expr: Expr): Span | undefined {
  if (expr.kind === 'number') return expr;
  if (expr.kind === 'measure') return expr.amount.kind === 'number' ? expr.amount : undefined;
  const digits = expr.kind === 'negate' ? numberOf(expr.operand) : undefined;
  return digits && { from: expr.from, to: digits.to };
}

/** Whether a part can stand beside any operator without brackets. */
function isTight({ kind }: Expr): boolean {
  return ['number', 'name', 'unit', 'call', 'group', 'index', 'member'].includes(kind);
}

/** Whether the text needs brackets to stay one operand of `parent`. */
function needsBrackets(text: string, part: Expr, parent: Expr | undefined): boolean {
  if (/^[\w%.]+( \w+)?$/.test(text) || !parent) return false;
  if (parent.kind === 'sum') return /\s[-+]\s/.test(text) && parent.terms[0] !== part;
  return ['binary', 'negate', 'percent', 'measure', 'index', 'member'].includes(parent.kind);
}

function respelled(
  { unit, formula }: Remedy,
  part: Expr,
  parent: Expr | undefined,
  source: string,
): string | undefined {
  const textOf = ({ from, to }: Span) => source.slice(from, to);
  const number = numberOf(part);
  if (unit && number) {
    const quantity = `${textOf(number)}${unit === '%' ? '' : ' '}${unit}`;
    return parent?.kind === 'binary' && part.kind === 'number' ? `(${quantity})` : quantity;
  }
  if (!formula?.includes('#')) return formula;
  const isSafe =
    isTight(part) ||
    formula.startsWith('# ') ||
    formula.startsWith('#,') ||
    (part.kind === 'binary' && formula.startsWith('#'));
  const text = formula.replaceAll('#', () => (isSafe ? textOf(part) : `(${textOf(part)})`));
  return needsBrackets(text, part, parent) ? `(${text})` : text;
}

/** `place` is that of the warning: an operation, or the display unit that a value was put in. */
export function fixesFor(remedies: readonly Remedy[], place: Span, node: SheetNode, sheet: Sheet): Fix[] {
  const shown = formulasOf(node.parsed.statement).find(
    ({ expr, display }) => holds(expr, place) || (display && holds(display, place)),
  );
  if (!shown) return [];
  const { expr, display } = shown;
  const reach = holds(expr, place) ? place : expr;
  const partGiving = (operand: Quantity) => {
    const isSame = (item: unknown) =>
      item instanceof Quantity && item.value === operand.value && item.dimension === operand.dimension;
    // `max(a, b)` has the value of one of its operands, but is not that operand.
    const isOperand = (part: Expr) => holds(reach, part) && !(part.kind === 'call' && holds(part, place));
    const valueOf = (part: Expr) => (isOperand(part) ? sheet.valueOf(node, part) : undefined);
    return (
      findNode(expr, (part) => isSame(valueOf(part))) ??
      findNode(expr, (part) => part.kind !== 'range' && itemsOf(valueOf(part) ?? []).some(isSame))
    );
  };
  return remedies.flatMap((remedy) => {
    const { operand, unit } = remedy;
    if (!operand) return unit && display?.unit ? replaceWith(display.unit, unit) : [];
    const part = partGiving(operand);
    const parent = part && findNode(expr, (each) => childrenOf(each).includes(part));
    const text = part && respelled(remedy, part, parent, node.block.text);
    return part && text ? replaceWith(part, text) : [];
  });
}
