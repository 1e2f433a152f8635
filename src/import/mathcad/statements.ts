// One `math` region as statements of the draft.
import { child, element, findAll, textOf, type Xml } from '../../files/xml';
import type { Draft } from '../draft/draft';
import { call, list, Rank, type Term, Unreadable, variable } from '../draft/terms';
import { block, looped } from './blocks';
import type { MathcadFile } from './container';
import { isCondition, type Translator } from './expression';
import { spellingOf } from './names';
import { type Definition, definitionOf } from './passed-functions';
import { assignment } from './programs';
import { type Line, shownLines } from './shown';
import type { StoredResults } from './stored';
import { asMarkdown, sketch } from './text';
import { INCOMPLETE, partOf, rowsOf, targetsOf } from './tree';
import { knownUnit } from './units';

/** A combo box stores its options, and which one was chosen. */
function chosenIn(control: Xml, translator: Translator): Term {
  const width = Number(control.attributes.cols);
  const at = Number(control.attributes.SelectedRow) * width;
  const units = child(control, 'ComboBoxScaleFactors')?.children ?? [];
  const cells = child(control, 'ComboBoxValues')?.children.slice(at, at + width) ?? [];
  const terms = cells.map((cell, i) => {
    const unit = units[i] ?? element('placeholder', []);
    return translator.value(element('apply', [element('scale', []), cell, unit]));
  });
  const [first, second] = terms;
  if (!first) throw new Unreadable(INCOMPLETE);
  return second ? list([terms]) : first;
}

export class StatementWriter {
  /** Lines that come before the formula in a block of its own: the guesses of a Prime solve block. */
  guesses: Xml[] = [];
  private isGiven = false;
  private readonly shownUnits: ReadonlySet<string>;

  constructor(
    private readonly file: MathcadFile,
    private readonly translator: Translator,
    private readonly draft: Draft,
    private readonly stored: StoredResults,
  ) {
    this.shownUnits = new Set(
      findAll(file.root, 'unitOverride').flatMap((unit) => findAll(unit, 'id').map(spellingOf)),
    );
  }

  write(math: Xml, description: string): void {
    const node = math.children[0];
    if (!node) return;
    if (math.attributes['disable-calc'] === 'true') {
      this.stored.lines.set(
        math,
        this.draft.statement(`// ${sketch(node).replace(/\s+/g, ' ')}`, description),
      );
      return;
    }
    const isDefinition = node.tag === 'define' || node.tag === 'globalDefine';
    if (!isDefinition && node.tag !== 'eval' && node.tag !== 'symEval' && !/Control/.test(node.tag))
      return this.draft.prose(asMarkdown(`${sketch(node)} ${description}`));
    try {
      if (node.tag === 'symEval') throw new Unreadable('symbolic evaluation');
      const lines = isDefinition
        ? this.definition(math, node)
        : this.shown(math, node, '', this.formula(node));
      this.writePreliminaries();
      this.writeLines(math, lines, description);
    } catch (thrown) {
      if (!(thrown instanceof Unreadable)) throw thrown;
      this.writePreliminaries();
      this.stored.lines.set(math, this.draft.unread(thrown.message, `${sketch(node)} ${description}`.trim()));
      if (isDefinition) this.withoutValue(node.children[0]);
    }
  }

  private writePreliminaries(): void {
    for (const line of this.translator.scope.takePreliminaries()) this.draft.statement(line);
  }

  private writeLines(math: Xml, lines: readonly Line[], description: string): void {
    lines.forEach(({ source, prints }, i) => {
      const written = this.draft.statement(source, i === 0 ? description : '');
      if (i === 0) this.stored.lines.set(math, written);
      if (prints) this.stored.notePrint(prints, written);
    });
  }

