// How deep a parse is within a formula. Later stages recurse over the tree, so its depth is capped here.
import type { Cursor } from '../cursor';
import { fail } from '../diagnostic';
import type { Token } from '../lexer';

const MAX_NESTING = 200;
const MAX_CHAIN = 500;

export class Nesting {
  /** What closes the innermost open bracket: `)`, `]`, `}` or `|`. */
  closer: string | undefined;
  /** Operations that lean on the one before. A level of precedence restores it when its run ends. */
  chain = 0;
  private depth = 0;

  constructor(private readonly cursor: Cursor) {}

  nested<T>(read: () => T): T {
    if (++this.depth > MAX_NESTING) this.failTooComplex(`is nested more than ${MAX_NESTING} deep`);
    const result = read();
    this.depth--;
    return result;
  }

  lengthenChain(): void {
    if (++this.chain > MAX_CHAIN) this.failTooComplex(`chains more than ${MAX_CHAIN} operations`);
  }

  /** Reads what stands between a bracket, already taken, and its closer. */
  bracketed<T>(opener: Token, closer: string, read: () => T): T {
    const outer = this.closer;
    this.closer = closer;
    const result = this.nested(read);
    this.closer = outer;
    this.cursor.close(opener, closer);
    return result;
  }

  private failTooComplex(how: string): never {
    fail('too-complex', `This formula ${how}. Split it over several lines.`, this.cursor.peek());
  }
}
