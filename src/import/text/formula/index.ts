import { quote } from '../../../language/lexer';
import { canonicalName } from '../../../language/names';
import * as T from '../../draft/terms';
import { Rank, type Term, Unreadable } from '../../draft/terms';
import type { Vocabulary } from '../names';
import type { Token } from '../tokens';
import { TokenCursor } from './cursor';
import { atFactor, atUnit, atWords } from './juxtaposition';
import { readNumber } from './numbers';

export { atEquation } from './juxtaposition';

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };

/** Reads the longest formula that starts at `position`. Throws `Unreadable` where that would take a guess. */
export class FormulaReader extends TokenCursor {
  /** The formula that starts at `start`, and where it ends. Nothing if none can be read. */
  static attempt(
    tokens: readonly Token[],
    names: Vocabulary,
    start = 0,
  ): { term: Term; end: number } | undefined {
    const reader = new FormulaReader(tokens, names, start);
    try {
      return { term: reader.full(), end: reader.position };
    } catch (thrown) {
      if (thrown instanceof Unreadable) return undefined;
      throw thrown;
    }
  }

  /** A formula, or a range such as `0, 0.5 .. 30`. */
  full(): Term {
    const first = this.sum();
    const { position } = this;
    const isStepped =
      this.at(',') && this.tokens.slice(position, position + 8).some(({ text }) => text === '..');
    const second = isStepped && this.take(',') ? this.sum() : undefined;
    if (second) this.take(',');
    if (this.take('..')) {
      this.take(',');
      return T.range(first, second, this.sum());
    }
    this.position = position;
    return first;
  }

  private condition(): Term {
    let left = this.sum();
    for (
      let isChained = false;
      this.peek().kind === 'relation' && this.peek().text !== ':=';
      isChained = true
    ) {
      const { text } = this.next();
      left = T.infix(
        isChained ? { ...left, rank: Rank.Sum } : left,
        text === '=' ? '==' : text,
        this.sum(),
        Rank.Comparison,
      );
    }
    return left;
  }

  private sum(): Term {
    let left = this.product();
    while ((this.at('+') || this.at('-')) && !atWords(this, 1))
      left = T.infix(left, this.next().text, this.product(), Rank.Sum);
    return left;
  }

  private product(): Term {
    const isNegative = this.take('-');
    if (!isNegative) this.take('+');
    let left = this.sideBySide(undefined);
    while (this.at('*') || this.at('/')) {
      const isDivision = this.next().text === '/';
      if (this.take('-')) left = (isDivision ? T.over : T.times)(left, T.negate(this.sideBySide(undefined)));
      else left = isDivision ? this.divided(left) : this.sideBySide(left);
    }
    return isNegative ? T.negate(left) : left;
  }

  private divided(above: Term): Term {
    const first = this.power(above.literal !== undefined || above.phrase !== undefined);
    const isFraction = /^\d+$/.test(above.text) && /^\d+$/.test(first.text);
    if (isFraction && atUnit(this, true))
      return this.runOn(
        T.atom(`${above.text}/${first.text}`, { number: `${above.text}/${first.text}` }),
        undefined,
      );
    if (!atFactor(this, first)) return T.over(above, first);
    const isOneFactor =
      atUnit(this, true) ||
      (first.number && !isFraction && !this.peek().spaced && this.peek().kind === 'name');
    if (!isOneFactor) throw new Unreadable('it is unclear how much stands under the slash');
    return T.over(above, this.runOn(first, undefined));
  }

  /** Factors with nothing between them, multiplied on to `left`. */
  private sideBySide(left: Term | undefined): Term {
    const first = this.power(
      left?.literal !== undefined || left?.phrase !== undefined,
      left?.number !== undefined,
    );
    const isPowerOfTen = left?.number && first.number?.startsWith('10^');
    return left && (isPowerOfTen || first.phrase)
      ? this.runOn(T.times(left, first), undefined)
      : this.runOn(first, left);
  }

  /** The slash of `9.81 m/s²` belongs to the unit, wherever the quantity stands. */
  private atPerUnit({ literal, number }: Term): boolean {
    const isTight = this.at('/') && !this.peek().spaced && !this.peek(1).spaced;
    return (
      isTight && !!literal && !number && atUnit(this, true, 1) && !this.names.isVariable(this.peek(1).text)
    );
  }