  /** So that no earlier definition, unit or built-in stands in for one that was left out. */
  withoutValue(target: Xml | undefined): void {
    const { scope } = this.translator;
    const isFunction = target?.tag === 'function';
    for (const id of targetsOf(target)) {
      const name = scope.names.of(spellingOf(id), isFunction ? 'function' : 'variable');
      this.declare(id, isFunction ? scope.functions : scope.variables);
      this.draft.placeholder(isFunction ? `${name}(x)` : name);
    }
  }

  private declare(id: Xml, kind: Set<string>): void {
    const { scope } = this.translator;
    const { ranges, listedRanges, scalars, variables, units } = scope;
    const spelling = spellingOf(id);
    scope.definedAt.set(spelling, ++scope.clock);
    if (kind === scope.functions) scope.definitions.delete(spelling);
    if (!this.file.isPrime) for (const other of [variables, units]) other.delete(spelling);
    if (kind === variables) for (const fact of [ranges, listedRanges, scalars]) fact.delete(spelling);
    kind.add(spelling);
  }

  private formula(node: Xml): Term {
    const inner = node.tag === 'eval' ? partOf(node, 0) : node;
    const guesses = this.guesses.map(({ children }) => element('localDefine', children));
    return this.translator.tabulated(guesses.length ? element('program', [...guesses, inner]) : inner);
  }

  private shown(math: Xml, node: Xml, name: string, formula: Term): Line[] {
    return shownLines({ math, node, name, formula }, this.file, this.translator);
  }

  /** Mathcad 15 has no labels, so a unit is known by its use, or by its name, and by being made of units alone. */
  private isUnit(id: Xml, source: Xml): boolean {
    if (this.file.isPrime) return id.attributes.labels === 'UNIT';
    const spelling = spellingOf(id);
    const { scope } = this.translator;
    if (!this.shownUnits.has(spelling) && !(spelling.length > 1 && knownUnit(spelling))) return false;
    const ids = findAll(source, 'id');
    return (
      findAll(source, 'matrix', 'range', 'str', 'eval').length === 0 &&
      (ids.length > 0 || this.shownUnits.has(spelling)) &&
      ids.every((each) => !scope.functions.has(spellingOf(each)) && !scope.variables.has(spellingOf(each)))
    );
  }

  private function(id: Xml, definition: Definition): string {
    const { scope } = this.translator;
    const { parameters, body, called } = definition;
    const name = scope.names.of(spellingOf(id), 'function');
    this.declare(id, scope.functions);
    scope.definitions.set(spellingOf(id), definition);
    const head = call(
      name,
      parameters.map((each) => variable(scope.names.of(each))),
    ).text;
    if (called.length)
      return `// ${head} takes a function, so it is written out below for each one that it is given.`;
    return `${head} := ${scope.within(parameters, () => this.formula(body)).text}`;
  }

  private definition(math: Xml, node: Xml): Line[] {
    const source = this.declaration(partOf(node, 0), partOf(node, 1));
    return source ? [{ source }] : this.variables(math, node);
  }

  /** The definition of a function, of ORIGIN or of a unit; nothing for any other. */
  private declaration(target: Xml, source: Xml): string | undefined {
    const { scope, value } = this.translator;
    const [id] = targetsOf(target);
    if (!id) throw new Unreadable(INCOMPLETE);
    if (target.tag === 'function') return this.function(id, definitionOf(target, source, scope));
    const mayBeFunction = source.tag === 'id' && !scope.variables.has(spellingOf(source));
    const original = mayBeFunction && scope.definitions.get(spellingOf(source));
    if (target === id && original) {
      const args = original.parameters.map((each) => element('id', [each]));
      const body = element('apply', [source, element('sequence', args)]);
      return this.function(id, { ...original, body, time: scope.clock });
    }
    if (spellingOf(id) === 'ORIGIN') {
      const origin = Number(textOf(findAll(source, 'real')[0]) || NaN);
      if (!Number.isInteger(origin)) throw new Unreadable('ORIGIN is not a whole number');
      scope.origin = origin;
      return `// ORIGIN := ${origin}`;
    }
    if (target !== id || !this.isUnit(id, source)) return undefined;
    const size = value(source);
    this.declare(id, scope.units);
    return `unit ${scope.names.of(spellingOf(id), 'unit')} := ${size.text}`;
  }

