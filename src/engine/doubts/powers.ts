// Powers whose reading depends on what their base is.
import { itemsOf } from '../../functions/value';
import { twoReadings } from '../../language/expressions/ambiguity';
import { type Diagnostic, NO_DIAGNOSTICS, type Span } from '../../language/diagnostic';
import { type Expr, isPower, partsWhere, ungroup, unsigned } from '../../language/syntax';
import { NONE } from '../../units/dimension';
import { Quantity } from '../../units/quantity';
import type { SheetNode } from '../graph/node';
import type { Sheet } from '../graph/sheet';

/** `R^2/3` of a plain number. A name that comes again, as in `1 - α + α^2/3`, belongs to a polynomial. */
function fractionalExponents(node: SheetNode, sheet: Sheet): Diagnostic[] {
  const { statement, diagnostics } = node.parsed;
  const comesAgain = (base: Expr) =>
    base.kind === 'name' &&
    partsWhere(statement, (part) => part.kind === 'name' && part.name === base.name).length > 1;
  return partsWhere(statement, isPower).flatMap((power) => {
    if (!isPower(power) || !power.doubt || diagnostics.includes(power.doubt) || comesAgain(power.left))
      return [];
    const [base] = itemsOf(sheet.valueOf(node, power.left) ?? []);
    return base instanceof Quantity && base.dimension === NONE ? power.doubt : [];
  });
}

function isWholeNumber(exponent: Expr): boolean {
  const number = unsigned(ungroup(exponent));
  return number.kind === 'number' && Number.isInteger(number.value);
}

/** `e^(-k*t)` where `e` is a void ratio or an eccentricity. */
function powersOfOwnE(node: SheetNode, sheet: Sheet, definition: SheetNode): Diagnostic[] {
  const { value } = definition.outcome;
  const isEuler =
    value instanceof Quantity && value.dimension === NONE && Math.abs(value.value - Math.E) < 0.002;
  if (isEuler) return [];
  const textOf = ({ from, to }: Span) => node.block.text.slice(from, to);
  const uses = sheet.referencesOf(node).filter((reference) => reference.definition === definition);
  return partsWhere(node.parsed.statement, isPower).flatMap((power) => {
    if (!isPower(power) || isWholeNumber(power.right)) return [];
    if (!uses.some(({ from, to }) => from === power.left.from && to === power.left.to)) return [];
    const own = `(e)${textOf({ from: power.left.to, to: power.to })}`;
    const euler = `exp(${textOf(ungroup(power.right))})`;
    const message = `\`e\` is your value from line {line} here, not 2.71828…. Write \`${own}\` to confirm that, or \`${euler}\`.`;
    return { ...twoReadings('own-e-raised', power, own, euler), message, related: definition };
  });
}

export function doubtsOfPowers(node: SheetNode, sheet: Sheet): readonly Diagnostic[] {
  const { text } = node.block;
  if (!text.includes('^')) return NO_DIAGNOSTICS;
  const ownE = node.uses.find(({ block }) => block.defines?.name === 'e');
  return [
    ...(/\^[-−]?\d\/\d/.test(text) ? fractionalExponents(node, sheet) : []),
    ...(ownE ? powersOfOwnE(node, sheet, ownE) : []),
  ];
}
