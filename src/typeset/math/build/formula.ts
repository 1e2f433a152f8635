// An expression as a math tree.
import type { Expr, ExprOf, NumberLiteral } from '../../../language/syntax';
import {
  comparisonTerm,
  fractionTerm,
  negatedTerm,
  powerTerm,
  productTerm,
  slashedTerm,
  sumTerm,
} from './arithmetic';
import { callTerm, raisedCallTerm } from './calls';
import { programTerm } from './program';
import {
  feetInchesTerm,
  markedTerm,
  mixedNumberTerm,
  nameTerm,
  numberTerm,
  stringTerm,
  unitTerm,
  withUnit,
  wordTerm,
} from './symbols';
import {
  abut,
  atLeast,
  bracket,
  chain,
  commaList,
  type Draw,
  grid,
  Level,
  signTerm,
  term,
  type Term,
} from './term';
import { NO_BREAK_SPACE } from '../tree';
import { imaginaryTerm, vectorTerm } from './values';

export interface FormulaOptions {
  /** Draws a part in another way, such as a name as its value. Gets a function that draws any expression. */
  replace?(expr: Expr, draw: Draw): Term | undefined;
  /** Whether a call goes to a function of the sheet's own. */
  isOwnFunction(name: string): boolean;
  /** Marks names and numbers with their offsets in the source, so that a click can find them. */
  locate?: boolean;
  /** Sets the index of a name as a subscript. Elsewhere brackets keep `x[1]` apart from the name `x_1`. */
  lowersIndices?: boolean;
}

function literalTerm({ digits, fraction }: NumberLiteral): Term {
  return fraction ? mixedNumberTerm(digits, fraction) : numberTerm(digits);
}

function sexagesimalTerm(
  degrees: string,
  { minutes, seconds }: NonNullable<NumberLiteral['sixtieths']>,
): Term {
  let angle = withUnit(numberTerm(degrees), [{ name: 'deg', power: 1 }]);
  if (minutes) angle = abut(angle, markedTerm(numberTerm(minutes), '′'), Level.Factor);
  return seconds ? abut(angle, markedTerm(numberTerm(seconds), '″'), Level.Factor) : angle;
}

function measureTerm({ amount, unit, mark }: ExprOf<'measure'>, draw: Draw): Term {
  if (amount.kind === 'number' && amount.sixtieths) return sexagesimalTerm(amount.digits, amount.sixtieths);
  const number = amount.kind === 'number' ? literalTerm(amount) : atLeast(draw(amount), Level.Factor);
  if (!mark) return withUnit(number, unit.factors);
  return markedTerm(number, unit.factors[0]?.name === 'ft' ? '′' : '″');
}

function lengthTerm(expr: ExprOf<'feet-inches'>): Term {
  const feet = literalTerm(expr.feet);
  const inches = literalTerm(expr.inches);
  if (expr.mark) return feetInchesTerm(feet, inches);
  return abut(
    withUnit(feet, [{ name: 'ft', power: 1 }]),
    withUnit(inches, [{ name: 'in', power: 1 }]),
    Level.Factor,
    NO_BREAK_SPACE,
  );
}

function rangeTerm({ first, second, last }: ExprOf<'range'>, draw: Draw): Term {
  if (second) return chain('range', [first, second, last].map(draw), [',', '…'], Level.Range);
  return chain('range', [first, last].map(draw), ['…'], Level.Range);
}

/** A name with a subscript of its own takes brackets, so that the two do not run together. */
function elementTerm(name: string, target: Term, indices: readonly Term[]): Term {
  const base = name.includes('_') ? bracket(target) : target;
  return term({ kind: 'subscript', base: base.node, script: commaList('list', indices).node });
}

