import { BUILTINS } from '../../functions';
import { boundNames } from '../../language/bound-names';
import type { Comparator, Expr, ExprOf, NumberLiteral } from '../../language/syntax';
import { abut, atLeast, box, type Box, bracket, following, grid, Level, row } from './box';
import { bindingBox } from './calculus';
import { programBox } from './program';
import {
  feetInchesBox,
  fractionBox,
  nameBox,
  numberBox,
  stringBox,
  unitBox,
  withUnit,
  wordBox,
} from './symbols';
import { vectorBox } from './values';

/** A stacked fraction wider than this would have to shrink too far, so it is set with a slash and can break. */
const MAX_FRACTION_WIDTH = 40;

const SCRIPTS = new Map([
  ['transpose', '\\mathrm{T}'],
  ['inv', '-1'],
]);

const NOTATIONS = new Map<string, (args: readonly string[]) => string>([
  ['radical', ([x, n]) => (n === undefined ? `\\sqrt{${x}}` : `\\sqrt[{${n}}]{${x}}`)],
  ['bars', ([x]) => `\\left|${x}\\right|`],
  ['overline', ([z]) => `\\overline{${z}}`],
]);

export const RELATIONS: Record<Comparator, string> = {
  '<': '<',
  '<=': '\\le',
  '>': '>',
  '>=': '\\ge',
  '==': '=',
  '!=': '\\ne',
};

export interface FormulaOptions {
  /** Draws a part in another way, such as a name as its value. Gets a function that draws any expression. */
  replace?(expr: Expr, draw: (expr: Expr) => Box): Box | undefined;
  /** Whether a call goes to a function of the sheet's own. */
  isOwnFunction(name: string): boolean;
  /** Marks names and numbers with their offsets in the source, so that a click can find them. */
  locate?: boolean;
}

function literalBox({ digits, fraction }: NumberLiteral): Box {
  return fraction ? fractionBox(digits, ...fraction) : numberBox(digits);
}

export function comparisonBox(sides: readonly Box[], operators: readonly Comparator[]): Box {
  const relations = operators.map((operator) => RELATIONS[operator]);
  return row(
    sides.map((side) => atLeast(side, Level.Sum)),
    relations,
    Level.Comparison,
    1.35,
  );
}

