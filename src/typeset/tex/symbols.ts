// The leaves of a math tree as TeX. Whatever the user wrote is escaped here.
import {
  BIG_SLASH,
  FUNCTION_APPLICATION,
  INDENT,
  INVISIBLE_TIMES,
  NO_BREAK_SPACE,
  type NodeOf,
  type Sign,
  THIN_SPACE,
} from '../math/tree';
import { layOutUnit, loneName, type UnitPiece } from '../math/unit-layout';

export const SIGN_TEX: Record<Sign, string> = {
  '∠': '\\mkern2mu\\angle\\mkern2mu ',
  '+': '+',
  '−': '-',
  '·': '\\cdot',
  '/': '/',
  '%': '\\%',
  [BIG_SLASH]: '\\mathbin{\\Big/}',
  '<': '<',
  '≤': '\\le',
  '>': '>',
  '≥': '\\ge',
  '=': '=',
  '≠': '\\ne',
  '≔': '\\coloneqq',
  '⇒': '\\Rightarrow',
  '←': '\\leftarrow',
  '∈': '\\in',
  and: '\\mathrel{\\ \\text{and}\\ }',
  or: '\\mathrel{\\ \\text{or}\\ }',
  ',': ',',
  '.': '{.}',
  '‐': '\\text{-}',
  '…': '\\mathrel{\\ldots}',
  '⋯': '\\cdots',
  '⋮': '\\vdots',
  '′': "'",
  '″': "''",
  T: '\\mathrm{T}',
  '−1': '-1',
  ' ': '\\ ',
  [THIN_SPACE]: '\\,',
  [NO_BREAK_SPACE]: '\\ ',
  [INDENT]: '\\quad ',
  [FUNCTION_APPLICATION]: '',
  [INVISIBLE_TIMES]: '\\mkern1.5mu ',
};

const TEXT_ESCAPES: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '-': '{-}',
  "'": "{'}",
  '`': '{`}',
};

/** Any text as the inside of `\text{}`, in which it can never act as TeX. */
function escapeTex(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Co}\p{Cs}\u2028\u2029]/gu, ' ')
    .replace(/[\\^~'`{}$&#_%-]/g, (char) => TEXT_ESCAPES[char] ?? `\\${char}`);
}

export function textTex({ text, style }: NodeOf<'text'>): string {
  const escaped = escapeTex(text);
  if (style === 'keyword') return `\\textbf{${escaped}}`;
  return style === 'quoted' ? `\\text{“${escaped}”}` : `\\text{${escaped}}`;
}

type Font = 'it' | 'rm';

function lettersTex(text: string, font: Font): string {
  const isInMathFont = /^[A-Za-z\d.,α-ωΑ-Ωϖ]*$/.test(text);
  return isInMathFont ? `\\math${font}{${text}}` : `\\text${font}{${escapeTex(text)}}`;
}

function primesTex(count: number): string {
  return `^{${'\\prime'.repeat(count)}}`;
}

/** A stem or a subscript, which may have primes inside it. A lone letter is italic whatever the font. */
function namePartTex(text: string, font: Font): string {
  return text.replace(/'+|[^']+/g, (run) => {
    if (run.startsWith("'")) return `{}${primesTex(run.length)}`;
    return /^[A-Za-zα-ωϖℓ]$/.test(run) ? run : lettersTex(run, font);
  });
}

export function variableTex({ stem, primes, subscripts, latePrimes, isUpright }: NodeOf<'variable'>): string {
  let tex = namePartTex(stem, isUpright ? 'rm' : 'it');
  if (primes > 0) tex += primesTex(primes);
  if (subscripts.length > 0) tex += `_{${namePartTex(subscripts.join(','), 'rm')}}`;
  return latePrimes > 0 ? `{${tex}}${primesTex(latePrimes)}` : tex;
}

export function numberTex({ digits, exponent, fraction }: NodeOf<'number'>): string {
  if (fraction) return `${digits}\\tfrac{${fraction[0]}}{${fraction[1]}}`;
  return exponent === undefined ? digits : `${digits}\\mkern2mu{\\times}\\mkern2mu10^{${exponent}}`;
}

const UNIT_CHARACTERS: Record<string, string> = {
  '°': '{}^{\\circ}',
  Δ: '\\Delta',
  Ω: '\\Omega',
  '%': '\\%',
  '‰': '{}^{0}\\!/\\!{}_{00}',
  '₂': '_{2}',
};

function unitPieceTex({ text, isSymbol, exponent }: UnitPiece): string {
  const base = isSymbol
    ? [...text].map((character) => UNIT_CHARACTERS[character] ?? lettersTex(character, 'rm')).join('')
    : lettersTex(text, 'rm');
  return exponent === undefined ? base : `${base}^{${exponent}}`;
}

export function unitTex({ factors }: NodeOf<'unit'>): string {
  const { above, below } = layOutUnit(factors);
  const productOf = (pieces: UnitPiece[]) => pieces.map(unitPieceTex).join('{\\cdot}');
  let tex = productOf(above);
  if (below.length === 1) tex += `/${productOf(below)}`;
  if (below.length > 1) tex += `/(${productOf(below)})`;
  const isReciprocal = loneName(factors, -1) !== undefined;
  return isReciprocal ? tex : `{${tex}}`;
}
