// How LaTeX and plain text spell the same things.
import { canonicalName } from '../../../language/names';

function table(entries: Record<string, string>): Map<string, string> {
  return new Map(
    Object.entries(entries).flatMap(([meaning, spellings]) =>
      spellings.split(' ').map((each) => [each, meaning]),
    ),
  );
}

export const RELATIONS = table({
  ':=': ':= ≔ \\coloneqq \\coloneq \\colonequals \\triangleq \\equiv ≡ \\defeq',
  '=': '= ≈ ≅ \\approx \\cong \\simeq \\doteq',
  '<': '< \\lt',
  '>': '> \\gt',
  '<=': '<= ≤ ⩽ \\le \\leq \\leqslant \\leqq',
  '>=': '>= ≥ ⩾ \\ge \\geq \\geqslant \\geqq',
  '!=': '!= ≠ \\ne \\neq',
});

export const SYMBOLS = table({
  '*': '* · ⋅ ∙ × ∗ \\cdot \\times \\ast \\bullet \\cdotp',
  '/': '/ ÷ \\div \\over',
  '-': '- − –',
  '^': '^ **',
  '(': '( \\{ \\lbrace \\lparen',
  ')': ') \\} \\rbrace \\rparen',
  '[': '[ \\lbrack',
  ']': '] \\rbrack',
  '|': '| \\vert \\lvert \\rvert \\mid',
  '%': '% \\%',
  '°': '° º \\circ \\deg \\degree \\textdegree',
  "'": "' ′ ’ \\prime",
  '"': '" ″ ”',
  '..': '.. ... … \\ldots \\dots \\cdots',
  '#': '\\#',
});

export const BREAKS = new Set(
  '\\\\ & \t \\quad \\qquad \\hfill \\newline \\therefore ∴ \\Rightarrow \\implies \\rightarrow \\to \\Longrightarrow ⇒ → \\checkmark'.split(
    ' ',
  ),
);
export const TEXT_FONTS = /^\\(text(rm|bf|it|sf|normal|up|tt)?|mbox|hbox)$/;
export const UPRIGHT_FONTS = /^\\(mathrm|operatorname|si|unit)$/;
export const OTHER_FONTS =
  /^\\(math(bf|sf|it|tt|normal|op|bin|rel|ord)|boldsymbol|bm|boxed|fbox|underline|num|ensuremath)$/;
export const FUNCTIONS = /^\\((?:arc)?(?:sin|cos|tan)h?|csc|sec|coth?|ln|log|exp|min|max)$/;
export const ACCENTS = table({
  bar: '\\bar \\overline',
  hat: '\\hat \\widehat',
  dot: '\\dot',
  tilde: '\\tilde',
});
export const SI_UNITS = table({
  k: '\\kilo',
  M: '\\mega',
  G: '\\giga',
  c: '\\centi',
  m: '\\milli \\meter \\metre',
  N: '\\newton',
  Pa: '\\pascal',
  g: '\\gram',
  kg: '\\kilogram',
  s: '\\second',
  '/': '\\per',
  '^2': '\\squared',
  '^3': '\\cubed',
});

/** Commands that change only the look, with any argument of theirs. */
export const IGNORED =
  /\\(?:left|right|middle|[bB]igg?[lrm]?)(?![a-zA-Z])\.?|\\(?:displaystyle|textstyle|scriptstyle|limits|nolimits|nonumber|notag|rm|bf|it|sf)(?![a-zA-Z])|\\(?:tag|label|hspace|[hv]?phantom|color|textcolor)\*?\{[^{}]*\}|\\(?:begin|end)\{(?:align(?:ed)?(?:at)?|split|gather(?:ed)?|array)\*?\}(?:\{[\dlcr|]+\})?|\\!|(?<=\\\\)\[[\d.]+\w\w\]/y;

/** The text inside the braces that open at `at`, or the one character or command there, and where that ends. */
export function argumentAt(source: string, at: number): [inside: string, end: number] {
  const start = at + /^\s*/.exec(source.slice(at, at + 20))![0].length;
  if (source[start] !== '{') {
    const [single = ''] = /^\\[a-zA-Z]+|^[^]/u.exec(source.slice(start, start + 24)) ?? [];
    const isFont = TEXT_FONTS.test(single) || UPRIGHT_FONTS.test(single);
    return isFont ? argumentAt(source, start + single.length) : [single, start + single.length];
  }
  let end = start;
  let depth = 0;
  do {
    if (source[end] === '\\') end++;
    else depth += Number(source[end] === '{') - Number(source[end] === '}');
  } while (++end < source.length && depth > 0);
  return [source.slice(start + 1, depth > 0 ? end : end - 1), end];
}

export function greek(command: string): string | undefined {
  const name = command.slice(1).replace(/^up(?!silon)/, '');
  const letter = { psi: 'ψ', ell: 'l', varrho: 'ρ' }[name] ?? canonicalName(name);
  return typeof letter === 'string' &&
    /^\\/.test(command) &&
    letter.length === 1 &&
    (letter > 'z' || name === 'ell')
    ? letter
    : undefined;
}

export function subscriptOf(inside: string): string {
  return inside
    .replaceAll(/\\times(?![a-zA-Z])/g, '{x}')
    .replace(/\\[a-zA-Z]+/g, (command) => greek(command) ?? (FUNCTIONS.test(command) ? command.slice(1) : ''))
    .replace(/[{}\s\\]/g, '')
    .replace(/[^\p{L}\d.']+|(?<!\d)\.|\.(?!\d)/gu, (char) => (char === '+' ? 'p' : '_'))
    .replace(/^_+|_+$/g, '');
}
