import { NONE, TIME, VOLUME } from '../dimension';
import type { Quantity } from '../quantity';
import { Hint } from '../unit';
import { FULL_TURN } from './mixes';

export interface Factor {
  readonly quantity: Quantity;
  /** 1 above the line, and -1 below it. */
  readonly power: number;
  /** How it is written: as a unit alone, as that of a reading alone, as a number with its unit, or otherwise. */
  readonly form: 'unit' | 'degree' | 'literal' | 'other';
}

export const FLOW = VOLUME.per(TIME);

const isNear = (value: number, target: number) => Math.abs(value / target - 1) < 1e-3;

/** Whether it is π or 2π, by name or as digits. */
export function isPi({ sense, value, dimension }: Quantity): boolean {
  return (
    sense === 'pi' ||
    (dimension === NONE && sense !== 'angle' && (isNear(value, Math.PI) || isNear(value, FULL_TURN)))
  );
}

/** Whether it is a speed of rotation that was given in whole turns, as rpm is. */
export function isInTurns({ sense, hints }: Quantity): boolean {
  return sense === 'turns' && (hints & Hint.Revolutions) !== 0;
}

function anglePowerOf({ sense, unit }: Quantity): number {
  return sense === 'angle' || sense === 'turns' ? 1 : (unit?.anglePower ?? 0);
}

/** The factors of one product, with what is left of angles and of π when those above and below the line cancel. */
export class Product {
  readonly angles: number;
  readonly pis: number;

  constructor(
    readonly factors: readonly Factor[],
    readonly result: Quantity,
  ) {
    const total = (powerOf: (quantity: Quantity) => number) =>
      factors.reduce((sum, { quantity, power }) => sum + power * powerOf(quantity), 0);
    this.angles = total(anglePowerOf);
    this.pis = total((quantity) => (isPi(quantity) || quantity.sense === 'circumference' ? 1 : 0));
  }

  find(power: number, test: (quantity: Quantity) => boolean): Quantity | undefined {
    return this.factors.find((factor) => factor.power === power && test(factor.quantity))?.quantity;
  }

  number(power: number, ...sizes: number[]): Quantity | undefined {
    return this.find(
      power,
      ({ sense, value }) => sense === 'bare' && sizes.some((size) => isNear(value, size)),
    );
  }

  /** The factors that have a dimension. */
  get measured(): Quantity[] {
    return this.factors.map(({ quantity }) => quantity).filter(({ dimension }) => dimension !== NONE);
  }
}
