// Walks a formula and hands each kind of node to the module that makes its code.
import { SCALAR_BUILTINS } from '../../functions';
import { complex } from '../../functions/complex';
import { fail } from '../../language/diagnostic';
import { boundNames } from '../../language/expressions/bound-names';
import type { Expr, ExprOf } from '../../language/syntax';
import { hundredth, negate } from '../../units/arithmetic';
import { plain } from '../../units/quantity';
import type { Binder } from '../graph/binder';
import { compileBlock } from './block';
import { compileComparison, compileIf, compileLogic } from './conditions';
import { compileBinding, compileEach, compileIfError } from './forms';
import { doubtingLetter } from './letter';
import { compileCall, compileLocal, compileName } from './name';
import { warnOfName } from './name-doubts';
import { compileProduct } from './product';
import { takenWhole } from './reducing';
import { spreadSolver } from '../run/arrays';
import { compileUnit } from './unit';
import { variationOf } from './variation';
import { Locals } from './locals';
import {
  constantCode,
  feetInchesCode,
  indexCode,
  itemsCode,
  literalCode,
  mappedCode,
  matrixCode,
  measureCode,
  memberCode,
  notCode,
  powerCode,
  rangeCode,
  scalarCode,
  sumCode,
  unitCode,
  vectorCode,
} from '../run/operations';
import type { Code } from '../run/run';

class Compiler {
  /** Operands that `each` evaluates beforehand, with the code that reads the current element of each. */
  private standIns: Map<Expr, Code> | undefined;
  readonly compile = (expr: Expr): Code => this.standIns?.get(expr) ?? this.codeOf(expr);

  constructor(
    private readonly binder: Binder,
    private readonly locals: Locals,
  ) {}

  private isBuiltin(name: string): boolean {
    const { binder } = this;
    const { defines } = binder.node.block;
    return (
      binder.isBuiltinFunction(name) &&
      binder.kindAbove(name) !== 'function' &&
      !(defines?.kind === 'function' && name === defines.name)
    );
  }

  private call(call: ExprOf<'call'>): Code {
    const { binder, locals, compile } = this;
    const { name, args } = call;
    if (name === 'if') return compileIf(call, compile, (inner) => this.isBuiltin(inner));
    const bound = boundNames(call);
    if (bound && this.isBuiltin(name)) {
      binder.variations.push(variationOf(call, bound, locals));
      return spreadSolver(compile, (part) => compileBinding(call, bound, locals, part));
    }
    if (name === 'iferror' && args.length === 2 && this.isBuiltin(name)) return compileIfError(call, compile);
    const [formula] = args;
    if (name === 'each' && formula && args.length === 1 && this.isBuiltin(name)) {
      this.standIns ??= new Map();
      return compileEach(
        call,
        formula,
        locals,
        compile,
        (inner) => this.takesWholeArrays(inner),
        this.standIns,
      );
    }
    return compileCall(call, binder, locals, compile);
  }

  /** True of `sum(v)` and `max(v)`, but not of `sin(v)` or `max(v, 0)`. */
  private takesWholeArrays({ name, args }: ExprOf<'call'>): boolean {
    const builtin = this.binder.builtin(name);
    if (name === 'if' || !builtin || !this.isBuiltin(name)) return false;
    const comparesArguments = (name === 'min' || name === 'max') && args.length > 1;
    return !SCALAR_BUILTINS.has(builtin) && !comparesArguments;
  }

  private block(block: ExprOf<'block'>): Code {
    const { binder, locals } = this;
    return compileBlock(block, binder.node.block.text, locals, this.compile, (name) =>
      compileLocal(name, locals.find(name), binder),
    );
  }

  private measure(expr: ExprOf<'measure'>, sign: number): Code {
    const unit = compileUnit(expr.unit, this.binder);
    const { amount } = expr;
    if (amount.kind === 'number' && !expr.unit.factors.some(({ name }) => this.binder.hasOwnUnit(name))) {
      // Adding 0 turns -0 into 0.
      const literal = literalCode(sign * amount.value + 0, unit());
      if (literal) return literal;
    }
    return measureCode(expr, this.compile(amount), unit, sign);
  }

  private scalar(expr: Expr) {
    return scalarCode(expr, this.compile(expr));
  }

  private items(items: readonly Expr[]) {
    return itemsCode(items, items.map(this.compile));
  }

  private codeOf(expr: Expr): Code {
    const { binder, locals, compile } = this;
    switch (expr.kind) {
      case 'number':
        return constantCode(plain(expr.value, 'bare'));
      case 'string':
        return constantCode(expr.value);
      case 'imaginary':
        return constantCode(complex(plain(1), 0, expr.amount.value));
      case 'feet-inches':
        return feetInchesCode(expr);
      case 'name':
        warnOfName(expr, binder, locals);
        return doubtingLetter(expr, compileName(expr, binder, locals), binder);
      case 'unit':
        return unitCode(compileUnit(expr.unit, binder));
      case 'measure':
        return this.measure(expr, 1);
      case 'percent':
        return mappedCode(expr, compile(expr.operand), hundredth);
      case 'negate':
        return expr.operand.kind === 'measure'
          ? this.measure(expr.operand, -1)
          : mappedCode(expr, compile(expr.operand), negate);
      case 'group':
        return compile(expr.operand);
      case 'sum':
        return sumCode(expr, expr.terms.map(compile));
      case 'binary':
        if (expr.operator !== '^') return compileProduct(expr, compile);
        return powerCode(expr, compile(expr.left), compile(expr.right));
      case 'compare':
        return compileComparison(expr, compile);
      case 'logic':
        return compileLogic(expr, compile);
      case 'not':
        return notCode(expr, compile(expr.operand));
      case 'call':
        return this.call(expr);
      case 'block':
        return this.block(expr);
      case 'vector':
        if (expr.items.length > 1 && expr.items.every(({ kind }) => kind === 'vector'))
          fail('syntax', 'Write a matrix with `;` between its rows: `[1, 2; 3, 4]`.', expr);
        return vectorCode(expr, this.items(expr.items));
      case 'matrix':
        return matrixCode(expr.rows.map(this.items, this));
      case 'range':
        return rangeCode(
          expr,
          this.scalar(expr.first),
          this.scalar(expr.last),
          expr.second && this.scalar(expr.second),
        );
      case 'member':
        return memberCode(expr, compile(expr.target));
      case 'index': {
        const target =
          expr.target.kind === 'name' ? compileName(expr.target, binder, locals, true) : compile(expr.target);
        return indexCode(expr, takenWhole(expr.target, target, locals), expr.indices.map(compile));
      }
    }
  }
}

/** Turns an expression into a closure, binding each name to the definition above it. Throws on an unknown name. */
export function compileExpression(root: Expr, binder: Binder, parameters?: readonly string[]): Code {
  return new Compiler(binder, new Locals(parameters)).compile(root);
}

/** For a statement whose formulas share their locals. */
export function compilerOf(binder: Binder, locals: Locals): (expr: Expr) => Code {
  return new Compiler(binder, locals).compile;
}
