// A run of factors is judged whole, since a later one can set an earlier one right: π·D·n is 2π too large, and π·D·n/rev is not.
import { unitOf } from '../catalogue';
import { FREQUENCY, LENGTH, NONE, TIME, VOLUME } from '../dimension';
import { Quantity } from '../quantity';
import { Hint } from '../unit';
import type { Warner } from '../warner';
import { DOUBTS } from './conversions';
import { type Factor, FLOW, isInTurns, Product } from './factors';
import { isInDegrees } from './mixes';

function numberWithKind(product: Product): Quantity {
  const { angles, pis, result, factors } = product;
  const { value, sense, hints } = result;
  // Without its unit, the angle turned in some time would pass for the number of turns.
  const time = product.find(1, ({ dimension }) => dimension === TIME);
  if (angles > 0 && time && product.find(1, isInTurns))
    return new Quantity(value, NONE, 'angle', unitOf('rad'), Hint.Revolutions);
  const isCycles = time && product.find(1, (rate) => rate.sense === 'cycles');
  if (isCycles && angles === 0 && pis === 0 && sense === 'plain') return result.as('count');
  // A number of degrees is as open to misuse as one that was typed.
  const isPerDegree = factors.some(
    ({ form, power, quantity }) => form === 'unit' && power < 0 && isInDegrees(quantity),
  );
  if (angles <= 0 && (isPerDegree || (pis < 0 && product.number(1, 180)))) return result.as('bare');
  const isUndone = product.find(
    1,
    (each) => each.sense === 'percent' && (each.value === 0.01 || each.value === 1),
  );
  const isHundredfold = product.number(1, 100)?.value === 100 && sense !== 'angle' && !isUndone;
  return isHundredfold ? result.as(sense === 'percent' ? 'plain' : sense, hints | Hint.Hundredfold) : result;
}

/** For a rate, or a power of one, whose units do not say what it counts. */
function rateWithKind(product: Product): Quantity {
  const { angles, pis, result, measured } = product;
  const { value, dimension, sense, hints } = result;
  const inRadians = new Quantity(value, dimension, 'radians', undefined, hints & ~Hint.Cycles);
  const hasSpin = product.find(1, (rate) => rate.sense === 'turns');
  if (dimension === FREQUENCY && angles === 1 && !hasSpin) return inRadians;
  const isPerTurn = product.find(
    -1,
    (turn) => turn.sense === 'angle' && (turn.hints & Hint.Revolutions) !== 0,
  );
  if (pis < 0 || isPerTurn) return result.as('plain', hints | Hint.Cycles);
  if (dimension !== FREQUENCY) return result;
  if (pis > 0)
    return hints & Hint.Cycles || sense === 'count' ? result.as('radians', inRadians.hints) : result;
  // One over a period, or a flow over a volume.
  const isCount = measured.every(
    (each) => each.sense !== 'radians' && [TIME, VOLUME, FLOW].includes(each.dimension),
  );
  return isCount && angles === 0 ? result.as('count') : result;
}

/** What the product counts, where its factors tell more than the last two of them did. */
function withKind(product: Product): Quantity {
  const { pis, result, measured } = product;
  const { dimension, sense } = result;
  if (dimension === NONE) return numberWithKind(product);
  if (dimension === LENGTH) return pis === 1 && measured.length === 1 ? result.as('circumference') : result;
  const [, , time] = dimension.exponents;
  const isRate = time < 0 && dimension === TIME.pow(time);
  return isRate && sense !== 'turns' && sense !== 'cycles' ? rateWithKind(product) : result;
}

/** Warns of a conversion that is made twice or not at all, and gives the result its kind. */
export function judgeProduct(factors: readonly Factor[], result: Quantity, warner: Warner): Quantity {
  const product = new Product(factors, result);
  for (const rule of DOUBTS) {
    const doubt = rule(product);
    if (!doubt) continue;
    const [code, message, operand, ...formulas] = doubt;
    warner.warn(
      code,
      message,
      formulas.map((formula) => ({ operand, formula })),
    );
  }
  return withKind(product);
}

/** A quick test for whether `judgeProduct` could have anything to say. */
export function needsJudging(factors: readonly unknown[], { dimension }: Quantity): boolean {
  if (dimension === NONE || dimension === FREQUENCY) return true;
  return factors.some(
    (factor) => !(factor instanceof Quantity) || (factor.sense !== 'plain' && factor.sense !== 'bare'),
  );
}
