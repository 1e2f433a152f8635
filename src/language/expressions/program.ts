// The lines of a block in braces.
import type { Cursor } from '../cursor';
import { fail, replaceWith } from '../diagnostic';
import { depthChange, isBinaryOperator, isSymbol, type Token } from '../lexer';
import { type Expr, findNode, type Step } from '../syntax';

/** Puts a `;` at each line break that ends a line of a block. */
export function withLineEnds(tokens: readonly Token[], source: string): readonly Token[] {
  if (!source.includes('{')) return tokens;
  const open: string[] = [];
  return tokens.flatMap((token, i) => {
    const last = tokens[i - 1];
    const goesOn =
      !last ||
      isBinaryOperator(last) ||
      token.text === 'else' ||
      (isSymbol(token, '{') && !isSymbol(last, '}'));
    const ends = open.at(-1) === '{' && !goesOn && source.slice(last.to, token.from).includes('\n');
    if (depthChange(token) > 0) open.push(token.text);
    else if (depthChange(token) < 0) open.pop();
    return ends
      ? [{ ...last, kind: 'symbol' as const, text: ';', from: last.to, spaced: true }, token]
      : token;
  });
}

export interface Reader {
  expression(): Expr;
  full(): Expr;
  /** Reads what stands between a bracket, already taken, and its closer. */
  bracketed<T>(opener: Token, closer: string, read: () => T): T;
}

/** Reads the lines of a block. */
export class ProgramParser {
  private loops = 0;

  constructor(
    private readonly cursor: Cursor,
    private readonly reader: Reader,
  ) {}

  /** A block that is an expression, with the cursor on its `{`. Its names end with it. */
  block(): Expr {
    const { cursor } = this;
    const opener = cursor.peek();
    const { locals } = cursor;
    const steps = this.body(true);
    cursor.locals = locals;
    if (steps.length === 0)
      fail('incomplete', 'A block needs a last line to give its value.', cursor.since(opener));
    return { kind: 'block', steps, ...cursor.since(opener) };
  }

  private body(isOutermost = false): Step[] {
    const { cursor } = this;
    if (cursor.at(';') && isBinaryOperator(cursor.peek(1)))
      this.failLeadingOperator(cursor.peek(-1), cursor.peek(1));
    const opener = cursor.expect('{');
    const steps = this.reader.bracketed(opener, '}', () => {
      const lines: Step[] = [];
      for (;;) {
        const end = cursor.peek(-1);
        while (cursor.take(';'));
        if (cursor.at('}') || cursor.peek().kind === 'end') return lines;
        const first = cursor.peek();
        if (isBinaryOperator(first) && first.text !== '-') this.failLeadingOperator(end, first);
        const step = this.step();
        if (isSymbol(first, '-') && this.mayGoOnFrom(lines.at(-1), step))
          this.failLeadingOperator(end, first);
        lines.push(step);
        if (!cursor.at('}') && !cursor.at(';') && cursor.peek().kind !== 'end' && !cursor.at('}', -1))
          cursor.unexpected('the end of the line');
      }
    });
    if (isOutermost) rejectUnusedValues(steps, true);
    return steps;
  }

  /** Whether a line that starts with `-` could be the rest of the one above. */
  private mayGoOnFrom(above: Step | undefined, step: Step): boolean {
    if (!above || !('value' in above) || !('value' in step) || isRaising(above)) return false;
    const between = this.cursor.source.slice(above.to, step.from);
    if (above.kind !== 'assign') return between.includes('\n');
    if (/^.\s/.test(this.cursor.textOf(step))) return true;
    // In `y := 2*x` and then `-y`, the second line needs the first to be finished.
    const usesIt = findNode(step.value, (part) => part.kind === 'name' && above.names.includes(part.name));
    return between.includes('\n') && !/\n\s*\n/.test(between) && !usesIt;
  }

  /** `end` is the last token of the line above. */
  private failLeadingOperator(end: Token, operator: Token): never {
    const gap = { from: end.to, to: operator.to };
    const between = this.cursor.source.slice(end.to, operator.from);
    const comments = between.includes('//') ? between : '';
    const join = replaceWith(gap, ` ${this.cursor.textOf(operator)}${comments}`, 'Join it to the line above');
    return fail(
      'leading-operator',
      'A line cannot start with an operator. End the line above with it, or put this value in brackets.',
      operator,
      isSymbol(end, '{') ? [] : [join],
    );
  }

