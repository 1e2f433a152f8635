// Makes a statement's diagnostics ready to show, adding advice and fixes that need the rest of the sheet.
import type { Sheet, SheetNode } from '../../engine';
import { BUILTINS } from '../../functions';
import { type Diagnostic, type Fix, replaceWith } from '../../language/diagnostic';
import { isSymbol, tokenize } from '../../language/lexer';
import { canonicalName, nearest } from '../../language/names';
import { type Expr, findNode } from '../../language/syntax';
import { similarUnits, suggest, unitForShorthand } from '../../language/units/suggestions';
import { findUnit } from '../../units/catalogue';
import { STRESS } from '../../units/dimension';
import { changeUnitName } from '../../units/kinds/levels';
import { FULL_TURN } from '../../units/kinds/mixes';
import { Quantity } from '../../units/quantity';
import { Hint } from '../../units/unit';
import { joinToLineAbove, joinToTable } from './joins';
import { labelAsText } from './labels';
import { decimalsOrStep, matrixDivisor, similarText } from './notation-advice';
import { looseDivisor, losesFactor, runTogether, spacedFactors } from './products';
import { fixesFor } from './remedies';
import { totalRowFixes } from './total-row-fixes';

/** A sentence and fixes to add to a diagnostic. Worked out only when it is shown, so it may look at other lines. */
interface Advice {
  sentence?: string;
  fixes: Fix[];
}

export type Adviser = (diagnostic: Diagnostic, node: SheetNode, sheet: Sheet) => Advice | undefined;

/** How many statements above are searched for a name that was misspelt. */
const SPELLING_REACH = 500;

function findPart(node: SheetNode, test: (part: Expr) => boolean): Expr | undefined {
  const { statement } = node.parsed;
  return 'expr' in statement ? findNode(statement.expr, test) : undefined;
}

const misspelling: Adviser = (diagnostic, node, sheet) => {
  const [token, next] = tokenize(node.block.text, diagnostic.from);
  if (!token) return undefined;
  const defined = sheet.nodes
    .slice(Math.max(0, node.index - SPELLING_REACH), node.index)
    .flatMap(({ block }) => block.defines?.name ?? []);
  const before = node.block.text.slice(0, diagnostic.from);
  const afterNumber = /[\d.]\s*$/.test(before);
  const mayBeUnit = afterNumber || /\d\s*\p{L}[\p{L}\d^]*[*/-]$/u.test(before);
  const candidates = new Set(defined);
  const isCall = isSymbol(next, '(');
  if (isCall) for (const name of BUILTINS.keys()) candidates.add(name);
  const keepsFactors = (name: string) => !losesFactor(diagnostic, name, node, sheet);
  const similar = mayBeUnit && !isCall ? similarUnits(token.text) : [];
  // Hard against a number, as in `2bd`, a short name is more likely a product than a unit.
  const units = /\d$/.test(before) && token.text.length < 4 ? similar.filter(keepsFactors) : similar;
  const typed = canonicalName(node.block.text.slice(diagnostic.from, diagnostic.to));
  const [best] = nearest(typed, [...nearest(typed, candidates, Infinity).filter(keepsFactors), ...units]);
  const isUnit = mayBeUnit && (!best || units.includes(best) || unitForShorthand(token.text));
  const names = isUnit ? units : [best ?? []].flat();
  return names.length ? suggest(token.text, diagnostic, names) : undefined;
};

/** Code formulas such as 57000·√f′c hold only in the unit that they were fitted in. */
const rootOfStress: Adviser = (diagnostic, node, sheet) => {
  if (!/square root|\^\d*\.5/.test(diagnostic.message)) return undefined;
  const stressUnderRoot = (part: Expr) => {
    const argument = part.kind === 'call' && part.name === 'sqrt' ? part.args[0] : undefined;
    if (!argument) return undefined;
    const value = sheet.valueOf(node, argument);
    return value instanceof Quantity && value.dimension === STRESS ? { argument, value } : undefined;
  };
  const root = findPart(node, (part) => stressUnderRoot(part) !== undefined);
  const stress = root && stressUnderRoot(root);
  if (!stress) {
    return { sentence: 'A root of a stress in a code formula needs its unit: `sqrt(f/psi)*psi`.', fixes: [] };
  }
  const { argument, value } = stress;
  const unit = value.hints & Hint.SI ? 'MPa' : 'psi';
  const inner = node.block.text.slice(argument.from, argument.to);
  const text = `sqrt(${argument.kind === 'sum' ? `(${inner})` : inner}/${unit})*${unit}`;
  const needsBrackets = findPart(
    node,
    (part) =>
      part.kind === 'binary' &&
      ((part.operator === '/' && findNode(part.right, (p) => p === root) !== undefined) ||
        (part.operator === '^' && part.left === root)),
  );
  return {
    sentence: `If the formula expects ${unit}, write \`${text}\`.`,
    fixes: [replaceWith(root, needsBrackets ? `(${text})` : text)],
  };
};

