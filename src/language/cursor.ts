import { type Diagnostic, fail, replaceWith, type Span } from './diagnostic';
import { depthChange, isSymbol, type Token } from './lexer';
import type { Scope } from './syntax';

const MISSPELT_OPERATORS = new Map([
  ['**', '^'],
  ['=>', '>='],
  ['=<', '<='],
  ['<>', '!='],
  ['&&', 'and'],
  [':', ':='],
]);

/** The position of a parse within one statement, with what it has learned so far. */
export class Cursor {
  position = 0;
  /** Parameters of the function being defined. */
  locals: readonly string[] = [];
  readonly warnings: Diagnostic[] = [];
  private readonly end: Token;

  constructor(
    readonly source: string,
    private readonly tokens: readonly Token[],
    readonly scope: Scope,
    emptyAt = 0,
  ) {
    const to = tokens.at(-1)?.to ?? emptyAt;
    this.end = { kind: 'end', text: '', from: to, to, spaced: true };
  }

  peek(ahead = 0): Token {
    // Reading past an end of an array would slow every other read.
    const at = this.position + ahead;
    return (at >= 0 && at < this.tokens.length && this.tokens[at]) || this.end;
  }

  next(): Token {
    const token = this.peek();
    this.position++;
    return token;
  }

  at(symbol: string, ahead = 0): boolean {
    return isSymbol(this.peek(ahead), symbol);
  }

  atWord(word: string, ahead = 0): boolean {
    const token = this.peek(ahead);
    return token.kind === 'name' && token.text === word;
  }

  /** Whether the symbol comes next with no space on either side. */
  atTight(symbol: string, ahead = 0): boolean {
    return this.at(symbol, ahead) && !this.peek(ahead).spaced && !this.peek(ahead + 1).spaced;
  }

  take(symbol: string): Token | undefined {
    return this.at(symbol) ? this.next() : undefined;
  }

  /** Takes a `+` or `-` if one comes next. */
  takeSign(): 1 | -1 {
    if (this.take('-')) return -1;
    this.take('+');
    return 1;
  }

  expect(symbol: string): Token {
    return this.take(symbol) ?? this.unexpected(`\`${symbol}\``);
  }

  expectWord(word: string): Token {
    return this.atWord(word) ? this.next() : this.unexpected(`\`${word}\``);
  }

  expectName(): string {
    return this.peek().kind === 'name' ? this.next().text : this.unexpected('a name');
  }

  /** Items with commas between them. */
  separated<T>(read: () => T): [T, ...T[]] {
    const items: [T, ...T[]] = [read()];
    while (this.take(',')) items.push(read());
    return items;
  }

  /** The tokens from `ahead` on, up to and with the bracket that closes one opened before them. */
  *untilClosed(ahead: number): Generator<{ token: Token; depth: number }> {
    for (let depth = 0; depth >= 0 && this.peek(ahead).kind !== 'end'; ahead++) {
      const token = this.peek(ahead);
      yield { token, depth };
      depth += depthChange(token);
    }
  }

  /** Runs `read`, and undoes it unless it gives a result. */
  attempt<T>(read: () => T | undefined): T | undefined {
    const { position } = this;
    const warningCount = this.warnings.length;
    const result = read();
    if (result === undefined) {
      this.position = position;
      this.warnings.length = warningCount;
    }
    return result;
  }

  /** The span from `start` to the last token taken. */
  since(start: Span): Span {
    return { from: start.from, to: this.peek(-1).to };
  }

  textOf(span: Span): string {
    return this.source.slice(span.from, span.to);
  }

  /** Whether the name is a variable or function of the sheet at this point. */
  isDefined(name: string): boolean {
    return this.locals.includes(name) || this.scope.kindAbove(name) !== undefined;
  }

  close(opener: Token, closer: string): Token {
    const token = this.take(closer);
    if (token) return token;
    if (this.peek().kind !== 'end') this.unexpected(`\`${closer}\``);
    const fix = replaceWith(this.end, closer, `Add \`${closer}\` at the end`);
    return fail('unclosed-bracket', `This \`${opener.text}\` is never closed.`, opener, [fix]);
  }

  /** Fails on the next token, saying what should have stood there. */
  unexpected(wanted: string): never {
    const token = this.peek();
    const typed = this.textOf(token) || token.text;
    if (token.kind === 'end') {
      const last = this.peek(-1);
      const after = last.kind === 'end' ? '' : ` after \`${this.textOf(last)}\``;
      fail('incomplete', `The line is not finished: ${wanted} must follow${after}.`, last);
    }
    if (token.kind === 'invalid' && /["“”]/.test(typed)) {
      fail(
        'unclosed-string',
        'This text has no closing quote. An inch mark goes straight after its number.',
        token,
      );
    }
    if (typed === '?') fail('placeholder', 'This is still to be filled in.', token);
    if (token.kind === 'invalid') {
      const hint = typed === '$' || typed === '\\' ? ' To bring in LaTeX, use Import text.' : '';
      fail('unexpected-character', `\`${typed}\` has no meaning in a formula.${hint}`, token);
    }
    const meant = token.kind === 'symbol' ? MISSPELT_OPERATORS.get(token.text) : undefined;
    if (meant) {
      const span = token.text === ':' && this.at('=', 1) ? { from: token.from, to: this.peek(1).to } : token;
      fail('unknown-operator', `\`${typed}\` is not an operator here. Write \`${meant}\`.`, span, [
        replaceWith(span, meant),
      ]);
    }
    if (this.at('=')) {
      fail('single-equals', 'To test for equality write `==`.', token, [replaceWith(token, '==')]);
    }
    return fail('unexpected-token', `Expected ${wanted}, but found \`${typed}\`.`, token);
  }
}
