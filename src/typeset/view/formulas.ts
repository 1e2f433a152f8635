// The parts of a formula's line: its name, the formula, the formula with values, and the result.
import {
  displayResult,
  displayText,
  type Figure,
  displayValue,
  isConverted,
  literalInput,
  ratioText,
} from '../../analysis/results/display';
import { standingOf } from '../../analysis/results/summary';
import { printText } from '../../analysis/review/elements';
import { explanationOf } from '../../analysis/review/findings';
import { reviewOf } from '../../analysis/review/review';
import type { Sheet, SheetNode } from '../../engine';
import { doubtsOf, unsureAmong } from '../../analysis/review/doubts';
import {
  type Expr,
  findNode,
  isElementDefinition,
  isLiteral,
  type StatementOf,
  ungroup,
} from '../../language/syntax';
import { comparisonTerm } from '../math/build/arithmetic';
import { formulaTerm } from '../math/build/formula';
import { nameTerm, unitTerm, wordTerm } from '../math/build/symbols';
import { abut, bracket, commaList, Level, type Term } from '../math/build/term';
import { displayTerm, figureTerm, MOST_READ, vectorTerm } from '../math/build/values';
import { sizeOf } from '../math/size';
import { explanationText } from '../summary-text';
import { readAlike } from '../tex';
import type { FormulaBody, Part, ViewOptions } from './statement-view';
import { shownSides } from './sides';
import { isReference, plainOptions, substitutedTerm } from './steps';
import { allElements } from './tables';

/** A statement's place, and how it is to be shown. */
interface Line {
  readonly node: SheetNode;
  readonly sheet: Sheet;
  readonly options: ViewOptions;
}

type ValueStatement = StatementOf<'definition' | 'result' | 'unpacking'>;

const MAX_RESULT_TEXT = 200;

function part(role: Part['role'], sign: Part['sign'], { node }: Term, solid = sizeOf(node).solid): Part {
  return { role, sign, math: node, solid: Math.round(solid * 10) / 10 };
}

function typedTerm(expr: Expr, { node, sheet, options }: Line): Term {
  return formulaTerm(expr, {
    ...plainOptions(node, sheet),
    locate: options.locate,
    lowersIndices: isElementDefinition(node.parsed.statement),
  });
}

/** Whether `worked` would only repeat the formula. */
function repeats(worked: Term, expr: Expr, { node, sheet }: Line): boolean {
  return readAlike(worked.node, formulaTerm(expr, plainOptions(node, sheet)).node);
}

/** The formula with values for names, if steps are shown and it tells more than the result does. */
function stepsTerm(
  expr: Expr,
  result: Term,
  figures: readonly Figure[],
  { node, sheet, options }: Line,
): Term | undefined {
  const showsSteps = options.steps ?? sheet.settings.steps;
  const units = figures.map(({ unit }) => unit);
  const steps = showsSteps ? substitutedTerm(expr, node, sheet, units) : undefined;
  return steps && !readAlike(steps.node, result.node) ? steps : undefined;
}

function definingBody(head: Term, expr: Expr, line: Line): FormulaBody {
  // A name stays on one line, however many parameters it has.
  const name = part('name', undefined, head, sizeOf(head.node).width);
  return { kind: 'formula', parts: [name, part('formula', '≔', typedTerm(expr, line))] };
}

export function functionBody({ name, parameters, expr }: StatementOf<'function'>, line: Line): FormulaBody {
  const head = abut(nameTerm(name), bracket(commaList('list', parameters.map(nameTerm))), Level.Atom);
  return definingBody(head, expr, line);
}

export function unitBody({ name, expr }: StatementOf<'unit'>, line: Line): FormulaBody {
  const head = abut(wordTerm('unit '), unitTerm([{ name, power: 1 }]), Level.Atom);
  return definingBody(head, expr, line);
}

function definedTerm({ name, indices }: StatementOf<'definition'>, line: Line): Term {
  if (!indices) return nameTerm(name);
  const target: Expr = { kind: 'name', name, from: 0, to: name.length };
  return typedTerm({ ...target, kind: 'index', target, indices }, line);
}

/** The element, if one was worked out, and then the whole array under its own name. */
function elementParts({ name, expr, display }: StatementOf<'definition'>, array: Term, line: Line): Part[] {
  const { element } = line.node.outcome;
  const whole = part('result', '⇒', comparisonTerm([nameTerm(name), array], ['==']));
  if (element === undefined || isLiteral(expr)) return [whole];
  const shown = displayValue(element, { settings: line.sheet.settings, spec: display });
  const result = displayTerm(shown);
  const steps = stepsTerm(expr, result, shown.rows.flat(), line);
  return [...(steps ? [part('steps', '=', steps)] : []), part('steps', '=', result), whole];
}

