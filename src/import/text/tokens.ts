// One token stream for LaTeX and for plain text, so that a formula may start in one and end in the other.
import { canonicalName } from '../../language/names';
import type { Fragment } from './pieces';
import { spelledOut } from './shorthand';

export interface Token {
  /** A `break` parts two equations; a `command` is one that takes arguments, or one that is not known. */
  readonly kind: 'number' | 'name' | 'string' | 'symbol' | 'relation' | 'break' | 'command';
  readonly text: string;
  /** How it reads in a description. */
  readonly typed: string;
  readonly spaced: boolean;
  /** It stands in running text or in `\text{}`, where letters are more likely words than symbols. */
  readonly isText: boolean;
  readonly isUpright: boolean;
}

function table(entries: Record<string, string>): Map<string, string> {
  return new Map(
    Object.entries(entries).flatMap(([meaning, spellings]) =>
      spellings.split(' ').map((each) => [each, meaning]),
    ),
  );
}

const RELATIONS = table({
  ':=': ':= ≔ \\coloneqq \\coloneq \\colonequals \\triangleq \\equiv ≡ \\defeq',
  '=': '= ≈ ≅ \\approx \\cong \\simeq \\doteq',
  '<': '< \\lt',
  '>': '> \\gt',
  '<=': '<= ≤ ⩽ \\le \\leq \\leqslant \\leqq',
  '>=': '>= ≥ ⩾ \\ge \\geq \\geqslant \\geqq',
  '!=': '!= ≠ \\ne \\neq',
});

