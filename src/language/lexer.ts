import type { Span } from './diagnostic';
import { canonicalName } from './names';

export type TokenKind =
  | 'number'
  /** A single character such as ½; its text is `1/2`. */
  | 'fraction'
  | 'name'
  | 'string'
  | 'symbol'
  /** A foot or inch mark after a number; its text is `'` or `"`. */
  | 'mark'
  | 'comment'
  | 'invalid'
  /** All that stands past `MAX_TOKENS`. */
  | 'excess'
  | 'end';

export interface Token extends Span {
  readonly kind: TokenKind;
  /** The canonical spelling: `*` for `×`, `φ` for `phi`, a string without its quotes. */
  readonly text: string;
  /** Whether white space comes before it. */
  readonly spaced: boolean;
}

export const MAX_TOKENS = 250_000;

const SPACE = /[\s\u200b-\u200d\u2060\u00ad]+/y;
const NUMBER = /(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][-+−–]?\d+)?/y;
const LETTER = String.raw`\p{L}\u2206`;
const NAME_BODY = String.raw`(?:(?!º)[${LETTER}\p{M}\d'′’″₀-₉])`;
const NAME = new RegExp(String.raw`[${LETTER}]${NAME_BODY}*(?:_(?:${NAME_BODY}|_|(?<=\d)\.(?=\d))*)?`, 'uy');
/** A name that no rarer rule could read otherwise. */
const ASCII_NAME = /(?!sq|cu)[A-Za-z]\w*(?![\w'.\x80-\uffff])/y;
const COMMENT = /\/\/[^\n]*/y;
const AREA_OR_VOLUME = /(sq|cu)(?:\. ?| )(in|ft|yd|mi|mm|cm|m)(?![\p{L}\d_])(?:\.(?!\.))?/uy;
const DEGREE = /(Δ?)[°º˚](?:([CFR])(?![\p{L}\d_]))?|[℃℉]/uy;
const MARK = /''|′′|’’|['′’]|["″”“]/y;
const STRING = /["“”]((?:[^"“”\\\n]|\\.)*)["“”]/y;
const SUPERSCRIPT = /([⁻⁺]?)([⁰¹²³⁴-⁹]+)/y;
const FRACTION = /[¼-¾⅐-⅞]/y;
const SYMBOL =
  /:=|->|[−–]>|<=|>=|==|=\?|!=|\.\.\.?|\*\*|=>|=<|<>|&&|[-+*/^<>=()[\]{},;|%.:·⋅∙•×∗÷⁄∕−–—‐‑≤≥⩽⩾≠≔→√…∠∡]/y;

const SPELLINGS = new Map<string, string>(
  Object.entries({
    '*': '· ⋅ ∙ • × ∗',
    '/': '÷ ⁄ ∕',
    '-': '− – — ‐ ‑',
    '<=': '≤ ⩽',
    '>=': '≥ ⩾',
    '!=': '≠',
    '=': '=?',
    ':=': '≔',
    '->': '→ −> –>',
    '..': '... …',
    '∠': '∡',
  }).flatMap(([symbol, variants]) => variants.split(' ').map((variant) => [variant, symbol] as const)),
);

const WORD_OPERATORS = new Set(['and', 'or', 'not']);

function degreeName([sign, delta, scale]: RegExpExecArray): string {
  const letter = scale ?? { '℃': 'C', '℉': 'F' }[sign] ?? '';
  return `${delta && letter ? 'delta' : 'deg'}${letter}`;
}

/** Reads one token at a time. The commonest kinds are told by their first character, since this runs on every line. */
class Scanner {
  readonly tokens: Token[] = [];
  spaced = false;

  constructor(
    private readonly text: string,
    public at: number,
  ) {}

  step(): void {
    const char = this.text[this.at]!;
    if (char === ' ') return this.skip(1);
    const isLetter = (char >= 'a' && char <= 'z') || (char >= 'A' && char <= 'Z');
    let typed: string;
    if (isLetter && (typed = this.scan(ASCII_NAME))) this.name(typed);
    else if (char >= '0' && char <= '9') this.number(this.scan(NUMBER));
    else if (char !== '.' && !this.text.startsWith('//', this.at) && (typed = this.scan(SYMBOL)))
      this.symbol(typed);
    else this.rareToken();
  }

  private scan(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    return pattern.test(this.text) ? this.text.slice(this.at, pattern.lastIndex) : '';
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text);
  }

  private skip(length: number): void {
    this.at += length;
    this.spaced = true;
  }

  private push(kind: TokenKind, text: string, length: number): void {
    this.tokens.push({ kind, text, from: this.at, to: (this.at += length), spaced: this.spaced });
    this.spaced = false;
  }

  private name(typed: string): void {
    this.push(WORD_OPERATORS.has(typed) ? 'symbol' : 'name', canonicalName(typed), typed.length);
  }

  private number(typed: string): void {
    this.push('number', typed.length > 3 ? typed.replace(/[−–]/, '-') : typed, typed.length);
  }

  private symbol(typed: string): void {
    this.push('symbol', SPELLINGS.get(typed) ?? typed, typed.length);
  }

  private rareToken(): void {
    const { text, at } = this;
    const previous = this.tokens.at(-1)?.kind;
    const afterNumber = !this.spaced && (previous === 'number' || previous === 'fraction');
    let found: RegExpExecArray | null;
    if ((found = this.match(SPACE))) {
      this.skip(found[0].length);
    } else if ((found = this.match(COMMENT))) {
      this.push('comment', found[0].slice(2).trim(), found[0].length);
    } else if ((found = this.match(NUMBER))) {
      this.number(found[0]);
    } else if ((found = this.match(SYMBOL))) {
      this.symbol(found[0]);
    } else if (afterNumber && (found = this.match(MARK))) {
      this.push('mark', /^['′’]$/.test(found[0]) ? "'" : '"', found[0].length);
    } else if ((found = this.match(DEGREE))) {
      this.push('name', degreeName(found), found[0].length);
    } else if (text[at] === '‰') {
      this.push('name', '‰', 1);
    } else if ((found = this.match(AREA_OR_VOLUME))) {
      this.push('name', `${found[1]}.${found[2]}`, found[0].length);
    } else if ((found = this.match(NAME))) {
      this.name(found[0]);
    } else if ((found = this.match(STRING))) {
      this.push('string', found[1]!.replace(/\\(["“”\\])/g, '$1'), found[0].length);
    } else if ((found = this.match(SUPERSCRIPT))) {
      this.push('symbol', '^', 0);
      if (found[1]) this.push('symbol', found[1] === '⁻' ? '-' : '+', 1);
      this.push('number', found[2]!.normalize('NFKC'), found[2]!.length);
    } else if ((found = this.match(FRACTION))) {
      this.push('fraction', found[0].normalize('NFKC').replace('⁄', '/'), 1);
    } else {
      const char = String.fromCodePoint(text.codePointAt(at)!);
      this.push('invalid', char, char.length);
    }
  }
}

/** Splits `text[from, to)` into tokens. It never throws: what it cannot read is an `invalid` token. */
export function tokenize(source: string, from = 0, to = source.length): Token[] {
  const scanner = new Scanner(to === source.length ? source : source.slice(0, to), from);
  const { tokens } = scanner;
  while (scanner.at < to) {
    if (tokens.length === MAX_TOKENS)
      return [
        ...tokens.slice(0, 8),
        { kind: 'excess', text: '', from: scanner.at, to, spaced: scanner.spaced },
      ];
    scanner.step();
  }
  return tokens;
}

export function withoutComments(tokens: Token[]): Token[] {
  const isCode = ({ kind }: Token) => kind !== 'comment';
  return tokens.every(isCode) ? tokens : tokens.filter(isCode);
}

export function isSymbol(token: Token | undefined, text: string): boolean {
  return token?.kind === 'symbol' && token.text === text;
}

/** `=?` is read as `=` wherever its doubt does not matter. */
export function isUnsureSign(token: Token): boolean {
  return isSymbol(token, '=') && token.to - token.from === '=?'.length;
}

const BINARY_OPERATORS: ReadonlySet<string> = new Set(
  '+ - * / ^ < <= > >= == != and or .. -> := ,'.split(' '),
);

export function isBinaryOperator(token: Token | undefined): boolean {
  return token?.kind === 'symbol' && BINARY_OPERATORS.has(token.text);
}

/** 1 for an opening bracket of any shape, -1 for a closing one, and otherwise 0. */
export function depthChange({ kind, text }: Token): number {
  if (kind !== 'symbol') return 0;
  if (text === '(' || text === '[' || text === '{') return 1;
  return text === ')' || text === ']' || text === '}' ? -1 : 0;
}

/** A string as it is typed in a sheet. */
export function quote(text: string): string {
  return `"${text.replace(/["“”\\]/g, '\\$&')}"`;
}
