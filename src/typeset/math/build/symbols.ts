// The leaves of a math tree: names, words, numbers and units.
import type { UnitFactor } from '../../../units/unit';
import { abut, Level, operator, term, type Term } from './term';
import { THIN_SPACE } from '../tree';
import { loneName } from '../unit-layout';

export function stringTerm(text: string): Term {
  return term({ kind: 'text', text, style: 'quoted' });
}

export function wordTerm(text: string): Term {
  return term({ kind: 'text', text });
}

function splitPrimes(text: string): { letters: string; primes: number } {
  const letters = text.replace(/'+$/, '');
  return { letters, primes: text.length - letters.length };
}

export function nameTerm(name: string): Term {
  const underscore = name.indexOf('_');
  const head = splitPrimes(underscore < 0 ? name : name.slice(0, underscore));
  const tail = underscore < 0 ? undefined : splitPrimes(name.slice(underscore + 1));
  return term({
    kind: 'variable',
    stem: head.letters,
    primes: head.primes,
    subscripts: tail ? tail.letters.split('_') : [],
    latePrimes: tail ? tail.primes : 0,
  });
}

/** A decimal number such as `-1.359e-5`. */
export function numberTerm(text: string): Term {
  const [digits = '', exponent] = text.toLowerCase().split('e');
  const isNegative = text.startsWith('-');
  if (exponent !== undefined)
    return term({ kind: 'number', digits, exponent: Number(exponent) }, Level.Factor, isNegative);
  return term({ kind: 'number', digits }, isNegative ? Level.Factor : Level.Atom, isNegative);
}

export function mixedNumberTerm(whole: string, fraction: readonly [number, number]): Term {
  return term({ kind: 'number', digits: whole, fraction }, Level.Factor);
}

/** An amount of feet or of inches, with its mark for a unit. */
export function markedTerm(amount: Term, mark: '′' | '″'): Term {
  return term({ kind: 'row', role: 'feet-inches', items: [amount.node, operator(mark)] }, Level.Factor);
}

export function feetInchesTerm(feet: Term, inches: Term): Term {
  const items = [feet.node, operator('′'), operator('‐'), inches.node, operator('″')];
  // The hyphen could be taken for a minus, so in a product the whole takes brackets.
  return term({ kind: 'row', role: 'feet-inches', items }, Level.Sum, feet.isNegative);
}

export function unitTerm(factors: readonly UnitFactor[]): Term {
  const lone = loneName(factors);
  // `sq.ft` is set as a power.
  const isOneSymbol = lone !== undefined && !lone.includes('.');
  return term(
    { kind: 'unit', factors: factors.map(({ name, power }) => ({ name, power })) },
    isOneSymbol ? Level.Atom : Level.Factor,
  );
}

export function withUnit(amount: Term, factors: readonly UnitFactor[]): Term {
  if (factors.length === 0) return amount;
  const lone = loneName(factors);
  const hugs = lone === 'deg' || lone === '%';
  return abut(amount, unitTerm(factors), Level.Factor, hugs ? undefined : THIN_SPACE);
}