  private loopBody(): Step[] {
    this.loops++;
    const body = this.body();
    this.loops--;
    return body;
  }

  /** `if(c, a, b)` is the function; `if (c) {` is the statement. */
  private atIfStatement(): boolean {
    const { cursor } = this;
    if (!cursor.at('(', 1)) return true;
    return ![...cursor.untilClosed(2)].some(({ token, depth }) => depth === 0 && isSymbol(token, ','));
  }

  private define(name: string): string {
    if (!this.cursor.locals.includes(name)) this.cursor.locals = [...this.cursor.locals, name];
    return name;
  }

  private step(): Step {
    const { cursor, reader } = this;
    const first = cursor.peek();
    const word = first.kind === 'name' && !cursor.at(':=', 1) ? first.text : '';
    if (word === 'if' && this.atIfStatement()) return this.ifStep();
    if (word === 'try' && cursor.at('{', 1)) {
      cursor.next();
      const body = this.body();
      cursor.expectWord('else');
      return { kind: word, body, otherwise: this.body(), ...cursor.since(first) };
    }
    if (word === 'while') {
      cursor.next();
      return { kind: word, condition: reader.expression(), body: this.loopBody(), ...cursor.since(first) };
    }
    if (word === 'for') {
      cursor.next();
      const name = cursor.expectName();
      cursor.expectWord('in');
      const values = reader.full();
      return { kind: word, name: this.define(name), values, body: this.loopBody(), ...cursor.since(first) };
    }
    if (word === 'return') {
      cursor.next();
      return { kind: word, value: reader.full(), ...cursor.since(first) };
    }
    if (word === 'break' || word === 'continue') {
      if (this.loops === 0) fail('unexpected-token', `\`${word}\` belongs in a loop.`, first);
      cursor.next();
      return { kind: word, ...cursor.since(first) };
    }
    if (!this.atAssignment()) return { kind: 'value', value: reader.full(), ...cursor.since(first) };
    const targets = this.targets();
    cursor.next();
    const value = reader.full();
    for (const name of targets.names) this.define(name);
    return { kind: 'assign', ...targets, value, ...cursor.since(first) };
  }

  private ifStep(): Step {
    const { cursor, reader } = this;
    const first = cursor.peek();
    const branches = [];
    let otherwise: Step[] | undefined;
    while (!otherwise) {
      cursor.next();
      branches.push({ condition: reader.expression(), body: this.body() });
      if (!cursor.atWord('else')) break;
      cursor.next();
      if (!cursor.atWord('if')) otherwise = this.body();
    }
    return { kind: 'if', branches, otherwise, ...cursor.since(first) };
  }

  /** Whether `x :=`, `v[i] :=` or `[x, y] :=` comes next. */
  private atAssignment(): boolean {
    const { cursor } = this;
    let ahead = cursor.peek().kind === 'name' ? 1 : 0;
    if (cursor.at('[', ahead)) ahead += 1 + [...cursor.untilClosed(ahead + 1)].length;
    return ahead > 0 && cursor.at(':=', ahead);
  }

  private targets(): { names: string[]; indices?: Expr[] } {
    const { cursor, reader } = this;
    const list = <T>(read: () => T) => reader.bracketed(cursor.next(), ']', () => cursor.separated(read));
    if (cursor.at('[')) return { names: list(() => cursor.expectName()) };
    const names = [cursor.next().text];
    return cursor.at('[') ? { names, indices: list(() => reader.expression()) } : { names };
  }
}

function isRaising(step: Step): boolean {
  return step.kind === 'value' && step.value.kind === 'call' && step.value.name === 'error';
}

/** A value anywhere but at the end would be thrown away, and its author may think that it is returned. */
function rejectUnusedValues(steps: readonly Step[], isLast: boolean): void {
  steps.forEach((step, i) => {
    const givesValue = isLast && i === steps.length - 1;
    if (step.kind === 'value' && !givesValue && !isRaising(step))
      fail(
        'unused-value',
        'This value is not used. Write `return` before it, or give it a name with `:=`.',
        step,
      );
    if (step.kind === 'if')
      for (const body of [...step.branches.map((branch) => branch.body), step.otherwise ?? []])
        rejectUnusedValues(body, givesValue);
    if (step.kind === 'try')
      for (const body of [step.body, step.otherwise]) rejectUnusedValues(body, givesValue);
    if (step.kind === 'for' || step.kind === 'while') rejectUnusedValues(step.body, false);
  });
}