/** Sets an expression as on paper, with the brackets that it needs and no others. */
export function formulaTerm(root: Expr, options: FormulaOptions): Term {
  let isInScript = false;

  function located(expr: Expr, inner: Term): Term {
    if (!options.locate) return inner;
    return { ...inner, node: { kind: 'source', offset: expr.to, inner: inner.node } };
  }

  function scriptTerm(expr: Expr): Term {
    const wasInScript = isInScript;
    isInScript = true;
    const script = draw(expr);
    isInScript = wasInScript;
    return script;
  }

  function binaryTerm(expr: ExprOf<'binary'>): Term {
    if (expr.operator === '*') return productTerm(expr, draw);
    // In `sin²(x)` the call ends with the power.
    if (expr.left.kind === 'call' && expr.left.to === expr.to)
      return raisedCallTerm(expr.left, scriptTerm(expr.right), options.isOwnFunction(expr.left.name), draw);
    const left = draw(expr.left);
    if (expr.operator === '^') return powerTerm(left, scriptTerm(expr.right));
    const right = draw(expr.right);
    return isInScript ? slashedTerm(left, right) : fractionTerm(left, right);
  }

  function draw(expr: Expr): Term {
    const replaced = options.replace?.(expr, draw);
    if (replaced) return replaced;
    switch (expr.kind) {
      case 'number':
        return located(expr, literalTerm(expr));
      case 'string':
        return stringTerm(expr.value);
      case 'name': {
        const isTruthValue = expr.name === 'true' || expr.name === 'false';
        return located(expr, isTruthValue ? wordTerm(expr.name) : nameTerm(expr.name));
      }
      case 'unit':
        // A degree sign needs a number before it.
        return expr.unit.factors[0]?.name === 'deg' ? wordTerm('deg') : unitTerm(expr.unit.factors);
      case 'measure': {
        const measure = measureTerm(expr, draw);
        return expr.amount.kind === 'number' ? located(expr.amount, measure) : measure;
      }
      case 'feet-inches':
        return lengthTerm(expr);
      case 'percent':
        return abut(atLeast(draw(expr.operand), Level.Factor), signTerm('%'), Level.Factor);
      case 'negate':
        return negatedTerm(draw(expr.operand));
      case 'not':
        return abut(wordTerm('not '), atLeast(draw(expr.operand), Level.Sum), Level.Comparison);
      case 'group':
        return expr.isFactor ? bracket(draw(expr.operand)) : draw(expr.operand);
      case 'sum':
        return sumTerm(expr, draw);
      case 'binary':
        return binaryTerm(expr);
      case 'compare':
        return comparisonTerm(expr.operands.map(draw), expr.operators);
      case 'logic': {
        const level = expr.operator === 'and' ? Level.And : Level.Or;
        const sides = [expr.left, expr.right].map((side) => atLeast(draw(side), level));
        return chain('logic', sides, [expr.operator], level);
      }
      case 'call':
        return callTerm(expr, options.isOwnFunction(expr.name), draw);
      case 'vector':
        return vectorTerm(expr.items.map(draw));
      case 'matrix': {
        const rows = expr.rows.map((cells) => cells.map(draw));
        return grid('matrix', rows);
      }
      case 'range':
        return rangeTerm(expr, draw);
      case 'index': {
        const isByPosition = expr.indices.every(({ kind }) => kind !== 'string');
        if (options.lowersIndices && isByPosition && expr.target.kind === 'name')
          return elementTerm(expr.target.name, draw(expr.target), expr.indices.map(scriptTerm));
        const indices = bracket(commaList('list', expr.indices.map(draw)), 'index');
        return abut(atLeast(draw(expr.target), Level.Atom), indices, Level.Atom);
      }
      case 'imaginary':
        return imaginaryTerm(literalTerm(expr.amount), expr.letter);
      case 'block':
        return programTerm(expr.steps, draw);
      case 'member': {
        const member = located(expr, nameTerm(expr.name));
        return abut(atLeast(draw(expr.target), Level.Atom), member, Level.Atom, '.');
      }
    }
  }

  return draw(root);
}
