import type { Cursor } from '../cursor';
import { fail, LocatedError, replaceWith } from '../diagnostic';
import { readDisplaySpec } from './display-spec';
import { ExpressionParser } from '../expressions/expression';
import type { Token } from '../lexer';
import { readPrinted } from './printed';
import { type Expr, isLiteral, type Printed, type Shown, type Statement } from '../syntax';

export function expectEnd(cursor: Cursor): void {
  if (cursor.peek().kind === 'end') return;
  if (cursor.at(')') || cursor.at(']') || cursor.at('}')) {
    const bracket = cursor.peek();
    fail('unopened-bracket', `This \`${bracket.text}\` closes nothing.`, bracket, [
      replaceWith(bracket, '', 'Remove it'),
    ]);
  }
  if (cursor.at(';')) {
    const next = cursor.peek(1);
    const gap = { from: cursor.peek().from, to: next.from };
    const fix =
      next.kind === 'end' ? replaceWith(gap, '', 'Remove it') : replaceWith(gap, '\n', 'Start a new line');
    fail('unexpected-token', 'Each statement has a line of its own, and needs no `;`.', cursor.peek(), [fix]);
  }
  if (cursor.at(':=')) {
    fail(
      'bad-definition',
      'Only one name, or a function such as `f(x)`, can stand before `:=`.',
      cursor.since(cursor.peek(-cursor.position)),
    );
  }
  cursor.unexpected('the end of the line');
}

export function readShown(cursor: Cursor): Shown {
  return { expr: new ExpressionParser(cursor).full(), display: readDisplaySpec(cursor) };
}

/** Whether `expr = …` would be a definition if its `=` were `:=`. */
function couldBeDefined(expr: Expr): boolean {
  return (
    expr.kind === 'name' ||
    expr.kind === 'unit' ||
    (expr.kind === 'call' && expr.args.every((arg) => arg.kind === 'name'))
  );
}

function isUndefined(cursor: Cursor, expr: Expr): boolean {
  if (expr.kind === 'call') return !cursor.isDefined(expr.name) && !cursor.scope.isBuiltinFunction(expr.name);
  return (
    expr.kind === 'unit' ||
    (expr.kind === 'name' && !cursor.isDefined(expr.name) && !/^[πeg]$/.test(expr.name))
  );
}

function readPrintedAfter(
  cursor: Cursor,
  equals: Token,
  expr: Expr,
  mayDefine: boolean,
): Printed | undefined {
  if (cursor.peek().kind === 'end' || cursor.at('->')) return undefined;
  const define = mayDefine && couldBeDefined(expr) ? [replaceWith(equals, ':=', 'Define it with `:=`')] : [];
  if (define.length && isUndefined(cursor, expr)) {
    const name = cursor.textOf(expr.kind === 'call' ? expr.nameSpan : expr);
    fail(
      'equals-for-define',
      `\`${name}\` is not defined above. To define it write \`:=\`; a plain \`=\` records a printed result.`,
      { from: expr.from, to: equals.to },
      define,
    );
  }
  try {
    const printed = readPrinted(cursor, equals);
    if (printed && (cursor.peek().kind === 'end' || cursor.at('->'))) return printed;
  } catch (thrown) {
    // In `x = 2 y` the mistake is the `=`, not an unknown unit `y`.
    const isVariable = thrown instanceof LocatedError && cursor.isDefined(cursor.textOf(thrown.diagnostic));
    if (!isVariable) throw thrown;
  }
  while (cursor.peek().kind !== 'end') cursor.next();
  return fail(
    'bad-printed-value',
    'After `=` comes a printed result, such as `69 lbf`. Write `:=` to define a name, or `==` to compare.',
    cursor.since(equals),
    [...define, ...(mayDefine ? [replaceWith(equals, '==', 'Compare with `==`')] : [])],
  );
}

/** An expression with its display unit and printed value, in either order. */
function readResult(cursor: Cursor, mayDefine: boolean): Shown & { printed: Printed | undefined } {
  const { expr, display } = readShown(cursor);
  const equals = cursor.take('=');
  const printed = equals && readPrintedAfter(cursor, equals, expr, mayDefine);
  return { expr, printed, display: display ?? readDisplaySpec(cursor) };
}

