// Binds a name or a call to what it means at its place (a local, a definition above, a constant or a built-in), or says
// why it means nothing there.
import { CONSTANTS } from '../../functions';
import { acceptsCount, type Builtin, signatureOf } from '../../functions/builtin';
import { isScalar, type Value } from '../../functions/value';
import { fail, replaceWith, type Span, warning } from '../../language/diagnostic';
import { type Expr, type ExprOf, findNode } from '../../language/syntax';
import { STRONG_LETTERS } from '../../language/units/spellings';
import { findUnit, longUnitName } from '../../units/catalogue';
import { CalcError } from '../../base/errors';
import type { Binder } from '../graph/binder';
import type { Local, Locals } from './locals';
import type { SheetNode } from '../graph/node';
import { takenWhole, wholeArguments } from './reducing';
import { applyToArrays } from '../run/arrays';
import { constantCode } from '../run/operations';
import { type Code, type Run, Waiting } from '../run/run';

/** A number, perhaps with a unit, and then `*` or `/`. */
const ENDS_IN_AMOUNT = /(?<![\p{L}\d_])[\d.]+\s*(?:\p{L}+\s*)?[*·⋅×/]\s*$/u;

/** `230*V` and `x/m` may well mean the unit. In `h/t_w` and `b*h` a definition is missing. */
function mayBeUnit(name: string, { from }: Span, binder: Binder): boolean {
  const before = binder.node.block.text.slice(Math.max(0, from - 40), from);
  if (name.length > 1 || ENDS_IN_AMOUNT.test(before)) return true;
  return STRONG_LETTERS.has(name) && /[*·⋅×/]\s*$/.test(before);
}

function failUndefined(name: string, span: Span, binder: Binder): never {
  const { below } = binder.lookUp(name);
  if ((below?.parent ?? below) === binder.node) {
    fail(
      'used-before-definition',
      `\`${name}\` is used in its own definition, and has no earlier value.`,
      span,
    );
  }
  if (below)
    fail(
      'used-before-definition',
      `\`${name}\` is not defined until line {line}. A sheet reads from top to bottom.`,
      span,
      [],
      below,
    );
  const long = findUnit(name) && longUnitName(name);
  if (long && mayBeUnit(name, span, binder)) {
    const message = `\`${name}\` is not defined. ${name.length > 1 ? 'As a unit it' : 'A one-letter unit'} counts only straight after a number; elsewhere write \`${long}\`.`;
    fail('undefined-name', message, span, [replaceWith(span, long)]);
  }
  fail('undefined-name', `\`${name}\` is not defined.`, span);
}

/** The value that a local has so far: its own, or what the name meant before the block. Nothing if neither. */
export function compileLocal(
  name: string,
  local: Local | undefined,
  binder: Binder,
  span?: Span,
): (run: Run) => Value | undefined {
  if (!local) {
    const { above } = binder.lookUp(name);
    const definition = above?.block.defines?.kind === 'variable' ? binder.use(above, span) : undefined;
    return (run) => (definition ? run.read(definition) : undefined);
  }
  const { slot } = local;
  if (local.isSet) return (run) => run.args[slot];
  const outer = compileLocal(name, local.outer, binder, span);
  return (run) => run.args[slot] ?? outer(run);
}

/** Apart from its caller, so that it holds on to nothing but `definition`. */
function readerOf(definition: SheetNode): Code {
  return (run) => run.read(definition);
}

function localReader(expr: ExprOf<'name'>, read: (run: Run) => Value | undefined, isBorrowed: boolean): Code {
  return (run) => {
    const value = read(run);
    if (value === undefined) {
      run.at = expr;
      throw new CalcError('no-value', `\`${expr.name}\` has no value yet at this point of the block.`);
    }
    if (run.owned && !isBorrowed && typeof value === 'object') run.owned.delete(value);
    return value;
  };
}

/** With `isBorrowed`, the reader takes one element and does not hold on to the array. */
export function compileName(expr: ExprOf<'name'>, binder: Binder, locals: Locals, isBorrowed = false): Code {
  const { name } = expr;
  const local = locals.find(name);
  if (local) return localReader(expr, compileLocal(name, local, binder, expr), isBorrowed);
  const { above } = binder.lookUp(name);
  if (above?.block.defines?.kind === 'variable') {
    binder.use(above, expr);
    above.reader ??= readerOf(above);
    return above.reader;
  }
  const below = binder.definitionBelow(name);
  if (above || (!below && binder.isBuiltinFunction(name) && !CONSTANTS.has(name))) {
    fail(
      'missing-arguments',
      `\`${name}\` is a function. Give it its arguments in brackets: \`${name}(…)\`.`,
      expr,
    );
  }
  const constant = CONSTANTS.get(name) ?? failUndefined(name, expr, binder);
  if (below) {
    const message = `\`${name}\` is ${constant.meaning} here: your \`${name}\` is not defined until line {line}.`;
    const fix = replaceWith(expr, constant.formula);
    binder.warnings.push(warning('constant-before-definition', message, expr, [fix], below));
  }
  return constantCode(constant.value);
}

