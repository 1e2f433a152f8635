import { Unreadable } from '../../draft/terms';
import type { Producer } from '../producers/producer';
import type { Lexicon } from './lexicon';
import { quoted } from './quote';
import type { Token, Tokens } from './tokens';

/** What all the parts of one formula are read with. */
export interface Reading {
  readonly lexicon: Lexicon;
  readonly producer: Producer;
  /** Set by whatever takes one of two readings. */
  isGuess: boolean;
}

/** A place in a row of tokens. */
export class Cursor {
  /** How many brackets are open. Within them `=` compares, and a comma separates. */
  depth = 0;
  /** A space may separate elements. */
  isInList = false;
  /** `|` closes. */
  isInBars = false;

  constructor(
    readonly tokens: Tokens,
    readonly reading: Reading,
    public at = 0,
  ) {}

  /** At the start of other tokens, such as those of a script. */
  over(tokens: Tokens): Cursor {
    return new Cursor(tokens, this.reading);
  }

  /** At the same place, one bracket further in. */
  within(where: Partial<Pick<Cursor, 'isInList' | 'isInBars'>>): Cursor {
    return Object.assign(new Cursor(this.tokens, this.reading, this.at), where, { depth: this.depth + 1 });
  }

  /** Prose ends a formula as the end of the row does. */
  peek(ahead = 0): Token | undefined {
    const token = this.tokens[this.at + ahead];
    return token?.role === 'prose' ? undefined : token;
  }

  next(): Token {
    const token = this.peek();
    if (!token) throw this.stuck();
    this.at++;
    return token;
  }

  /** Takes the next token if it is one of these signs or words. */
  take(...texts: string[]): Token | undefined {
    const token = this.peek();
    return token && token.kind !== 'matrix' && texts.includes(token.text) ? this.next() : undefined;
  }

  expect(text: string): Token {
    const token = this.take(text);
    if (!token) throw this.stuck();
    return token;
  }

  stuck(): Unreadable {
    const token = this.peek();
    return new Unreadable(
      token ? `“${quoted([token]).slice(0, 30)}” is not understood there` : 'it breaks off',
    );
  }
}
