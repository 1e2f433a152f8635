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
  /** Tells it from the other tokens of its piece, and stays with its copies. */
  readonly place: number;
  /** How many line breaks of its piece stand before it. */
  readonly row: number;
  /** It is the first token of some math that follows words. */
  readonly opensMath?: boolean;
  /** It is a name that we made of these words. */
  readonly label?: string;
  /** A word beside it that was left out of the formula, such as the `arm` of `5 ft arm`. */
  readonly aside?: string;
}

export type Style = Pick<Token, 'isText' | 'isUpright'>;

export function isSymbol(token: Token | undefined, symbols: string): boolean {
  return token?.kind === 'symbol' && symbols.includes(token.text);
}

export function isRelation(token: Token | undefined): boolean {
  return token?.kind === 'relation';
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
