// What a name means at the place being translated.
import { child, type Xml } from '../../files/xml';
import {
  atom,
  call,
  infix,
  number,
  raise,
  Rank,
  type Term,
  times,
  over,
  unit,
  Unreadable,
  variable,
} from '../draft/terms';
import type { Names } from '../draft/names';
import { spellingOf } from './names';
import type { Definition, InnerFunction } from './passed-functions';
import type { Shapes } from './shapes';
import { assignedIn, operatorOf, partOf } from './tree';
import { type KnownUnit, knownUnit } from './units';

const CONSTANTS = new Map([
  ['π', 'π'],
  ['e', 'exp(1)'],
  ['g', '(9.80665 metre/second^2)'],
  ['c', '(299792458 metre/second)'],
  ['∞', '1e307'],
  ['%', '0.01'],
  ['TOL', '0.001'],
  ['CTOL', '0.001'],
  ['ε.0', '(8.854187817e-12 farad/metre)'],
  ['μ.0', '(4e-7*acos(-1)*henry/metre)'],
]);

const LONGEST_COMPOUND_UNIT = 100;

/** The names that an operator or a program binds in its parts. */
function boundBy(node: Xml): readonly Xml[] {
  if (node.tag === 'program' || node.tag === 'for') return assignedIn(node);
  // A derivative is taken at the present value of its variable, and so does not bind it.
  if (operatorOf(node) === 'derivative') return [];
  return child(node, 'lambda')?.children[0]?.children ?? [];
}

export class Scope {
  readonly variables = new Set<string>();
  readonly functions = new Set<string>();
  readonly units = new Set<string>();
  /** Range variables: a formula that uses one is worked once for each of its values. */
  readonly ranges = new Set<string>();
  /** Ranges that were evaluated where they were defined. They are vectors, except as the index of a target. */
  readonly listedRanges = new Set<string>();
  /** Variables that the trial showed to be single values. */
  readonly scalars = new Set<string>();
  readonly definitions = new Map<string, Definition>();
  /** Counts definitions, so that one can be told from an earlier one of the same name. */
  clock = 0;
  curveCount = 0;
  readonly definedAt = new Map<string, number>();
  /** For each function that was written out for its arguments, the definitions that it was made from. */
  readonly writtenOut = new Map<string, string>();
  /** Definitions that must come before the statement being translated. */
  readonly preliminaries: string[] = [];
  /** The functions that the program being translated has defined. */
  inlined: ReadonlyMap<string, InnerFunction> = new Map();
  private passed: ReadonlyMap<string, Xml> = new Map();
  /** The statements that define the units and functions of Mathcad's that the sheet uses and we lack. */
  readonly borrowed = new Map<string, string>();
  locals: readonly string[] = [];
  /** Mathcad's ORIGIN here. It can change down a sheet, but ours cannot. */
  origin: number;

  constructor(
    readonly names: Names,
    readonly shapes: Shapes,
    readonly sheetOrigin: number,
  ) {
    this.origin = sheetOrigin;
  }

  private framed<T>(
    locals: readonly string[],
    inlined: Scope['inlined'],
    passed: Scope['passed'],
    translate: () => T,
  ): T {
    const outer = { locals: this.locals, inlined: this.inlined, passed: this.passed };
    Object.assign(this, { locals, inlined, passed });
    try {
      return translate();
    } finally {
      Object.assign(this, outer);
    }
  }

  takePreliminaries(): string[] {
    return this.preliminaries.splice(0);
  }

  within<T>(locals: readonly string[], translate: () => T): T {
    return this.framed([...this.locals, ...locals], this.inlined, this.passed, translate);
  }

  /** Translates the body of another function, whose parameters are `locals` and the `passed` functions. */
  apart<T>(locals: readonly string[], passed: ReadonlyMap<string, Xml>, translate: () => T): T {
    return this.framed(locals, new Map(), passed, translate);
  }

  /** The function that was passed for a parameter; anything else stands for itself. */
  standsFor(node: Xml): Xml {
    return (node.tag === 'id' && this.passed.get(spellingOf(node))) || node;
  }

  /** Turns one of Mathcad's indices into ours, or with -1 back. */
  shifted(index: Term, direction = 1): Term {
    const by = (this.sheetOrigin - this.origin) * direction;
    return by ? infix(index, by > 0 ? '+' : '-', number(String(Math.abs(by))), Rank.Sum) : index;
  }

  private isVariable({ attributes: { labels } }: Xml, spelling: string): boolean {
    if (labels === 'UNIT' || labels === 'CONSTANT') return false;
    return this.locals.includes(spelling) || this.variables.has(spelling);
  }

