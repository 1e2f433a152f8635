import { formatPower } from '../../units/dimension';
import type { UnitFactor } from '../../units/unit';
import { abut, box, type Box, Level, textWidth } from './box';

const TEXT_ESCAPES: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '-': '{-}',
  "'": "{'}",
  '`': '{`}',
};

/** Any text as the inside of `\text{}`, in which it can never act as TeX. */
export function escapeTex(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Co}\p{Cs}\u2028\u2029]/gu, ' ')
    .replace(/[\\^~'`{}$&#_%-]/g, (char) => TEXT_ESCAPES[char] ?? `\\${char}`);
}

export function stringBox(text: string): Box {
  return box(`\\text{“${escapeTex(text)}”}`, textWidth(text) + 1);
}

export function wordBox(word: string): Box {
  return box(`\\text{${escapeTex(word)}}`, textWidth(word));
}

function letters(text: string, font: 'it' | 'rm'): string {
  return /^[A-Za-z\d.,α-ωΑ-Ωϖ]*$/.test(text) ? `\\math${font}{${text}}` : `\\text${font}{${escapeTex(text)}}`;
}

function withPrimes(text: string, set: (run: string) => string): string {
  return text.replace(/('+)|[^']+/g, (run, primes?: string) =>
    primes ? `{}^{${'\\prime'.repeat(primes.length)}}` : set(run),
  );
}

/** A variable in italics, with its primes and subscript. Words in a subscript are upright. */
export function nameBox(name: string): Box {
  const [, stem, primes, subscript, latePrimes] = /^([^_]*?)('*)(?:_(.*?)('*))?$/.exec(
    name,
  ) as unknown as string[];
  const isLetter = (text: string) => /^[A-Za-zα-ωϖℓ]$/.test(text);
  let tex = withPrimes(stem!, (run) => (isLetter(run) ? run : letters(run, 'it')));
  if (primes) tex += `^{${'\\prime'.repeat(primes.length)}}`;
  if (subscript !== undefined) {
    tex += `_{${withPrimes(subscript.replaceAll('_', ','), (run) => (isLetter(run) ? run : letters(run, 'rm')))}}`;
  }
  if (latePrimes) tex = `{${tex}}^{${'\\prime'.repeat(latePrimes.length)}}`;
  return box(tex, textWidth(stem! + primes) + 0.72 * textWidth(subscript ?? '') + 0.15);
}

/** A decimal number such as `-1.359e-5`. */
export function numberBox(text: string): Box {
  const [mantissa, exponent] = text.toLowerCase().split('e') as [string, string?];
  const negative = text.startsWith('-');
  const width = textWidth(mantissa) + (negative ? 0.3 : 0);
  if (exponent === undefined) return box(mantissa, width, negative ? Level.Factor : Level.Atom, { negative });
  return box(`${mantissa}\\mkern2mu{\\times}\\mkern2mu10^{${Number(exponent)}}`, width + 3, Level.Factor, {
    negative,
  });
}

export function fractionBox(whole: string, numerator: number | string, denominator: number | string): Box {
  return box(`${whole}\\tfrac{${numerator}}{${denominator}}`, textWidth(whole) + 1.1, Level.Factor);
}

export function feetInchesBox(feet: Box, inches: Box): Box {
  const tex = `{${feet.tex}}'\\text{-}{${inches.tex}}''`;
  // The hyphen could be taken for a minus, so in a product the whole takes brackets.
  return box(tex, feet.width + inches.width + 1.2, Level.Sum, { negative: feet.negative });
}

const UNIT_SYMBOLS = new Map([
  ['deg', '{}^{\\circ}'],
  ['degC', '{}^{\\circ}\\mathrm{C}'],
  ['degF', '{}^{\\circ}\\mathrm{F}'],
  ['degR', '{}^{\\circ}\\mathrm{R}'],
  ['deltaC', '\\Delta{}^{\\circ}\\mathrm{C}'],
  ['deltaF', '\\Delta{}^{\\circ}\\mathrm{F}'],
  ['ohm', '\\Omega'],
  ['%', '\\%'],
]);

function unitFactorTex({ name, power }: UnitFactor, alone: boolean): string {
  const [, prefix, length] = /^(sq|cu)\.(.*)/.exec(name) ?? [];
  const size = Math.abs(power) * (prefix === 'sq' ? 2 : prefix === 'cu' ? 3 : 1);
  const symbol = name === 'deg' && !alone ? undefined : UNIT_SYMBOLS.get(name);
  const tex = symbol ?? letters(length ?? name, 'rm');
  return size === 1 ? tex : `${tex}^{${formatPower(size).replace(/[()]/g, '')}}`;
}

/** A unit, upright and on one line: kJ/(kg·K). */
export function unitBox(factors: readonly UnitFactor[]): Box {
  const alone = factors.length === 1 && factors[0]!.power === 1;
  const side = (sign: number) =>
    factors.filter(({ power }) => power * sign > 0).map((factor) => unitFactorTex(factor, alone));
  const [above, below] = [side(1), side(-1)];
  const dot = '{\\cdot}';
  const width = factors.reduce(
    (total, { name, power }) => total + textWidth(name) + (Math.abs(power) === 1 ? 0.3 : 0.8),
    0,
  );
  if (above.length === 0 && below.length === 1 && factors[0]!.power === -1)
    return box(`${below[0]}^{-1}`, width + 0.8, Level.Factor);
  const divisor = below.length > 1 ? `/(${below.join(dot)})` : below.length ? `/${below[0]}` : '';
  return box(
    `{${above.join(dot)}${divisor}}`,
    width,
    alone && !factors[0]!.name.includes('.') ? Level.Atom : Level.Factor,
  );
}

export function withUnit(amount: Box, factors: readonly UnitFactor[]): Box {
  if (factors.length === 0) return amount;
  const hugs = factors.length === 1 && factors[0]!.power === 1 && /^(deg|%)$/.test(factors[0]!.name);
  return abut(amount, unitBox(factors), hugs ? '' : '\\,', Level.Factor);
}
