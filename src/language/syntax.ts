import type { NumberFormat } from '../units/format';
import type { Diagnostic, LineRef, Span } from './diagnostic';
import type { Grid } from './tables/table';

/** What the parser must know of the lines around a statement to tell a variable from a unit. */
export interface Scope {
  /** What the nearest definition above makes this name. */
  kindAbove(name: string): 'variable' | 'function' | undefined;
  /** The first definition of a name that has none above, unless it is the statement itself. */
  definitionBelow(name: string): LineRef | undefined;
  /** Whether the sheet defines a unit of this name, above or below. */
  hasOwnUnit(name: string): boolean;
  isBuiltinFunction(name: string): boolean;
}

export interface UnitName extends Span {
  readonly name: string;
  readonly power: number;
}

export interface UnitPhrase extends Span {
  readonly factors: readonly UnitName[];
}

export interface NumberLiteral extends Span {
  readonly kind: 'number';
  readonly value: number;
  /** As typed; for a fraction, its whole part or ''. */
  readonly digits: string;
  readonly fraction?: readonly [numerator: number, denominator: number];
  /** The minutes and seconds of an angle, as typed. `digits` are then its whole degrees. */
  readonly sixtieths?: { readonly minutes: string | undefined; readonly seconds: string | undefined };
}

export type Comparator = '<' | '<=' | '>' | '>=' | '==' | '!=';

type Node<Kind extends string, Fields> = Span & { readonly kind: Kind } & Readonly<Fields>;

export type Expr =
  | NumberLiteral
  | Node<'string', { value: string }>
  | Node<'name', { name: string }>
  /** A unit that stands alone, as in `f/psi`. */
  | Node<'unit', { unit: UnitPhrase }>
  /** An amount and the unit after it. `mark` says that the unit was typed as `'` or `"`. */
  | Node<'measure', { amount: Expr; unit: UnitPhrase; mark?: boolean }>
  | Node<'feet-inches', { feet: NumberLiteral; inches: NumberLiteral; mark: boolean }>
  | Node<'percent' | 'negate' | 'not', { operand: Expr }>
  /** `isFactor` marks one of several brackets side by side. */
  | Node<'group', { operand: Expr; isFactor?: boolean }>
  | Node<'sum', { terms: readonly Expr[]; signs: readonly (1 | -1)[] }>
  /** `implied` marks a product written without `*`. The `doubt` of a power applies if its base is a plain number. */
  | Node<
      'binary',
      { operator: '*' | '/' | '^'; left: Expr; right: Expr; implied?: boolean; doubt?: Diagnostic }
    >
  | Node<'compare', { operands: readonly Expr[]; operators: readonly Comparator[] }>
  | Node<'logic', { operator: 'and' | 'or'; left: Expr; right: Expr }>
  /** `builtin` marks a call written as a sign, which no name of the sheet can take over. `inverts` is the `tan` of `tan⁻¹`. */
  | Node<'call', { name: string; nameSpan: Span; args: readonly Expr[]; builtin?: boolean; inverts?: string }>
  | Node<'vector', { items: readonly Expr[] }>
  | Node<'matrix', { rows: readonly (readonly Expr[])[] }>
  | Node<'range', { first: Expr; second: Expr | undefined; last: Expr }>
  | Node<'index', { target: Expr; indices: readonly Expr[] }>
  | Node<'member', { target: Expr; name: string }>
  | Node<'imaginary', { amount: NumberLiteral; letter: string }>
  | Node<'block', { steps: readonly Step[] }>;

/** One line of a block. */
export type Step =
  | Node<'value' | 'return', { value: Expr }>
  | Node<'assign', { names: readonly string[]; indices?: readonly Expr[]; value: Expr }>
  | Node<
      'if',
      {
        branches: readonly { condition: Expr; body: readonly Step[] }[];
        otherwise: readonly Step[] | undefined;
      }
    >
  | Node<'for', { name: string; values: Expr; body: readonly Step[] }>
  | Node<'while', { condition: Expr; body: readonly Step[] }>
  | Node<'try', { body: readonly Step[]; otherwise: readonly Step[] }>
  | Node<'break' | 'continue', object>;

