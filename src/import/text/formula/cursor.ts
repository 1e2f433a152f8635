import { Unreadable } from '../../draft/terms';
import type { Vocabulary } from '../names';
import type { Token } from '../tokens';

const END: Token = {
  kind: 'break',
  text: 'end',
  typed: '',
  spaced: true,
  isText: false,
  isUpright: false,
  place: -1,
  row: 0,
};
const MAX_DEPTH = 60;

/** A place among tokens, and the brackets that are open there. */
export class TokenCursor {
  depth = 0;
  inBars = false;

  constructor(
    readonly tokens: readonly Token[],
    readonly names: Vocabulary,
    public position = 0,
  ) {}

  peek(ahead = 0): Token {
    return this.tokens[this.position + ahead] ?? END;
  }

  at(symbol: string, ahead = 0): boolean {
    return this.peek(ahead).kind === 'symbol' && this.peek(ahead).text === symbol;
  }

  take(symbol: string): boolean {
    return this.at(symbol) && ++this.position > 0;
  }

  stuck(): never {
    const { kind, text, typed } = this.peek();
    throw new Unreadable(
      kind === 'command'
        ? `\\${text} is not supported`
        : `cannot read on from “${typed.trim() || 'the end'}”`,
    );
  }

  next(): Token {
    const token = this.peek();
    this.position++;
    return token;
  }

  enclosed<Result>(closer: string, read: () => Result): Result {
    const { inBars } = this;
    if (++this.depth > MAX_DEPTH) throw new Unreadable('it is nested too deeply');
    this.position++;
    this.inBars = closer === '|';
    const result = read();
    if (!this.take(closer)) this.stuck();
    this.inBars = inBars;
    this.depth--;
    return result;
  }
}
