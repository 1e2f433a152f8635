// What the outcome of a trial says of a reading.
import type { Outcome } from '../../../engine';
import { Quantity } from '../../../units/quantity';
import type { Statement } from '../entries';

/** Hidden digits move a result by no more than this share. */
export const NEAR = 0.005;

/** A print of few digits may agree with anything. */
export function isTelling({ print }: Statement): boolean {
  return /[1-9]\.?\d\.?\d/.test(print?.text ?? '');
}

export function agrees({ audit }: Outcome): boolean {
  return audit?.verdict === 'agrees' || audit?.verdict === 'rounding';
}

/** It computes, and to the dimension of its print, if it has one. */
export function fits({ brokenAt, audit }: Outcome): boolean {
  return !brokenAt && (!audit || audit.inPrintedUnits !== undefined);
}

/** Whether the print is within a share of the result. */
export function isWithin(outcome: Outcome, share: number): boolean {
  return fits(outcome) && !!outcome.audit?.misses.every(({ gap }) => gap <= share);
}

/** The print's unit is off by a power of length, as where in² stands for in⁴. */
export function isOffByLength({ value, audit }: Outcome): boolean {
  if (!(value instanceof Quantity) || !audit) return false;
  const { exponents } = audit.unit ? value.dimension.per(audit.unit.dimension) : value.dimension;
  return exponents.every((power, i) => (i === 0 ? Number.isInteger(power) : power === 0));
}

/** Why a line does not compute or fit, in a few words. */
export function reasonOf({ diagnostics }: Outcome): string {
  const mistake = diagnostics.find(({ severity }) => severity === 'error');
  if (!mistake) return 'its formula gives another dimension';
  const name = /`(.*?)`/.exec(mistake.message)?.[1];
  if (/^(waiting|undefined-name|used-before-definition)$/.test(mistake.code)) return `${name} has no value`;
  return mistake.message.replaceAll('`', '').replace(/\.( [^]*)?$/, '');
}