function expressionsOf(step: Step): Expr[] {
  if (step.kind === 'try') return [...step.body, ...step.otherwise].flatMap(expressionsOf);
  if (step.kind === 'if')
    return [
      ...step.branches.flatMap(({ condition, body }) => [condition, ...body.flatMap(expressionsOf)]),
      ...(step.otherwise ?? []).flatMap(expressionsOf),
    ];
  if (step.kind === 'for' || step.kind === 'while')
    return [step.kind === 'for' ? step.values : step.condition, ...step.body.flatMap(expressionsOf)];
  return 'value' in step ? [step.value, ...(step.kind === 'assign' ? (step.indices ?? []) : [])] : [];
}

export type ExprOf<Kind extends Expr['kind']> = Expr & { kind: Kind };

/** What follows `->`. */
export interface DisplaySpec extends Span {
  readonly unit?: UnitPhrase | undefined;
  readonly feetInches?: boolean | undefined;
  readonly format?: NumberFormat | undefined;
}

export interface PrintedNumber {
  readonly amount: number;
  readonly unit: UnitPhrase | undefined;
  /** One unit of the last printed digit, in the printed unit. For a fraction, one over its denominator. */
  readonly step: number;
  /** The step if trailing zeros of a whole number are only filler; otherwise equal to `step`. */
  readonly coarseStep: number;
  readonly significantDigits: number;
  readonly isFraction: boolean;
}

/** A complex number has an `imaginary` part, or in polar form an `angle`. */
export type PrintedItem =
  (PrintedNumber & { readonly imaginary?: PrintedNumber; readonly angle?: PrintedNumber }) | string | boolean;

/** What follows `=`: the result according to some document. */
export interface Printed extends Span {
  readonly text: string;
  readonly shape: 'scalar' | 'vector' | 'matrix';
  readonly rows: readonly (readonly PrintedItem[])[];
  /** The `=` or `=?` before it. */
  readonly sign: Span;
  /** It is written after `=?`: an importer may have misread the line or its inputs. */
  readonly isUnsure: boolean;
}

/** An expression with the way it is to be shown. */
export interface Shown {
  readonly expr: Expr;
  readonly display?: DisplaySpec | undefined;
}

export interface ScriptFunction {
  readonly name: string;
  /** The name as JavaScript knows it. */
  readonly typed: string;
  readonly parameters: readonly string[];
}

/** A file that a statement names, and where it names it. */
export interface FileReference extends Span {
  readonly file: string;
}

export type Statement =
  | (Shown & {
      readonly kind: 'definition';
      readonly name: string;
      readonly printed?: Printed | undefined;
      /** Of `v[i] := …` */
      readonly indices?: readonly Expr[] | undefined;
      /** The options of a drop-down. */
      readonly choices?: Expr | undefined;
    })
  | { readonly kind: 'table'; readonly name: string; readonly source: Grid | FileReference }
  /** `[x, y] := …` */
  | (Shown & {
      readonly kind: 'unpacking';
      readonly names: readonly string[];
      readonly printed?: Printed | undefined;
    })
  | { readonly kind: 'include'; readonly source: FileReference }
  | { readonly kind: 'script'; readonly source: string; readonly functions: readonly ScriptFunction[] }
  | { readonly kind: 'show'; readonly columns: readonly Shown[] }
  | { readonly kind: 'plot'; readonly curves: readonly Shown[]; readonly axes: readonly Shown[] }
  | { readonly kind: 'image'; readonly caption: string; readonly source: FileReference }
  | (Shown & { readonly kind: 'result'; readonly printed?: Printed | undefined })
  | (Shown & { readonly kind: 'check' })
  | (Shown & { readonly kind: 'function'; readonly name: string; readonly parameters: readonly string[] })
  | { readonly kind: 'unit'; readonly name: string; readonly expr: Expr }
  | { readonly kind: 'heading'; readonly level: number; readonly text: string }
  /** Markdown, cut at its live values: `texts` has one entry more than `values`. */
  | { readonly kind: 'prose'; readonly texts: readonly string[]; readonly values: readonly Shown[] }
  | { readonly kind: 'settings' | 'blank' | 'off' }
  /** Could not be parsed. */
  | { readonly kind: 'broken' };

