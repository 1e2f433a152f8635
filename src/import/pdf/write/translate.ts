// Writes a formula in our language, with its names as the sheet has them at that point.
import * as terms from '../../draft/terms';
import { Rank, type Term, Unreadable } from '../../draft/terms';
import { callByPattern } from '../../mathcad/patterns';
import { elementsOf, type Formula, isComparison, isOperation, node, partsOf } from '../formula/formula';
import type { Lexicon } from '../formula/lexicon';
import type { Producer } from '../producers/producer';
import type { Scope } from './scope';

const RANKS: Record<string, number> = { '+': Rank.Sum, '-': Rank.Sum, and: Rank.And, or: Rank.Or };
const CONSTANTS = new Set(['π', 'e', 'g', 'inf']);
/** The second argument of each is a name of its own. */
const BINDERS = new Set(['integral', 'sum', 'product', 'root']);

const NO_CASE = node('call', 'error', node('text', 'No case applies'));

export class Translator {
  /** The sheet's names that were met. */
  readonly uses = new Set<string>();
  /** The document's spellings of those that have no definition. */
  readonly unknown = new Set<string>();
  isGuess = false;
  /** Its print is an array, so a product of vectors is no dot product. */
  givesArray = false;
  /** Names for which a substituted formula has a value. */
  given: ReadonlySet<string> = new Set();
  /** The function being defined, which may call itself. */
  private readonly defined: string | undefined;
  private readonly locals: Set<string>;

  constructor(
    private readonly scope: Scope,
    private readonly lexicon: Lexicon,
    private readonly producer: Producer,
    head?: Formula,
  ) {
    this.defined = head?.kind === 'call' ? head.text : undefined;
    this.locals = new Set(this.defined ? head?.args.map(({ text }) => text) : []);
  }

  term(formula: Formula): Term {
    const { kind, text, args } = formula;
    switch (kind) {
      case 'number':
        if (text.endsWith('"')) return { text, rank: Rank.Quantity, literal: text };
        return text.includes('*')
          ? { text, rank: Rank.Product, number: text, literal: text }
          : terms.number(text);
      case 'text':
        return terms.atom(JSON.stringify(text), { literal: JSON.stringify(text) });
      case 'name':
        return this.name(formula);
      case 'unit':
        return this.unit(text);
      case 'quantity':
        return this.product(args);
      case 'list':
        return terms.list(args.map((row) => row.args.map((cell) => this.term(cell))));
      case 'call':
        return this.call(formula);
      case 'step':
        return terms.atom(this.block(formula));
      default:
        return this.operation(formula);
    }
  }

  /** What is being defined: a name, a function, an element, or several names. */
  head(formula: Formula): string {
    const { kind, text, args } = formula;
    if (kind === 'list')
      return `[${elementsOf(formula)
        .map((each) => this.head(each))
        .join(', ')}]`;
    if (kind === 'call')
      return `${this.scope.nameOf(text, 'function')}(${args.map((each) => this.scope.nameOf(each.text)).join(', ')})`;
    if (isOperation(formula, '[]') && args[0]?.kind === 'name') return this.element(args[0], args.slice(1));
    if (kind !== 'name') throw new Unreadable('what it defines is not a name');
    return this.scope.nameOf(text);
  }

  private element({ text }: Formula, indices: readonly Formula[]): string {
    const array = this.scope.nameOf(text);
    if (this.scope.find(array)) this.uses.add(array);
    return `${array}[${indices.map((index) => this.term(index).text).join(', ')}]`;
  }

  private isDefined(spelling: string): boolean {
    return this.locals.has(spelling) || !!this.scope.variable(spelling);
  }

  private unit(name: string): Term {
    return terms.unit(name, this.scope.names.has);
  }