const SYMBOLS = table({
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

const BREAKS = new Set(
  '\\\\ & \t \\quad \\qquad \\hfill \\newline \\therefore ∴ \\Rightarrow \\implies \\rightarrow \\to \\Longrightarrow ⇒ → \\checkmark'.split(
    ' ',
  ),
);
const TEXT_FONTS = /^\\(text(rm|bf|it|sf|normal|up|tt)?|mbox|hbox)$/;
const UPRIGHT_FONTS = /^\\(mathrm|operatorname|si|unit)$/;
const OTHER_FONTS =
  /^\\(math(bf|sf|it|tt|normal|op|bin|rel|ord)|boldsymbol|bm|boxed|fbox|underline|num|ensuremath)$/;
const FUNCTIONS = /^\\((?:arc)?(?:sin|cos|tan)h?|csc|sec|coth?|ln|log|exp|min|max)$/;
const ACCENTS = table({ bar: '\\bar \\overline', hat: '\\hat \\widehat', dot: '\\dot', tilde: '\\tilde' });
const SI_UNITS = table({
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
const IGNORED =
  /\\(?:left|right|middle|[bB]igg?[lrm]?)(?![a-zA-Z])\.?|\\(?:displaystyle|textstyle|scriptstyle|limits|nolimits|nonumber|notag|rm|bf|it|sf)(?![a-zA-Z])|\\(?:tag|label|hspace|[hv]?phantom|color|textcolor)\*?\{[^{}]*\}|\\(?:begin|end)\{(?:align(?:ed)?(?:at)?|split|gather(?:ed)?|array)\*?\}(?:\{[\dlcr|]+\})?|\\!|(?<=\\\\)\[[\d.]+\w\w\]/y;
const SPACE = /[^\S\t]+|~|\\[,;: ]|\\(?:thinspace|enspace|space)(?![a-zA-Z])/y;
const NUMBER =
  /(?:\d+(?:(?:,|\{,\})\d+|\\,\d{3}(?!\d))*(?:\.(?!\.)\d+(?:,\d+)?)?|\.\d+)(?:[eE][-+−]?\d+(?![.\d]))?/y;
const LETTERS = /(?:sq|cu)\.(?:in|ft)\b|(?:(?!º)\p{L})+\d*/uy;
const STRING = /["“]([^"“”\n]{1,80})["”]/y;
const PUNCTUATION = /\\[a-zA-Z]+|\\[^]|:\s?=|[<>!]=|\*\*|\.{2,3}|[⁻⁺]?[⁰¹²³⁴-⁹]+|[₀-₉]+|[^]/uy;

/** The text inside the braces that open at `at`, or the one character or command there, and where that ends. */
function argumentAt(source: string, at: number): [inside: string, end: number] {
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

function greek(command: string): string | undefined {
  const name = command.slice(1).replace(/^up(?!silon)/, '');
  const letter = { psi: 'ψ', ell: 'l', varrho: 'ρ' }[name] ?? canonicalName(name);
  return typeof letter === 'string' &&
    /^\\/.test(command) &&
    letter.length === 1 &&
    (letter > 'z' || name === 'ell')
    ? letter
    : undefined;
}

function subscriptOf(inside: string): string {
  return inside
    .replaceAll(/\\times(?![a-zA-Z])/g, '{x}')
    .replace(/\\[a-zA-Z]+/g, (command) => greek(command) ?? (FUNCTIONS.test(command) ? command.slice(1) : ''))
    .replace(/[{}\s\\]/g, '')
    .replace(/[^\p{L}\d.']+|(?<!\d)\.|\.(?!\d)/gu, (char) => (char === '+' ? 'p' : '_'))
    .replace(/^_+|_+$/g, '');
}

const MAX_DEPTH = 100;

class Tokenizer {
  readonly tokens: Token[] = [];
  spaced = true;

  push(kind: Token['kind'], text: string, typed: string, style: Pick<Token, 'isText' | 'isUpright'>): void {
    this.tokens.push({ kind, text, typed, spaced: this.spaced, ...style });
    this.spaced = false;
  }

  /** Adds a subscript or a prime to the name before it. */
  private extendName(suffix: string): boolean {
    const last = this.tokens.at(-1);
    if (last?.kind !== 'name') return false;
    const isLatePrime = suffix.startsWith("'") && last.text.includes('_');
    const text = isLatePrime ? last.text.replace('_', `${suffix}_`) : last.text + suffix;
    this.tokens[this.tokens.length - 1] = { ...last, text, typed: text };
    this.spaced = false;
    return true;
  }

  private group(inside: string, style: Pick<Token, 'isText' | 'isUpright'>, depth: number): void {
    this.push('symbol', '{', '', style);
    this.read(inside, { ...style, isText: false }, depth + 1);
    this.push('symbol', '}', '', style);
  }

  /** Returns where the command and its arguments end. */
  private command(
    source: string,
    command: string,
    at: number,
    style: Pick<Token, 'isText' | 'isUpright'>,
    depth: number,
  ): number {
    const [inside, end] = argumentAt(source, at);
    const isText = TEXT_FONTS.test(command);
    const unitsIn = (text: string) =>
      text.replace(/\\[a-z]+/g, (each) => SI_UNITS.get(each) ?? each).replace(/(?<=\p{L})\.(?=\p{L})/gu, '*');
    if (isText || UPRIGHT_FONTS.test(command) || OTHER_FONTS.test(command)) {
      const isUnit = /^\\(si|unit)$/.test(command);
      this.read(
        isUnit ? unitsIn(inside) : inside,
        { isText: isText || style.isText, isUpright: style.isUpright || !OTHER_FONTS.test(command) },
        depth + 1,
      );
      return end;
    }
    if (/^\\(SI|qty|[dtc]?frac)$/.test(command)) {
      const [second, after] = argumentAt(source, end);
      if (command.endsWith('frac')) {
        this.push('command', 'frac', '', style);
        this.group(inside, style, depth);
        this.group(second, style, depth);
      } else {
        this.read(`${inside} \\mathrm{${unitsIn(second)}}`, { ...style, isText: false }, depth + 1);
      }
      return after;
    }
    if (ACCENTS.has(command)) {
      this.read(inside, style, depth + 1);
      if (this.extendName(`_${ACCENTS.get(command)}`)) return end;
    }
    const letter = greek(command);
    const last = this.tokens.at(-1);
    if (letter || FUNCTIONS.test(command))
      this.push('name', letter ?? command.slice(1).replace(/^arc/, 'a'), letter ?? command.slice(1), {
        ...style,
        isText: false,
      });
    else if (/^\\(begin|end)$/.test(command)) {
      this.push('command', `${command.slice(1)} ${inside}`, '', style);
      return end;
    } else if (last?.text !== command) this.push('command', command.slice(1), command, style);
    return at;
  }

  read(source: string, style: Pick<Token, 'isText' | 'isUpright'>, depth = 0): void {
    if (depth > MAX_DEPTH) return this.push('command', 'nesting', '', style);
    let at = 0;
    const take = (pattern: RegExp) => {
      pattern.lastIndex = at;
      const match = pattern.exec(source);
      if (match) at = pattern.lastIndex;
      return match;
    };
    while (at < source.length) {
      let match: RegExpExecArray | null;
      const afterNumber =
        !this.spaced &&
        /^(number|\})$/.test(
          this.tokens.at(-1)?.kind === 'number' ? 'number' : (this.tokens.at(-1)?.text ?? ''),
        );
      if (take(IGNORED)) continue;
      if ((match = take(SPACE))) {
        if (style.isText && depth === 0 && match[0].length > 2) this.push('break', 'space', ' ', style);
        this.spaced = true;
      } else if ((match = take(NUMBER))) {
        this.push(
          'number',
          match[0].replace('−', '-').replaceAll('\\,', '').replaceAll('{,}', ','),
          match[0].replace(/[{}\\]/g, ''),
          style,
        );
      } else if ((match = take(LETTERS))) {
        this.push('name', match[0], match[0], style);
      } else if (!afterNumber && (match = take(STRING))) {
        this.push('string', match[1]!.replace(/\\text\{([^{}]*)\}/g, '$1'), match[0], style);
      } else {
        at = this.punctuation(source, take(PUNCTUATION)![0], at, style, depth);
      }
    }
  }

  private punctuation(
    source: string,
    typed: string,
    at: number,
    style: Pick<Token, 'isText' | 'isUpright'>,
    depth: number,
  ): number {
    const symbol = SYMBOLS.get(typed) ?? typed;
    const relation = RELATIONS.get(typed.replace(/^:\s/, ':'));
    if (typed === '_' || symbol === '^') {
      const bare = style.isText && /^(?:[\p{L}\d]|(?<=\d)\.(?=\d))+/u.exec(source.slice(at, at + 60));
      const [inside, end] = bare && typed === '_' ? [bare[0], at + bare[0].length] : argumentAt(source, at);
      const primes = /^(?:\s*(?:\\prime|'))+\s*$/.test(inside)
        ? "'".repeat(inside.match(/\\prime|'/g)!.length)
        : '';
      if (
        typed === '_'
          ? subscriptOf(inside) && this.extendName(`_${subscriptOf(inside)}`)
          : primes && this.extendName(primes)
      )
        return end;
      if (typed !== '_' && (primes || /^\s*(\\circ|°)\s*$/.test(inside))) {
        this.read(primes || '°', style, depth + 1);
        return end;
      }
      this.push('symbol', symbol, typed, style);
      // In LaTeX `x^23` is x² times 3, but those who type it mean the whole number.
      if (typed === '_' || !/^\s*\{/.test(source.slice(at, at + 9))) return at;
      this.group(inside, style, depth);
      return end;
    }
    if (/^[⁻⁺⁰¹²³⁴-⁹]/.test(typed)) this.read(`^{${typed.normalize('NFKC')}}`, style, depth + 1);
    else if (/^[₀-₉]/.test(typed)) this.read(`_{${typed.normalize('NFKC')}}`, style, depth + 1);
    else if (/^[¼-¾⅐-⅞]$/.test(typed))
      this.read(typed.normalize('NFKC').replace(/(\d+)⁄(\d+)/, '\\frac{$1}{$2}'), style, depth + 1);
    else if (relation) this.push('relation', relation, typed.startsWith('\\') ? relation : typed, style);
    else if (BREAKS.has(typed)) this.push('break', typed, ' ', style);
    else if (
      symbol === "'" &&
      !this.spaced &&
      !(style.isText && /^\p{L}/u.test(source.slice(at, at + 1))) &&
      this.extendName("'")
    )
      return at;
    else if (typed === '√') this.push('command', 'sqrt', typed, style);
    else if (/^\\[a-zA-Z]/.test(symbol)) return this.command(source, typed, at, style, depth);
    else if (/[{}]/.test(symbol)) this.push('symbol', symbol, '', style);
    else this.push('symbol', symbol, typed.startsWith('\\') ? symbol : typed, style);
    return at;
  }
}

export function tokensOf(fragments: readonly Fragment[], isVariable: (name: string) => boolean): Token[] {
  const tokenizer = new Tokenizer();
  fragments.forEach(({ isMath, text }, i) => {
    const style = { isText: !isMath, isUpright: !isMath };
    const followsMath =
      fragments[i - 1]?.isMath || (fragments[i - 2]?.isMath && !fragments[i - 1]!.text.trim());
    if (isMath && followsMath) tokenizer.push('break', 'space', ' ', style);
    tokenizer.read(
      isMath ? text.replace(/\t/g, ' ') : text.replace(/(^|\s)\*\*(\S[^*]*)\*\*|`/g, '$1$2'),
      style,
    );
  });
  return withoutIdleBraces(tokenizer.tokens).map((token, i, all) => spelledOut(token, i, all, isVariable));
}

/** Braces that only scope a font, as in `{\rm A}`, mean nothing; nor does a wide space inside any braces. */
function withoutIdleBraces(tokens: readonly Token[]): Token[] {
  const kept: Token[] = [];
  let depth = 0;
  for (const token of tokens) {
    if (token.kind === 'symbol')
      depth = Math.max(0, depth + Number(token.text === '{') - Number(token.text === '}'));
    const before = kept.at(-3);
    const opener = kept.at(-2);
    const inside = kept.at(-1);
    const isArgument = before && (before.kind === 'command' || /^[}^\]]$/.test(before.text));
    if (token.text === '}' && opener?.text === '{' && inside?.kind === 'name' && !isArgument)
      kept.splice(-2, 2, { ...inside, spaced: opener.spaced });
    else if (!(depth > 0 && /^\\q?quad$/.test(token.text))) kept.push(token);
  }
  return kept;
}

/** The tokens with their structure, for showing what could not be read. */
export function spellingOf(tokens: readonly Token[]): string {
  return tokens
    .map(
      ({ kind, text, typed, spaced }) =>
        (spaced ? ' ' : '') + (typed || (kind === 'command' ? `\\${text}` : text)),
    )
    .join('')
    .trim();
}

export function wordsOf(tokens: readonly Token[]): string {
  return tokens
    .map(({ typed, spaced }) => (spaced ? ` ${typed}` : typed))
    .join('')
    .replace(/\s+/g, ' ')
    .replace(/^[\s,;:.|*-]+|[\s,;:.|*]+$/g, '');
}