  /** A number keeps its units, and whatever else follows goes on to `left`. */
  private runOn(first: Term, left: Term | undefined): Term {
    let done = left;
    let last = first;
    while (this.atPerUnit(last) || atFactor(this, last)) {
      if (this.take('/')) {
        last = T.over(last, this.power(true, true));
        continue;
      }
      const isMoment = this.at('-') && ++this.position;
      const next = this.power(last.literal !== undefined, last.number !== undefined || !!isMoment);
      if (next.phrase && (last.literal || last.phrase)) last = T.times(last, next);
      else [done, last] = [done ? T.times(done, last) : last, next];
    }
    return done ? T.times(done, last) : last;
  }

  private power(unitsFit: boolean, afterNumber = false): Term {
    const [lead, stem] = this.primary(unitsFit, afterNumber);
    let base = stem;
    if (this.take('^')) base = T.raise(base, this.exponent());
    if (this.take('%'))
      base = T.atom(`${T.wrapped(base, Rank.Atom)}%`, {
        rank: Rank.Quantity,
        literal: base.number && `${base.number}%`,
      });
    for (const factor of lead.toReversed()) base = T.times(factor, base);
    return base;
  }

  private exponent(): Term {
    const isNegative = this.take('-');
    const [lead, base] = this.primary(false, false);
    if (lead.length) this.stuck();
    const whole = this.take('^') ? T.raise(base, this.exponent()) : base;
    return isNegative ? T.negate(whole) : whole;
  }

  private arguments(): Term[] {
    return this.enclosed(CLOSERS[this.peek().text]!, () => {
      const items = [this.condition()];
      while (this.take(',') || this.take(';')) items.push(this.condition());
      return items;
    });
  }

  private braces(unitsFit = false): Term {
    if (!this.at('{')) this.stuck();
    return this.enclosed('}', () => (unitsFit && atUnit(this, true) ? this.units() : this.sum()));
  }

  /** What stands above or below the line in a fraction of units. */
  private units(): Term {
    let phrase = this.power(true, true);
    while (!this.at('}')) {
      const isDivision = this.take('/');
      if (!isDivision) this.take('*');
      phrase = (isDivision ? T.over : T.times)(phrase, this.power(true, true));
    }
    return phrase;
  }

  /** The second is the base of any power that follows; the first holds factors split off in front of it. */
  private primary(unitsFit: boolean, afterNumber: boolean): [lead: Term[], base: Term] {
    const { kind, text } = this.peek();
    if (kind === 'name') return this.named(unitsFit, afterNumber);
    if (kind === 'number') return [[], readNumber(this)];
    if (kind === 'string') return [[], T.atom(quote(this.next().text), { literal: quote(text) })];
    if (kind === 'command') return [[], this.command(afterNumber)];
    if (this.take('°')) {
      const scale = /^[CF]$/.test(this.peek().text) ? this.next().text : '';
      return [[], T.unit(`deg${scale}`, this.names.isVariable)];
    }
    if (this.at('|')) return [[], T.call('abs', [this.enclosed('|', () => this.sum())])];
    if (kind !== 'symbol' || !CLOSERS[text]) this.stuck();
    const items = this.arguments();
    if (items.length > 1 && text !== '[') throw new Unreadable('a list stands where a value should');
    return [[], items.length > 1 ? T.list([items]) : items[0]!];
  }

  private command(afterNumber: boolean): Term {
    const { text } = this.peek();
    if (!/^(frac|sqrt|begin (cases|[bp]matrix))$/.test(text)) this.stuck();
    this.position++;
    if (text === 'frac') {
      const above = this.braces(afterNumber);
      const below = this.braces(afterNumber && (above.phrase !== undefined || above.text === '1'));
      if (above.phrase && afterNumber && !below.phrase && !below.name)
        throw new Unreadable('a unit is divided by a number, which may be a misread unit');
      const isFraction =
        /^\d+$/.test(above.text) &&
        /^\d+$/.test(below.text) &&
        (atUnit(this, true) || (this.at('*') && atUnit(this, true, 1)));
      return { ...T.over(above, below), ...(isFraction && { number: `${above.text}/${below.text}` }) };
    }
    if (text !== 'sqrt') return this.grid(text.slice('begin '.length));
    const degree = this.at('[') && this.enclosed(']', () => this.sum());
    const [lead, radicand] = this.primary(false, false);
    if (lead.length) this.stuck();
    return degree ? T.call('nthroot', [radicand, degree]) : T.call('sqrt', [radicand]);
  }

