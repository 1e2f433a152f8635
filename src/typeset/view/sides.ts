// The sides of a check's comparisons as they are shown, on its line and in any list of checks.
import {
  displayResult,
  displaySides,
  type Figure,
  isConverted,
  literalInput,
} from '../../analysis/results/display';
import type { Sheet, SheetNode } from '../../engine';
import type { Scalar } from '../../functions/value';
import { type Expr, isLiteral } from '../../language/syntax';
import { isBareZero, Quantity } from '../../units/quantity';
import type { Unit } from '../../units/unit';
import { MOST_READ } from '../math/build/values';

/** How a value's unit is written. */
export interface Notation {
  readonly unit: Unit;
  readonly feetInches?: boolean | undefined;
}

/** Functions whose result is one of the values given, a rounding or a total. */
const UNIT_KEEPERS = new Set(['abs', 'max', 'min', 'sum', 'mean', 'round']);

/** The unit that a definition's own line shows, if it shows just one. */
export function notationOf(definition: SheetNode, { settings }: Sheet): Notation | undefined {
  const display = displayResult(definition, settings, MOST_READ);
  if (!display?.unit) return undefined;
  const isTypedSo = literalInput(definition)?.kind === 'feet-inches' && !isConverted(definition, settings);
  return { unit: display.unit, feetInches: isTypedSo || display.rows[0]?.[0]?.feetInches };
}

/** The name that gives a side its unit: `δ` in `δ`, `|δ|`, `δ[2]`, `2δ`, `max(δ)` and `δ + δ_2`. */
function leadingName(side: Expr | undefined): string | undefined {
  switch (side?.kind) {
    case 'name':
      return side.name;
    case 'group':
    case 'negate':
      return leadingName(side.operand);
    case 'index':
      return leadingName(side.target);
    case 'binary':
      if (side.operator === '*' && side.left.kind === 'number') return leadingName(side.right);
      return side.right.kind === 'number' ? leadingName(side.left) : undefined;
    case 'sum':
      return leadingName(side.terms.find((term) => !isLiteral(term)));
    case 'call':
      return UNIT_KEEPERS.has(side.name) ? leadingName(side.args.find((arg) => !isLiteral(arg))) : undefined;
    default:
      return undefined;
  }
}

/**
 * That of the leftmost side which has a line of its own. So a typed limit, a bare 0 or a formula gives way to
 * the value that it bounds.
 */
function leadingNotation(
  sides: readonly Expr[],
  values: readonly Scalar[],
  node: SheetNode,
  sheet: Sheet,
): Notation | undefined {
  for (const [i, value] of values.entries()) {
    const name = leadingName(sides[i]);
    if (name === undefined || !(value instanceof Quantity) || isBareZero(value)) continue;
    const definition = sheet.names.above(name, node);
    const own = definition && notationOf(definition, sheet);
    // The difference of two readings is not on their scale.
    if (own?.unit.dimension === value.dimension && (own.unit.zero === 0 || value.sense === 'reading'))
      return own;
  }
  return undefined;
}

/** The figures of each comparison, or other condition, of a check that has been computed. */
export function shownSides(node: SheetNode, sheet: Sheet): Map<Expr, Figure[]> {
  const { statement } = node.parsed;
  const spec = statement.kind === 'check' ? statement.display : undefined;
  const shown = new Map<Expr, Figure[]>();
  for (const [part, values] of node.outcome.check?.sides ?? []) {
    const isOursToChoose = part.kind === 'compare' && !spec?.unit;
    const lead = isOursToChoose ? leadingNotation(part.operands, values, node, sheet) : undefined;
    const asFeetInches = lead?.feetInches ? { from: 0, to: 0, feetInches: true } : undefined;
    shown.set(
      part,
      displaySides(values, { settings: sheet.settings, spec: spec ?? asFeetInches, unit: lead?.unit }),
    );
  }
  return shown;
}

/** The demand and the capacity of the comparison that governs, just as the check's line shows them. */
export function governingSides(node: SheetNode, sheet: Sheet): Figure[] {
  const { check } = node.outcome;
  if (!check?.demand || !check.capacity) return [];
  const wanted = [check.demand, check.capacity];
  for (const [part, figures] of shownSides(node, sheet)) {
    const values = check.sides.get(part) ?? [];
    const found = wanted.flatMap(({ value, dimension }) => {
      const isIt = (side: Scalar) =>
        side instanceof Quantity && side.value === value && side.dimension === dimension;
      return figures[values.findIndex(isIt)] ?? [];
    });
    if (found.length === wanted.length) return found;
  }
  return [];
}
