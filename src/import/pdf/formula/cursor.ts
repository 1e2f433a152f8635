import { Unreadable } from '../../draft/terms';
import type { Producer } from '../producers/producer';
import type { Formula } from './formula';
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

/** The parser's own rules, for the modules that it calls to call back. */
export type Grammar = Record<
  'range' | 'condition' | 'sum' | 'term' | 'factors' | 'power',
  (cursor: Cursor) => Formula
>;

const DEEPEST = 100;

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
    private readonly grammar: Grammar,
    public at = 0,
  ) {}

  /** At the start of other tokens, such as those of a script. */
  over(tokens: Tokens, reading = this.reading): Cursor {
    return new Cursor(tokens, reading, this.grammar);
  }

  /** Throws `Unreadable`. */
  read(rule: keyof Grammar): Formula {
    return this.grammar[rule](this);
  }

  /** Reads all of other tokens as one formula. */
  whole(tokens: Tokens): Formula {
    const inner = this.over(tokens).within({});
    const formula = inner.read('range');
    if (inner.at < tokens.length) throw inner.stuck();
    return formula;
  }

  /** At the same place, one bracket further in. */
  within(where: Partial<Pick<Cursor, 'isInList' | 'isInBars'>>): Cursor {
    if (this.depth > DEEPEST) throw new Unreadable('its brackets are nested too deeply');
    return Object.assign(new Cursor(this.tokens, this.reading, this.grammar, this.at), where, {
      depth: this.depth + 1,
    });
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