export type StatementOf<Kind extends Statement['kind']> = Statement & { kind: Kind };

export function isElementDefinition(statement: Statement): boolean {
  return statement.kind === 'definition' && statement.indices !== undefined;
}

export interface Parsed {
  readonly statement: Statement;
  readonly description: string;
  readonly diagnostics: readonly Diagnostic[];
}

export function childrenOf(expr: Expr): readonly Expr[] {
  switch (expr.kind) {
    case 'number':
    case 'string':
    case 'name':
    case 'unit':
    case 'imaginary':
    case 'feet-inches':
      return [];
    case 'measure':
      return [expr.amount];
    case 'percent':
    case 'negate':
    case 'not':
    case 'group':
      return [expr.operand];
    case 'sum':
      return expr.terms;
    case 'binary':
    case 'logic':
      return [expr.left, expr.right];
    case 'compare':
      return expr.operands;
    case 'call':
      return expr.args;
    case 'vector':
      return expr.items;
    case 'matrix':
      return expr.rows.flat();
    case 'range':
      return expr.second ? [expr.first, expr.second, expr.last] : [expr.first, expr.last];
    case 'index':
      return [expr.target, ...expr.indices];
    case 'member':
      return [expr.target];
    case 'block':
      return expr.steps.flatMap(expressionsOf);
  }
}

/** The first node, parents before children, that passes the test. */
export function findNode(expr: Expr, test: (node: Expr) => boolean): Expr | undefined {
  if (test(expr)) return expr;
  for (const child of childrenOf(expr)) {
    const found = findNode(child, test);
    if (found) return found;
  }
  return undefined;
}

export function formulasOf(statement: Statement): readonly Shown[] {
  if (statement.kind === 'prose') return statement.values;
  if (statement.kind === 'show') return statement.columns;
  if (statement.kind === 'plot') return [...statement.curves, ...statement.axes];
  return 'expr' in statement ? [statement] : [];
}

/** Every node of a statement's formulas that passes the test, parents before children. */
export function partsWhere(statement: Statement, test: (part: Expr) => boolean): Expr[] {
  const found: Expr[] = [];
  const visit = (part: Expr) => {
    if (test(part)) found.push(part);
    childrenOf(part).forEach(visit);
  };
  for (const { expr } of formulasOf(statement)) visit(expr);
  return found;
}

/** The node that a part of a statement belongs to. */
export function parentOf(part: Expr, statement: Statement): Expr | undefined {
  return partsWhere(statement, (each) => childrenOf(each).includes(part))[0];
}

export function isPower(expr: Expr): expr is ExprOf<'binary'> & { operator: '^' } {
  return expr.kind === 'binary' && expr.operator === '^';
}

export function unsigned(expr: Expr): Expr {
  return expr.kind === 'negate' ? unsigned(expr.operand) : expr;
}

/** The factor that a product ends in, without its sign. A divisor is none, so a quotient is its own last factor. */
export function lastFactor(expr: Expr): Expr {
  const inner = unsigned(expr);
  return inner.kind === 'binary' && inner.operator === '*' ? lastFactor(inner.right) : inner;
}

export function ungroup(expr: Expr): Expr {
  return expr.kind === 'group' ? ungroup(expr.operand) : expr;
}

/** Whether the expression is a value written out, with nothing to work out. */
export function isLiteral(expr: Expr): boolean {
  switch (expr.kind) {
    case 'number':
    case 'string':
    case 'feet-inches':
      return true;
    case 'measure':
    case 'percent':
    case 'negate':
    case 'vector':
    case 'matrix':
      return childrenOf(expr).every(isLiteral);
    default:
      return false;
  }
}