  private grid(kind: string): Term {
    const rows: Term[][] = [[]];
    while (this.peek().text !== `end ${kind}`) {
      const { kind: type, text } = this.peek();
      if (text === '\\\\') rows.push([]);
      const isFiller =
        (type === 'break' && text !== 'end') ||
        (kind === 'cases' && /^(,|\.|if|for|when|otherwise|else)$/.test(text));
      if (isFiller) this.position++;
      else rows.at(-1)!.push(this.condition());
    }
    this.position++;
    const filled = rows.filter((row) => row.length > 0);
    if (kind !== 'cases') return T.list(filled.every((row) => row.length === 1) ? [filled.flat()] : filled);
    if (filled.some((row, i) => row.length !== 2 && (row.length !== 1 || i < filled.length - 1)))
      throw new Unreadable('a case lacks its condition');
    const otherwise = filled.at(-1)?.length === 2 ? [T.atom('"no case applies"')] : [];
    return T.call('if', [...filled.flatMap((row) => row.toReversed()), ...otherwise]);
  }

  private named(unitsFit: boolean, afterNumber: boolean): [lead: Term[], base: Term] {
    const { names } = this;
    const isUnit =
      atUnit(this, afterNumber) || (unitsFit && atUnit(this, true) && !names.isVariable(this.peek().text));
    const { text, isText } = this.next();
    const name = canonicalName(text);
    // Once `φM_n` is defined, `\phi M_n` is that name.
    const compound = canonicalName(text + this.peek().text);
    if (/^[α-ωΑ-Ω]$/.test(text) && this.peek().kind === 'name' && names.isVariable(compound)) {
      this.position++;
      return [[], T.variable(compound)];
    }
    if (isUnit) return [[], T.unit(text, names.isVariable)];
    if (names.isFunction(name) || /^log_\d+$/.test(name)) return [[], this.call(name)];
    if (name === 'e' && !names.isVariable(name) && !this.at('^'))
      throw new Unreadable('“e” is not defined, and may be a misread digit');
    const parts = (!names.isVariable(name) && (!isText || text.length <= 3) && names.split(text)) || [name];
    const base = T.variable(parts.pop()!);
    const isCall =
      !names.isVariable(base.name!) &&
      base.name !== 'π' &&
      this.at('(') &&
      !this.peek().spaced &&
      parts.length === 0;
    return [parts.map(T.variable), isCall ? T.call(name, this.arguments()) : base];
  }

  private call(name: string): Term {
    const exponent = this.take('^') ? this.exponent() : undefined;
    const isBracketed = this.peek().kind === 'symbol' && CLOSERS[this.peek().text];
    let args: Term[];
    if (isBracketed) {
      args = this.arguments();
    } else {
      // `\sin 2\theta \cos\theta`: a number and a symbol at most belong to the sine.
      const first = this.power(false);
      args = [
        first.number &&
        (this.at('°') || (this.peek().kind === 'name' && !this.names.isFunction(this.peek().text)))
          ? T.times(first, this.power(true, true))
          : first,
      ];
      if (this.at('/')) throw new Unreadable(`it is unclear how much ${name} applies to`);
    }
    // Nobody means the sine of 30 radians.
    if (/^(sin|cos|tan|cot|sec|csc)$/.test(name) && !exponent?.text.startsWith('-'))
      args = args.map((arg) =>
        Number(arg.number) > 2 * Math.PI ? T.times(arg, T.unit('deg', this.names.isVariable)) : arg,
      );
    const [, base] = /^log_(\d+)$/.exec(name) ?? [];
    if (exponent?.text === '-1' && /^(sin|cos|tan)$/.test(name)) return T.call(`a${name}`, args);
    const result = base ? T.call('log', [...args, T.number(base)]) : T.call(name, args);
    return exponent ? T.raise(result, exponent) : result;
  }
}