/** The parts that the statement's own text gives. */
function typedParts(statement: ValueStatement, line: Line): Part[] {
  const formula = typedTerm(statement.expr, line);
  switch (statement.kind) {
    case 'definition': {
      const name = part('name', undefined, definedTerm(statement, line));
      if (statement.choices) return [name, part('choice', '≔', formula)];
      return [name, part(line.node.isInput ? 'input' : 'formula', '≔', formula)];
    }
    case 'unpacking': {
      const names = vectorTerm(statement.names.map(nameTerm));
      return [part('name', undefined, names), part('formula', '≔', formula)];
    }
    case 'result':
      return [part(statement.expr.kind === 'name' ? 'name' : 'formula', undefined, formula)];
  }
}

function printedOf({ printed }: ValueStatement, { node, sheet, options }: Line): FormulaBody['printed'] {
  if (!printed || options.audit === false) return undefined;
  const trace = reviewOf(sheet).traceOf(node);
  if (!trace) return undefined;
  const { verdict, cause } = trace;
  const explanation = verdict === 'differs' ? explanationText(explanationOf(node, sheet)) : undefined;
  return { text: printText(printed), verdict, cause: cause?.line, explanation };
}

export function valueBody(statement: ValueStatement, line: Line): FormulaBody {
  const { node, sheet } = line;
  const { expr } = statement;
  const parts = typedParts(statement, line);
  const display = displayResult(node, sheet.settings, MOST_READ);
  if (!display) return { kind: 'formula', parts };

  const result = displayTerm(display);
  const isAsTyped = literalInput(node) !== undefined && !isConverted(node, sheet.settings);
  const isShownAlready = isAsTyped || (isLiteral(expr) && repeats(result, expr, line));
  if (statement.kind === 'definition' && statement.indices) {
    parts.push(...elementParts(statement, result, line));
  } else {
    const steps = stepsTerm(expr, result, display.rows[0]?.slice(0, 1) ?? [], line);
    if (steps) parts.push(part('steps', '=', steps));
    if (!isShownAlready) parts.push(part('result', '=', result));
  }
  const printed = printedOf(statement, line);
  return {
    kind: 'formula',
    parts,
    printed,
    elements: isAsTyped ? undefined : allElements(node, sheet, printed !== undefined),
    resultText: isAsTyped ? undefined : displayText(display).slice(0, MAX_RESULT_TEXT),
  };
}

/** The condition with a value for each side of its comparisons. */
function sidesTerm(expr: Expr, shown: ReadonlyMap<Expr, Figure[]>, { node, sheet }: Line): Term {
  return formulaTerm(expr, {
    ...plainOptions(node, sheet),
    replace(inner) {
      const figures = shown.get(inner)?.map(figureTerm);
      if (!figures) return undefined;
      return inner.kind === 'compare' ? comparisonTerm(figures, inner.operators) : figures[0];
    },
  });
}

/** Whether a side of some comparison has to be worked out. */
function hasWorking(expr: Expr): boolean {
  const isWorked = (side: Expr) => !isReference(ungroup(side)) && !isLiteral(side);
  return findNode(expr, (inner) => inner.kind === 'compare' && inner.operands.some(isWorked)) !== undefined;
}

export function checkBody(statement: StatementOf<'check'>, line: Line): FormulaBody {
  const { expr } = statement;
  const { node, sheet } = line;
  const { check } = node.outcome;
  const doubts = check ? doubtsOf(node, sheet).filter((doubt) => doubt !== node.line) : [];
  const parts = [part('formula', undefined, typedTerm(expr, line))];
  if (check) {
    const shown = shownSides(node, sheet);
    const sides = sidesTerm(expr, shown, line);
    const steps = hasWorking(expr) ? stepsTerm(expr, sides, [...shown.values()].flat(), line) : undefined;
    if (steps) parts.push(part('steps', '⇒', steps));
    if (!repeats(sides, expr, line)) parts.push(part('result', '⇒', sides));
  }
  return {
    kind: 'formula',
    parts,
    check: {
      standing: standingOf(node, sheet),
      ratio: check && ratioText(check),
      element: check?.element,
      doubts,
      unsure: unsureAmong(doubts, sheet),
    },
  };
}