  private name({ text, args: [stem, ...indices] }: Formula): Term {
    const { scope } = this;
    if (stem && !this.isDefined(text) && this.isDefined(stem.text)) {
      const isArray = this.locals.has(stem.text) || scope.variable(stem.text)?.isArray;
      const isKnown = indices
        .flatMap(partsOf)
        .every((part) => part.kind !== 'name' || this.isDefined(part.text));
      if (isArray && isKnown) return this.term(node('operator', '[]', stem, ...indices));
    }
    if (!this.isDefined(text)) {
      // In a text, `g` and `e` are as often a dead load and an eccentricity.
      const isOwn = !this.producer.isComputed && (this.lexicon.isVariable(text) || this.given.has(text));
      if (CONSTANTS.has(text) && !(isOwn && text !== 'π')) return terms.variable(text);
      if (text === 'g_e' && this.producer.isWorksheet) return terms.variable('g');
      const unit =
        this.producer.isWorksheet && !/^[thd]$/.test(text) && this.lexicon.unitNamed(text, this.producer);
      if (unit) return this.unit(unit);
      this.unknown.add(text);
    }
    // Each program has its own rules for arrays, and a cross looks like any product.
    this.isGuess ||= !!scope.variable(text)?.isArray;
    const name = scope.nameOf(text);
    if (!this.locals.has(text)) this.uses.add(name);
    return terms.variable(name);
  }

  /** A worksheet takes a comparison as 1 or 0. */
  operand(formula: Formula): Term {
    const term = this.term(formula);
    return isComparison(formula) ? terms.call('if', [term, terms.number('1'), terms.number('0')]) : term;
  }

  private condition(formula: Formula): Term {
    if (isOperation(formula, '*') && formula.args.every(isComparison))
      return this.term({ ...formula, text: 'and' });
    const term = this.term(formula);
    return isComparison(formula) ? term : terms.infix(term, '!=', terms.number('0'), Rank.Comparison);
  }

  private product(factors: readonly Formula[]): Term {
    const [left, right] = factors.map((factor) => this.operand(factor));
    if (!left || !right) throw new Unreadable('a product lacks a factor');
    if (left.literal?.endsWith(']') && right.phrase) {
      const text = `${left.literal} ${right.phrase}`;
      return { text, rank: Rank.Quantity, literal: text };
    }
    return terms.times(left, right);
  }

  private isArray(formula: Formula | undefined): boolean {
    if (formula?.kind === 'name')
      return !this.locals.has(formula.text) && !!this.scope.variable(formula.text)?.isArray;
    return !!formula && isOperation(formula, '^') && this.isArray(formula.args[0]);
  }

  /** We work element by element, where a text or a worksheet means a dot product, an inverse or a length. */
  private matrixAlgebra(operator: string, args: readonly Formula[]): Term | undefined {
    const [left, right] = args;
    const isAlgebraic = this.producer.isWorksheet || !this.producer.isComputed;
    if (!left || !isAlgebraic || !this.isArray(left)) return undefined;
    const isInverse = operator === '^' && right?.text === 'neg' && right.args[0]?.text === '1';
    if (isInverse) return terms.call('inv', [this.term(left)]);
    if (operator === 'abs') return terms.call('magnitude', [this.term(left)]);
    return operator === '*' && !this.givesArray && this.isArray(right)
      ? terms.call(
          'mul',
          args.map((arg) => this.term(arg)),
        )
      : undefined;
  }

  private operation({ text, args }: Formula): Term {
    const algebra = this.matrixAlgebra(text, args);
    if (algebra) return algebra;
    if (text === '*') return this.product(args);
    const isLogic = text === 'and' || text === 'or' || text === 'not';
    const [left, ...rest] = args.map((arg) => (isLogic ? this.condition(arg) : this.operand(arg)));
    const right = rest.at(-1);
    if (left && text === 'neg') return terms.negate(left);
    if (left && text === 'not') return { text: `not ${terms.wrapped(left, Rank.Not)}`, rank: Rank.Not };
    if (!left || !right) throw new Unreadable('an operator lacks an operand');
    if (text === '/' && left.text === '1' && right.phrase) return terms.raise(right, terms.number('-1'));
    if (text === '/') return terms.over(left, right);
    if (text === '^') return terms.raise(left, right);
    if (text === '..') return terms.range(left, rest.length > 1 ? rest[0] : undefined, right);
    if (text === '[]')
      return terms.atom(`${terms.wrapped(left, Rank.Atom)}[${rest.map((index) => index.text).join(', ')}]`);
    return terms.infix(left, text, right, RANKS[text] ?? Rank.Comparison);
  }