function expectAssignment(cursor: Cursor): void {
  if (cursor.at('=') || cursor.at(';')) {
    const span = {
      from: cursor.peek().from,
      to: cursor.peek(cursor.at(':', 1) || cursor.at('=', 1) ? 1 : 0).to,
    };
    fail('equals-for-define', 'A definition is written with `:=`.', span, [replaceWith(span, ':=')]);
  }
  const gap = { from: cursor.peek(-1).to, to: cursor.peek().from };
  if (cursor.at(':=') && /^\s*\n\s*$/.test(cursor.textOf(gap))) {
    const join = replaceWith(gap, ' ', 'Join it to the line above');
    fail('leading-operator', 'A line cannot start with `:=`.', cursor.peek(), [join]);
  }
  if (!cursor.take(':=')) cursor.unexpected('`:=`');
}

function readIndices(cursor: Cursor): Expr[] {
  const parser = new ExpressionParser(cursor);
  return parser.bracketed(cursor.next(), ']', () => cursor.separated(() => parser.expression()));
}

export function readDefinition(cursor: Cursor): Statement {
  const name = cursor.next().text;
  const indices = cursor.at('[') ? readIndices(cursor) : undefined;
  expectAssignment(cursor);
  const { expr, display, printed } = readResult(cursor, false);
  if (indices) return { kind: 'definition', name, indices, expr, display, printed };
  if (!cursor.atWord('from') || printed) return { kind: 'definition', name, expr, display, printed };
  if (!isLiteral(expr) && !/^(true|false)$/.test(cursor.textOf(expr)))
    fail('bad-choice', 'Before `from` stands the chosen value itself, such as `"A36"` or `3/4 in`.', expr);
  cursor.next();
  const choices = new ExpressionParser(cursor).full();
  return {
    kind: 'definition',
    name,
    expr,
    choices,
    display: display ?? readDisplaySpec(cursor),
  };
}

export function readUnpacking(cursor: Cursor, names: readonly string[]): Statement {
  const opener = cursor.peek();
  cursor.position += 2 * names.length + 1;
  if (new Set(names).size < names.length)
    fail('repeated-parameter', 'A name is given twice.', cursor.since(opener));
  expectAssignment(cursor);
  return { kind: 'unpacking', names, ...readResult(cursor, false) };
}

export function readInclude(cursor: Cursor): Statement {
  cursor.next();
  const { text, from, to } = cursor.next();
  return { kind: 'include', source: { file: text, from, to } };
}

export function readResultLine(cursor: Cursor): Statement {
  return { kind: 'result', ...readResult(cursor, true) };
}

export function readFunction(cursor: Cursor): Statement {
  const name = cursor.next().text;
  const opener = cursor.next();
  const parameters: string[] = [];
  while (!cursor.at(')') && (parameters.length === 0 || cursor.take(','))) {
    if (cursor.peek().kind !== 'name') cursor.unexpected('the name of a parameter');
    const parameter = cursor.next();
    if (parameters.includes(parameter.text))
      fail('repeated-parameter', `\`${parameter.text}\` is a parameter twice.`, parameter);
    parameters.push(parameter.text);
  }
  cursor.close(opener, ')');
  expectAssignment(cursor);
  cursor.locals = parameters;
  const shown = readShown(cursor);
  if (cursor.at('='))
    fail(
      'bad-printed-value',
      'A function has no result of its own. Put the printed value on a line that calls it.',
      cursor.peek(),
    );
  return { kind: 'function', name, parameters, ...shown };
}

export function readUnitDefinition(cursor: Cursor): Statement {
  cursor.next();
  const name = cursor.next().text;
  expectAssignment(cursor);
  return { kind: 'unit', name, expr: new ExpressionParser(cursor).expression() };
}

export function readCheck(cursor: Cursor): Statement {
  cursor.next();
  return { kind: 'check', ...readShown(cursor) };
}
