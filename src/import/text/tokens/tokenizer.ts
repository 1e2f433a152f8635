import {
  ACCENTS,
  argumentAt,
  BREAKS,
  FUNCTIONS,
  greek,
  IGNORED,
  OTHER_FONTS,
  RELATIONS,
  SI_UNITS,
  subscriptOf,
  SYMBOLS,
  TEXT_FONTS,
  UPRIGHT_FONTS,
} from './spellings';
import type { Style, Token } from './token';

const SPACE = /[^\S\t]+|~|\\[,;: ]|\\(?:thinspace|enspace|space)(?![a-zA-Z])/y;
const NUMBER =
  /(?:\d+(?:(?:,|\{,\})\d+|\\,\d{3}(?!\d))*(?:\.(?!\.)\d+(?:,\d+)?)?|\.\d+)(?:[eE][-+−]?\d+(?![.\d]))?/y;
const LETTERS = /(?:sq|cu)\.(?:in|ft)\b|(?:(?!º)\p{L})+\d*/uy;
/** The `f'c` of plain text, but not `I'd` or `x's`. */
const PRIMED = /(?!I)\p{L}['′’](?!s\b)[a-z]{1,2}(?![\p{L}_])/uy;
const STRING = /["“]([^"“”\n]{1,80})["”]/y;
const PUNCTUATION = /\\[a-zA-Z]+|\\[^]|:\s?=|[<>!]=|\*\*|\.{2,3}|[⁻⁺]?[⁰¹²³⁴-⁹]+|[₀-₉]+|[^]/uy;

const MAX_DEPTH = 100;

export class Tokenizer {
  readonly tokens: Token[] = [];
  private spaced = true;
  private row = 0;

  push(kind: Token['kind'], text: string, typed: string, style: Style): void {
    this.tokens.push({
      kind,
      text,
      typed,
      spaced: this.spaced,
      place: this.tokens.length,
      row: this.row,
      ...style,
    });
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

  private group(inside: string, style: Style, depth: number): void {
    this.push('symbol', '{', '', style);
    this.read(inside, { ...style, isText: false }, depth + 1);
    this.push('symbol', '}', '', style);
  }

  /** Returns where the command and its arguments end. */
  private command(source: string, command: string, at: number, style: Style, depth: number): number {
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

  read(source: string, style: Style, depth = 0): void {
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
        this.row += match[0].split('\n').length - 1;
      } else if ((match = take(NUMBER))) {
        this.push(
          'number',
          match[0].replace('−', '-').replaceAll('\\,', '').replaceAll('{,}', ','),
          match[0].replace(/[{}\\]/g, ''),
          style,
        );
      } else if (style.isText && (match = take(PRIMED))) {
        this.push('name', match[0].replace(/['′’]/, "'_"), match[0], style);
      } else if ((match = take(LETTERS))) {
        this.push('name', match[0], match[0], style);
      } else if (!afterNumber && (match = take(STRING))) {
        this.push('string', match[1]!.replace(/\\text\{([^{}]*)\}/g, '$1'), match[0], style);
      } else {
        at = this.punctuation(source, take(PUNCTUATION)![0], at, style, depth);
      }
    }
  }

  private punctuation(source: string, typed: string, at: number, style: Style, depth: number): number {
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