  /** Mathcad's unit of this name, as this sheet needs it. */
  knownUnit(spelling: string): KnownUnit | undefined {
    return knownUnit(spelling, this.shapes.met.has('turns-or-cycles'));
  }

  unit(spelling: string): Term | undefined {
    if (this.units.has(spelling)) {
      const name = this.names.of(spelling, 'unit');
      return atom(name, { phrase: name });
    }
    const known = this.knownUnit(spelling);
    if (!known) return this.compoundUnit(spelling);
    if (known.definition) this.borrowed.set(known.name, `unit ${known.name} := ${known.definition}`);
    if (known.name === '%') return atom('0.01', { phrase: '%' });
    return known.definition || known.name.length > 1
      ? atom(known.name, { phrase: known.name })
      : unit(known.name, this.names.has);
  }

  /** `kN·m` and `kg/m³` can each be a single name. */
  private compoundUnit(spelling: string): Term | undefined {
    if (spelling.length > LONGEST_COMPOUND_UNIT) return undefined;
    const [, left, operator, right] = /^(.+)([·/])(.+)$/.exec(spelling) ?? [];
    if (left && right) {
      const a = this.unit(left);
      const b = this.unit(right);
      if (!a || !b) return undefined;
      return operator === '/' ? over(a, b) : times(a, b);
    }
    const base = /.[²³]$/.test(spelling) ? this.unit(spelling.slice(0, -1)) : undefined;
    return base && raise(base, number(spelling.slice(-1).normalize('NFKC')));
  }

  value(id: Xml): Term {
    const spelling = spellingOf(id);
    const { labels } = id.attributes;
    if (spelling === 'ORIGIN') return atom(this.origin < 0 ? `(${this.origin})` : String(this.origin));
    if (this.isVariable(id, spelling)) return variable(this.names.of(spelling));
    if (this.functions.has(spelling) && labels !== 'UNIT' && labels !== 'CONSTANT')
      throw new Unreadable(`the function ${spelling} is passed as a value`);
    const constant = CONSTANTS.get(spelling);
    if (constant && !this.units.has(spelling) && spelling !== '%') {
      const isOurs = /^[πeg]$/.test(spelling) && !this.names.has(spelling);
      if (isOurs) return variable(spelling);
      return spelling === 'π' ? call('acos', [number('-1')]) : atom(constant);
    }
    // Prime's other physical constants change from one release to the next, and some are spelled like units.
    if (labels === 'CONSTANT' && spelling !== '%')
      throw new Unreadable(`we lack Mathcad’s constant ${spelling}`);
    const found = this.unit(spelling);
    if (found) return found;
    if (this.variables.has(spelling)) return variable(this.names.of(spelling));
    throw new Unreadable(`${spelling} is not defined above, or is a unit or constant that we lack`);
  }

  /** Whether `each` would take apart nothing in a formula but its range variable. */
  isPointwise(node: Xml): boolean {
    if (node.tag === 'id') {
      const spelling = spellingOf(node);
      return !this.isVariable(node, spelling) || this.ranges.has(spelling) || this.scalars.has(spelling);
    }
    if (node.tag !== 'apply')
      return (
        /^(real|str|parens|sequence|placeholder)$/.test(node.tag) &&
        node.children.every((part) => this.isPointwise(part))
      );
    const head = partOf(node, 0);
    const operands = node.children.slice(1);
    const isScalarCall =
      head.tag !== 'id' ||
      this.functions.has(spellingOf(head)) ||
      /^(a?(sin|cos|tan)h?|exp|ln|log|if)$/.test(spellingOf(head));
    const parts = head.tag === 'indexer' && operands[0]?.tag === 'id' ? operands.slice(1) : operands;
    return isScalarCall && !/^mat(col|row)$/.test(head.tag) && parts.every((part) => this.isPointwise(part));
  }

  /** The range variables that a formula uses without binding them, in order of appearance. */
  freeRanges(node: Xml, bound: readonly string[] = this.locals): string[] {
    if (node.tag === 'id') {
      const spelling = spellingOf(node);
      return this.ranges.has(spelling) && !bound.includes(spelling) && this.isVariable(node, spelling)
        ? [spelling]
        : [];
    }
    const parts =
      node.tag === 'for' ? node.children.filter((part, i) => i !== 1 || part.tag !== 'id') : node.children;
    const inner = [...bound, ...boundBy(node).map(spellingOf)];
    return [...new Set(parts.flatMap((part) => this.freeRanges(part, inner)))];
  }
}