  private call({ text, args }: Formula): Term {
    const own = this.lexicon.functions.has(text);
    if (text === 'if' && !own) {
      if (args.length % 2 === 0) return this.call(node('call', 'if', ...args, NO_CASE));
      const isCondition = (at: number) => at % 2 === 0 && at < args.length - 1;
      return terms.call(
        text,
        args.map((arg, i) => (isCondition(i) ? this.condition(arg) : this.term(arg))),
      );
    }
    const algebra = own ? undefined : this.matrixAlgebra(text, args);
    if (algebra) return algebra;
    const bound = BINDERS.has(text) || text === 'solve' ? args.slice(1, 2).flatMap(elementsOf) : [];
    const added = bound.filter(
      (each) => args.length > 2 && each.kind === 'name' && !this.locals.has(each.text),
    );
    const [formula, variable, ...outer] = args;
    const limits = outer.map((arg) => this.term(arg));
    for (const each of added) this.locals.add(each.text);
    const inner = [formula ?? [], variable ?? []]
      .flat()
      .map((arg) => (text === 'solve' ? this.term(arg) : this.operand(arg)));
    for (const each of added) this.locals.delete(each.text);
    const name = own ? this.scope.nameOf(text, 'function') : text;
    if (own) this.uses.add(name);
    if (own && !this.scope.find(name) && text !== this.defined) this.unknown.add(text);
    const all = [...inner, ...limits];
    return own || !this.producer.isComputed ? terms.call(name, all) : this.programsCall(name, all);
  }

  /** A program's function may differ from ours of the same name. */
  private programsCall(name: string, args: readonly Term[]): Term {
    const ofMathcad = this.producer.isMathcad && callByPattern(name, args);
    if (ofMathcad) return ofMathcad;
    if (!this.lexicon.functionNamed(name)) throw new Unreadable(`we have no function ${name}`);
    this.isGuess ||=
      /^(stdev|var|mod|submatrix|eigenvals|eigenvecs|interp|match|lookup|last|round|log)$/.test(name) &&
      !(name === 'log' && this.producer.isMathcad);
    return terms.call(name, name === 'atan2' ? args.toReversed() : args);
  }

  private block(formula: Formula): string {
    const steps = formula.kind === 'step' && formula.text === '{}' ? formula.args : [formula];
    const lines = steps.flatMap((step) => this.step(step).split('\n'));
    return `{\n${lines.map((line) => `  ${line}`).join('\n')}\n}`;
  }

  private step(step: Formula): string {
    const [first, second, third] = step.args;
    if (step.kind !== 'step' || !first) return this.term(step).text;
    if (step.text === 'return') return `return ${this.term(first).text}`;
    if (step.text === '←' && second) {
      const value = this.operand(second).text;
      const head = this.head(first);
      this.locals.add(head.includes('[') ? (first.args[0]?.text ?? '') : first.text);
      return `${head} := ${value}`;
    }
    if (step.text === 'for' && second && third) {
      this.locals.add(first.text);
      return `for ${this.head(first)} in ${this.term(second).text} ${this.block(third)}`;
    }
    if (step.text === 'while' && second) return `while ${this.condition(first).text} ${this.block(second)}`;
    if (step.text !== 'if') return this.block(step);
    const branches = step.args.flatMap((part, i, all) => {
      const body = all[i + 1];
      if (i % 2) return [];
      return body ? `if ${this.condition(part).text} ${this.block(body)}` : this.block(part);
    });
    return branches.join(' else ');
  }
}