/** Sets an expression as on paper, with the brackets that it needs and no others. */
export function formulaBox(root: Expr, options: FormulaOptions): Box {
  let inExponent = false;

  function located(expr: Expr, inner: Box): Box {
    return options.locate ? { ...inner, tex: `\\htmlData{at=${expr.to}}{${inner.tex}}` } : inner;
  }

  function quotient(above: Box, below: Box): Box {
    // Over or under another fraction, the main bar must be plainly the longer.
    const margin = [above, below].some(({ tex }) => tex.includes('\\dfrac')) ? '\\;' : '';
    const width = Math.max(above.width, below.width) + (margin ? 0.9 : 0.3);
    if (inExponent || width > MAX_FRACTION_WIDTH) {
      const slash = inExponent ? '/' : '\\mathbin{\\Big/}';
      return row([atLeast(above, Level.Product), following(below, Level.Atom)], [slash], Level.Product, 0.7);
    }
    return box(
      `\\dfrac{${margin}${above.tex}${margin}}{${margin}${below.tex}${margin}}`,
      width,
      Level.Factor,
      { tall: true },
    );
  }

  function product({ left, right, implied }: ExprOf<'binary'>): Box {
    const first = draw(left);
    // A negative value takes brackets even in front; a sign that the author typed does not.
    const a =
      first.negative && left.kind !== 'negate' && first.level > Level.Product
        ? bracket(first)
        : atLeast(first, Level.Product);
    const b = following(draw(right), Level.Product);
    const needsDot =
      !implied ||
      /^(\\htmlData\{at=\d+\}|\{)*([\d.]|\\[dt]frac)/.test(b.tex) ||
      (b.level < Level.Atom && right.kind !== 'binary');
    return needsDot
      ? row([a, b], ['\\cdot'], Level.Product, 0.75)
      : abut(a, b, '\\mkern1.5mu ', Level.Product);
  }

  function power({ left, right }: ExprOf<'binary'>): Box {
    const base = atLeast(draw(left), Level.Atom);
    const outer = inExponent;
    inExponent = true;
    const exponent = draw(right);
    inExponent = outer;
    // Only a name is grouped, so that a power of long brackets can still break inside them.
    const stem = /[)\]]$/.test(base.tex) ? base.tex : `{${base.tex}}`;
    const extra = 0.72 * exponent.width;
    return {
      ...base,
      tex: `${stem}^{${exponent.tex}}`,
      level: Level.Factor,
      width: base.width + extra,
      solid: base.solid + extra,
    };
  }

  function cases({ args }: ExprOf<'call'>): Box {
    const rows: Box[][] = [];
    for (let i = 0; i + 1 < args.length; i += 2)
      rows.push([draw(args[i + 1]!), abut(wordBox('if '), draw(args[i]!), '', Level.Atom)]);
    if (args.length % 2) rows.push([draw(args.at(-1)!), wordBox('otherwise')]);
    return { ...grid('cases', rows), level: Level.Sum };
  }

  function call(expr: ExprOf<'call'>): Box {
    if (expr.name === 'if' && expr.args.length > 0) return cases(expr);
    const bound = options.isOwnFunction(expr.name) ? undefined : boundNames(expr);
    if (bound) return bindingBox(expr, bound, draw);
    const args = expr.args.map(draw);
    const script =
      args.length === 1 && !options.isOwnFunction(expr.name) ? SCRIPTS.get(expr.name) : undefined;
    if (script)
      return ((base) => box(`{${base.tex}}^{${script}}`, base.width + 1, Level.Factor, { tall: base.tall }))(
        atLeast(args[0]!, Level.Atom),
      );
    const inner = args.length ? row(args, [',\\allowbreak'], Level.Range, 0.5) : box('', 0);
    const builtin = expr.builtin || !options.isOwnFunction(expr.name) ? BUILTINS.get(expr.name) : undefined;
    const notation = builtin?.notation && NOTATIONS.get(builtin.notation);
    if (notation && inner.width <= MAX_FRACTION_WIDTH && args.length === builtin.parameters.length) {
      const tex = notation(args.map((arg) => arg.tex));
      return box(tex, inner.width + 1.1, expr.name === 'abs' ? Level.Atom : Level.Factor, {
        tall: inner.tall,
      });
    }
    const name = builtin ? wordBox(expr.name) : nameBox(expr.name);
    return abut(name, bracket(inner), inner.tall ? '\\!' : '', Level.Atom);
  }

  function measure({ amount, unit, mark }: ExprOf<'measure'>): Box {
    const number = amount.kind === 'number' ? literalBox(amount) : atLeast(draw(amount), Level.Factor);
    if (!mark) return withUnit(number, unit.factors);
    return box(
      `{${number.tex}}${unit.factors[0]!.name === 'ft' ? "'" : "''"}`,
      number.width + 0.5,
      Level.Factor,
    );
  }

  function index({ target, indices }: ExprOf<'index'>): Box {
    const inner = row(indices.map(draw), [','], Level.Range, 0.5);
    return abut(atLeast(draw(target), Level.Atom), box(`[${inner.tex}]`, inner.width + 0.5), '', Level.Atom);
  }

  function draw(expr: Expr): Box {
    const replaced = options.replace?.(expr, draw);
    if (replaced) return replaced;
    switch (expr.kind) {
      case 'number':
        return located(expr, literalBox(expr));
      case 'string':
        return stringBox(expr.value);
      case 'name':
        return located(expr, /^(true|false)$/.test(expr.name) ? wordBox(expr.name) : nameBox(expr.name));
      case 'unit':
        return expr.unit.factors[0]!.name === 'deg' ? wordBox('deg') : unitBox(expr.unit.factors);
      case 'measure':
        return expr.amount.kind === 'number' ? located(expr.amount, measure(expr)) : measure(expr);
      case 'feet-inches': {
        const [feet, inches] = [literalBox(expr.feet), literalBox(expr.inches)];
        if (expr.mark) return feetInchesBox(feet, inches);
        return abut(
          withUnit(feet, [{ name: 'ft', power: 1 }]),
          withUnit(inches, [{ name: 'in', power: 1 }]),
          '\\ ',
          Level.Factor,
        );
      }
      case 'percent':
        return abut(atLeast(draw(expr.operand), Level.Factor), box('\\%', 0.8), '', Level.Factor);
      case 'negate': {
        const operand = following(draw(expr.operand), Level.Product);
        return { ...abut(box('-', 0.6), operand, '', Math.min(operand.level, Level.Factor)), negative: true };
      }
      case 'not':
        return abut(wordBox('not '), atLeast(draw(expr.operand), Level.Sum), '', Level.Comparison);
      case 'group':
        return draw(expr.operand);
      case 'sum': {
        const terms = expr.terms.map(draw).map((term, i) => {
          const level =
            expr.signs[i]! < 0 || term.tex.startsWith('\\begin{cases}') ? Level.Product : Level.Sum;
          return i === 0 ? atLeast(term, level) : following(term, level);
        });
        return row(
          terms,
          expr.signs.slice(1).map((sign) => (sign > 0 ? '+' : '-')),
          Level.Sum,
        );
      }
      case 'binary':
        if (expr.operator === '/') return quotient(draw(expr.left), draw(expr.right));
        return expr.operator === '*' ? product(expr) : power(expr);
      case 'compare':
        return comparisonBox(expr.operands.map(draw), expr.operators);
      case 'logic': {
        const level = expr.operator === 'and' ? Level.And : Level.Or;
        const sides = [expr.left, expr.right].map((side) => atLeast(draw(side), level));
        return row(sides, [`\\mathrel{\\ \\text{${expr.operator}}\\ }`], level, 2.8);
      }
      case 'call':
        return call(expr);
      case 'vector':
        return vectorBox(expr.items.map(draw));
      case 'matrix':
        return grid(
          'bmatrix',
          expr.rows.map((cells) => cells.map(draw)),
        );
      case 'range': {
        const ends = [expr.first, expr.second, expr.last].filter((end) => end !== undefined).map(draw);
        return row(
          ends,
          expr.second ? [',\\,', '\\mathrel{\\ldots}'] : ['\\mathrel{\\ldots}'],
          Level.Range,
          1.7,
        );
      }
      case 'index':
        return index(expr);
      case 'imaginary':
        return abut(literalBox(expr.amount), wordBox('i'), '', Level.Factor);
      case 'block':
        return programBox(expr.steps, draw);
      case 'member':
        return abut(
          atLeast(draw(expr.target), Level.Atom),
          located(expr, nameBox(expr.name)),
          '{.}',
          Level.Atom,
        );
    }
  }

  return draw(root);
}
