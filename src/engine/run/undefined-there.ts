import { CalcError } from '../../base/errors';

/** Failures that say only that a formula has no value at some point. */
export function isUndefinedThere(result: unknown): result is CalcError {
  return (
    result instanceof CalcError &&
    /^(division-by-zero|domain|overflow|not-a-number|outside-data|complex)$/.test(result.code)
  );
}
