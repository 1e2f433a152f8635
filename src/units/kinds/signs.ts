// Follows a sign that may be an accident: a net area that went below zero, or 1/(1 - P/P_e) past buckling.
import { AREA, NONE } from '../dimension';
import type { Quantity } from '../quantity';
import { Hint } from '../unit';

export const SIGN_HINTS = Hint.Flipped | Hint.Unstable;

function marked(quantity: Quantity, signs: number): Quantity {
  const hints = (quantity.hints & ~SIGN_HINTS) | signs;
  return hints === quantity.hints ? quantity : quantity.as(quantity.sense, hints);
}

/** For a value whose sign was set on purpose, by `-` or `abs`. */
export function withOwnSign(quantity: Quantity): Quantity {
  return marked(quantity, 0);
}

export function withSignOfProduct(result: Quantity, a: Quantity, b: Quantity, isDivision: boolean): Quantity {
  if (result.value >= 0) return marked(result, 0);
  const negative = a.value < 0 ? a : b;
  const inherited = negative.hints & SIGN_HINTS;
  if (!isDivision || negative === a) return marked(result, inherited);
  const isUnstable = b.dimension === AREA || b.dimension === NONE || result.dimension === NONE;
  return marked(result, Hint.Flipped | (isUnstable ? Hint.Unstable : inherited));
}

export function withSignOfSum(result: Quantity, a: Quantity, b: Quantity, sign: number): Quantity {
  const isSpentFactor = sign < 0 && a.value === 1 && a.sense === 'bare' && result.value < 0;
  const unstable = (a.hints | (sign > 0 ? b.hints : 0)) & Hint.Unstable;
  return marked(result, unstable | (isSpentFactor ? Hint.Flipped : 0));
}

/** Whether the value is as small as it is only because a divisor or factor went negative. */
export function owesSizeToSign({ hints, value }: Quantity): boolean {
  return value !== 0 && (hints & SIGN_HINTS) !== 0;
}