  /** The range variables over which the elements of a target are defined. */
  private rangesOf(definition: Xml): string[] {
    const { scope } = this.translator;
    const target = partOf(definition, 0);
    const [own] = targetsOf(target).map(spellingOf);
    const listed = findAll(target, 'id')
      .map(spellingOf)
      .filter((each) => scope.listedRanges.has(each) && each !== own);
    return [...new Set([...scope.freeRanges(definition), ...listed])];
  }

  private sourceTerm(source: Xml): Term {
    return source.tag === 'ComboBoxControl' ? chosenIn(source, this.translator) : this.formula(source);
  }

  private variable(math: Xml, id: Xml, source: Xml): Line[] {
    const { scope } = this.translator;
    const spelling = spellingOf(id);
    const name = scope.names.of(spelling);
    const term = this.sourceTerm(source);
    const formula = term.rank > Rank.Range ? scope.shapes.watch(id, term) : term;
    const holdsRange = source.children[0]?.tag === 'range';
    const isRange =
      source.tag === 'range' ||
      (source.tag === 'parens' && holdsRange) ||
      (source.tag === 'id' && scope.freeRanges(source).length > 0);
    const lines = this.shown(math, source, name, formula);
    this.declare(id, scope.variables);
    if (isRange) scope.ranges.add(spelling);
    if (source.tag === 'eval' && holdsRange) scope.listedRanges.add(spelling);
    const isSingleLiteral = formula.literal?.startsWith('[') === false;
    if (isSingleLiteral || scope.shapes.was(id, 'scalar')) scope.scalars.add(spelling);
    return lines;
  }

  /** The definition of a variable, of elements of one, or of a matrix of either. */
  private variables(math: Xml, node: Xml): Line[] {
    const { translator } = this;
    const { scope } = translator;
    const target = partOf(node, 0);
    const source = partOf(node, 1);
    if (target.tag === 'id') return this.variable(math, target, source);
    const ids = target.tag === 'matrix' ? rowsOf(target).flat().flatMap(targetsOf) : targetsOf(target);
    const names = [...new Set(ids.map((id) => scope.names.of(spellingOf(id))))];
    const listed = names.join(', ');
    const head = names.length > 1 ? `[${listed}]` : listed;
    const isWhole = findAll(target, 'apply').length === 0;
    const ranges = isWhole ? [] : this.rangesOf(node);
    const formula = scope.within(ranges, () => {
      const term = this.sourceTerm(source);
      if (isWhole) return term;
      const loops = looped(ranges, assignment(target, term.text, translator), scope);
      return block([...loops, names.length > 1 ? `list(${listed})` : listed]);
    });
    for (const id of ids) this.declare(id, scope.variables);
    const line = { source: `${head} := ${formula.text}` };
    if (source.tag !== 'eval') return [line];
    const isAll = ranges.length > 1 && names.length === 1;
    return [line, ...this.shown(math, source, '', isAll ? variable(head) : translator.tabulated(target))];
  }

  /** Takes a line of a Mathcad 15 solve block, which has no container: all conditions from `Given` to `Find`. */
  takesConstraint(math: Xml): boolean {
    const node = math.children[0];
    if (!node || math.attributes['disable-calc'] === 'true') return false;
    if (node.tag === 'id' && /^given$/i.test(spellingOf(node))) {
      this.translator.constraints = [];
      this.isGiven = true;
      return true;
    }
    if (findAll(node, 'Find', 'Minerr', 'Maximize', 'Minimize', 'Odesolve').length) this.isGiven = false;
    if (this.isGiven && isCondition(node)) this.translator.constraints.push(node);
    return false;
  }
}