const bareAngle: Adviser = (diagnostic, node) => {
  const call = findPart(node, (part) => part.from === diagnostic.from && part.kind === 'call');
  const withUnit = new Set<Expr>();
  const number =
    call &&
    findNode(call, (part) => {
      if (part.kind === 'measure') withUnit.add(part.amount);
      return part.kind === 'number' && part.value > FULL_TURN && !withUnit.has(part);
    });
  const textOf = ({ from, to }: Expr) => node.block.text.slice(from, to);
  if (number) return { fixes: [replaceWith(number, `${textOf(number)} deg`)] };
  const [argument] = call?.kind === 'call' ? call.args : [];
  if (!argument) return undefined;
  const amount = argument.kind === 'name' ? textOf(argument) : `(${textOf(argument)})`;
  return { fixes: [replaceWith(argument, `${amount}*deg`)] };
};

const readingAsChange: Adviser = (diagnostic, node) => {
  for (const token of tokenize(node.block.text, diagnostic.from, diagnostic.to).toReversed()) {
    const unit = token.kind === 'name' ? findUnit(token.text) : undefined;
    if (unit?.sense === 'reading') return { fixes: [replaceWith(token, changeUnitName(unit))] };
  }
  return undefined;
};

/** A spreadsheet's `SUM(a, b)` takes a list. `1,500` is no list. */
const listAsVector: Adviser = ({ from }, node) => {
  const call = findPart(node, (part) => part.kind === 'call' && part.from === from);
  if (call?.kind !== 'call' || !/^(sum|mean|median)$/.test(call.name) || call.args.length < 2)
    return undefined;
  const text = node.block.text.slice(call.from, call.to);
  if (/(?<![\p{L}_\d])\d+,\d/u.test(text)) return undefined;
  return { fixes: [replaceWith(call, text.replace(/\(([^]*)\)$/, '([$1])'))] };
};

const ADVISERS: Record<string, Adviser | undefined> = {
  'undefined-name': (...place) => runTogether(...place) ?? misspelling(...place),
  'missing-operator': (...place) => looseDivisor(...place) ?? spacedFactors(...place),
  'not-a-function': looseDivisor,
  'argument-count': listAsVector,
  'matrix-divisor': matrixDivisor,
  'decimals-or-step': decimalsOrStep,
  'similar-text': similarText,
  'dimension-mismatch': rootOfStress,
  'display-mismatch': rootOfStress,
  'bare-angle': bareAngle,
  'reading-or-change': (diagnostic, node, sheet) =>
    diagnostic.fixes.length ? undefined : readingAsChange(diagnostic, node, sheet),
  'leading-operator': (_, node, sheet) => ({ fixes: joinToLineAbove(node, sheet) }),
  'element-with-vector': (call, { block }) => ({
    fixes: [replaceWith(call, `each(${block.text.slice(call.from, call.to)})`)],
  }),
  'reduced-in-each': ({ from }) => ({
    fixes: [replaceWith({ from, to: from + 'each'.length }, '', 'Leave `each` out')],
  }),
  'stray-row': (_, node, sheet) => ({ fixes: joinToTable(node, sheet) }),
  'total-row': (diagnostic, node, sheet) => ({ fixes: totalRowFixes(diagnostic, node, sheet) }),
};

/** A diagnostic ready to show: its message complete, and its spans counted from the start of its statement. */
export interface Problem extends Omit<Diagnostic, 'related' | 'remedies'> {
  readonly relatedLine?: number;
}

function problemOf({ related, remedies, ...diagnostic }: Diagnostic, node: SheetNode, sheet: Sheet): Problem {
  if (related) {
    const message = diagnostic.message.replace('{line}', String(related.line));
    return { ...diagnostic, message, relatedLine: related.line };
  }
  if (remedies) return { ...diagnostic, fixes: fixesFor(remedies, diagnostic, node, sheet) };
  const advice = ADVISERS[diagnostic.code]?.(diagnostic, node, sheet);
  const message = advice?.sentence ? `${diagnostic.message} ${advice.sentence}` : diagnostic.message;
  return { ...diagnostic, message, fixes: [...(advice?.fixes ?? []), ...diagnostic.fixes] };
}

const SEVERITY_ORDER = { error: 0, warning: 1 };

/** Errors come before warnings. */
export function problemsOf(node: SheetNode, sheet: Sheet): Problem[] {
  const problems = node.outcome.diagnostics
    .map((diagnostic) => problemOf(diagnostic, node, sheet))
    .sort((a, b) => SEVERITY_ORDER[a.severity] - SEVERITY_ORDER[b.severity]);
  const [first, ...rest] = problems;
  const asText = first?.severity === 'error' && labelAsText(node, sheet);
  if (!first || !asText) return problems;
  // A likely spelling comes before it, and `*` between two words does not.
  const fixes = first.code === 'undefined-name' ? [...first.fixes, asText] : [asText, ...first.fixes];
  return [{ ...first, fixes }, ...rest];
}