/** Inside `f`, a call of `f` is recursion, unless there is an earlier `f` and no `if` that could end it. */
function callsItself(call: ExprOf<'call'>, binder: Binder): boolean {
  const { statement } = binder.node.parsed;
  if (statement.kind !== 'function' || statement.name !== call.name) return false;
  const { above } = binder.lookUp(call.name);
  const builtin = binder.builtin(call.name);
  if (binder.kindAbove(call.name) !== 'function' && (!builtin || builtin.yields)) return true;
  const canEnd = (node: Expr) => node.kind === 'block' || (node.kind === 'call' && node.name === 'if');
  if (!findNode(statement.expr, canEnd)) return false;
  const earlier = above ? 'the one on line {line}' : 'the built-in one';
  const message = `\`${call.name}\` calls itself here, not ${earlier}. Rename one of the two to make that plain.`;
  binder.warnings.push(warning('recursion-hides-function', message, call.nameSpan, [], above));
  return true;
}

function compileUserCall(call: ExprOf<'call'>, definition: SheetNode, args: readonly Code[]): Code {
  return (run) => {
    const callee = definition.outcome.function;
    if (!callee) throw new Waiting(definition);
    const values = args.map((arg) => arg(run));
    run.at = call;
    if (values.length !== callee.parameters.length && !callee.isVariadic) {
      throw new CalcError(
        'argument-count',
        countMessage(`${call.name}(${callee.parameters.join(', ')})`, call),
      );
    }
    if (values.every(isScalar)) return run.call(definition, callee, values, call);
    return applyToArrays(run, values, (items) => run.call(definition, callee, items, call));
  };
}

function countMessage(signature: string, { args }: ExprOf<'call'>): string {
  const touching = args.some((arg, i) => arg.kind === 'number' && args[i + 1]?.from === arg.to + 1);
  const hint = touching ? ' A decimal comma or thousands separator would be read as separating two.' : '';
  return `\`${signature}\` cannot take ${args.length} argument${args.length === 1 ? '' : 's'}.${hint}`;
}

export function compileCall(
  call: ExprOf<'call'>,
  binder: Binder,
  locals: Locals,
  compile: (expr: Expr) => Code,
): Code {
  const { name, nameSpan } = call;
  if (!call.builtin && !locals.find(name)) {
    if (callsItself(call, binder)) {
      binder.references?.push({ ...nameSpan, definition: binder.node });
      return compileUserCall(call, binder.node, call.args.map(compile));
    }
    const { above } = binder.lookUp(name);
    if (above?.block.defines?.kind === 'function')
      return compileUserCall(call, binder.use(above, nameSpan), call.args.map(compile));
  }
  const builtin = binder.builtin(name);
  if (!builtin || (builtin.yields && !call.builtin && (locals.find(name) || binder.kindAbove(name)))) {
    if (!locals.find(name) && !binder.kindAbove(name) && !CONSTANTS.has(name))
      failUndefined(name, nameSpan, binder);
    const bracket = call.args.length ? binder.node.block.text.indexOf('(', nameSpan.to) : nameSpan.to;
    const fix = replaceWith({ from: nameSpan.to, to: bracket }, '*', 'Insert `*`');
    fail(
      'not-a-function',
      `\`${name}\` is a value, not a function. To multiply, write \`${name}*(…)\`.`,
      nameSpan,
      [fix],
    );
  }
  if (!acceptsCount(builtin, call.args.length))
    fail('argument-count', countMessage(signatureOf(builtin), call), call);
  const whole = wholeArguments(call);
  const args = call.args.map((arg) =>
    whole.includes(arg) ? takenWhole(arg, compile(arg), locals) : compile(arg),
  );
  return builtinCall(call, builtin, args);
}

function builtinCall(call: ExprOf<'call'>, builtin: Builtin, args: readonly Code[]): Code {
  return (run) => {
    const values = args.map((arg) => arg(run));
    run.at = call;
    const result = builtin.call(values, run);
    run.trace?.noteCall(values, result);
    return result;
  };
}
