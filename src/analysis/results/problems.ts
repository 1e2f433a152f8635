import type { Sheet, SheetNode } from '../../engine';
import { BUILTINS } from '../../functions';
import { codeTokens } from '../../language/blocks';
import { type Diagnostic, type Fix, replaceWith } from '../../language/diagnostic';
import { isSymbol, tokenize } from '../../language/lexer';
import { nearest } from '../../language/names';
import { type Expr, findNode } from '../../language/syntax';
import { unitForShorthand } from '../../language/unit-phrase';
import { FULL_TURN } from '../../units/arithmetic';
import { findUnit, unitNames } from '../../units/catalogue';
import { changeUnitName } from '../../units/compatibility';
import { STRESS } from '../../units/dimension';
import type { Quantity } from '../../units/quantity';
import { Hint } from '../../units/unit';

/** A sentence and fixes to add to a diagnostic. Worked out only when it is shown, so it may look at other lines. */
interface Advice {
  sentence?: string;
  fixes: Fix[];
}

type Adviser = (diagnostic: Diagnostic, node: SheetNode, sheet: Sheet) => Advice | undefined;

/** How many statements above are searched for a name that was misspelt. */
const SPELLING_REACH = 500;

function findPart(node: SheetNode, test: (part: Expr) => boolean): Expr | undefined {
  const { statement } = node.parsed;
  return 'expr' in statement ? findNode(statement.expr, test) : undefined;
}

const misspelling: Adviser = (diagnostic, node, sheet) => {
  const [token, next] = tokenize(node.block.text, diagnostic.from);
  const defined = sheet.nodes
    .slice(Math.max(0, node.index - SPELLING_REACH), node.index)
    .flatMap(({ block }) => block.defines?.name ?? []);
  const afterNumber = /[\d.]\s*$/.test(node.block.text.slice(0, diagnostic.from));
  const others = isSymbol(next, '(') ? BUILTINS.keys() : afterNumber ? unitNames() : [];
  const mayBeUnit =
    afterNumber || /\d\s*\p{L}[\p{L}\d^]*[*/-]$/u.test(node.block.text.slice(0, diagnostic.from));
  const name =
    (mayBeUnit && unitForShorthand(token!.text)) || nearest(token!.text, new Set([...defined, ...others]))[0];
  return name ? { sentence: `Did you mean \`${name}\`?`, fixes: [replaceWith(diagnostic, name)] } : undefined;
};

/** Code formulas such as 57000·√f′c hold only in the unit that they were fitted in. */
const rootOfStress: Adviser = (diagnostic, node, sheet) => {
  if (!/square root|\^\d*\.5/.test(diagnostic.message)) return undefined;
  const radicand = (part: Expr) =>
    part.kind === 'call' && part.name === 'sqrt' ? sheet.valueOf(node, part.args[0]!) : undefined;
  const root = findPart(node, (part) => (radicand(part) as Quantity | undefined)?.dimension === STRESS);
  if (root?.kind !== 'call') {
    return { sentence: 'A root of a stress in a code formula needs its unit: `sqrt(f/psi)*psi`.', fixes: [] };
  }
  const unit = (radicand(root) as Quantity).hints & Hint.SI ? 'MPa' : 'psi';
  const argument = root.args[0]!;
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
  return number && { fixes: [replaceWith(number, `${node.block.text.slice(number.from, number.to)} deg`)] };
};

const readingAsChange: Adviser = (diagnostic, node) => {
  const isReading = (token: { kind: string; text: string }) =>
    token.kind === 'name' && findUnit(token.text)?.sense === 'reading';
  const token = tokenize(node.block.text, diagnostic.from, diagnostic.to).findLast(isReading);
  return token && { fixes: [replaceWith(token, changeUnitName(findUnit(token.text)!.hints))] };
};

/** Moves this line's formula to the end of the one above, ahead of that line's display unit and description. */
const joinToLineAbove: Adviser = (_, node, sheet) => {
  let above = sheet.nodes[node.index - 1];
  while (above && (above.block.kind === 'blank' || above.block.kind === 'off'))
    above = sheet.nodes[above.index - 1];
  if (!above || (above.block.kind !== 'math' && above.block.kind !== 'check')) return undefined;
  const { text, starts } = sheet.outline;
  const [start, end] = [starts[above.index]!, starts[node.index]!];
  const own = codeTokens(node.block.text);
  const theirs = codeTokens(above.block.text);
  const trailer =
    isSymbol(own[0], '->') || isSymbol(own[0], '=')
      ? -1
      : theirs.findIndex((token) => isSymbol(token, '->') || isSymbol(token, '='));
  const cut = start + theirs.at(trailer > 0 ? trailer - 1 : -1)!.to;
  const formula = node.block.text.slice(own[0]!.from, own.at(-1)!.to);
  const description = node.block.text.slice(own.at(-1)!.to);
  const aboveEnd = start + above.block.text.length;
  const insert = ` ${formula}${text.slice(cut, aboveEnd)}${description}${text.slice(aboveEnd, end - 1)}`;
  return {
    fixes: [
      replaceWith({ from: cut - end, to: node.block.text.length }, insert, 'Join it to the line above'),
    ],
  };
};

const ADVISERS: Record<string, Adviser | undefined> = {
  'undefined-name': misspelling,
  'dimension-mismatch': rootOfStress,
  'display-mismatch': rootOfStress,
  'bare-angle': bareAngle,
  'reading-multiplied': readingAsChange,
  'reading-or-change': (diagnostic, node, sheet) =>
    diagnostic.fixes.length ? undefined : readingAsChange(diagnostic, node, sheet),
  'leading-operator': joinToLineAbove,
};

/** A diagnostic ready to show: its message complete, and its spans counted from the start of its statement. */
export interface Problem extends Omit<Diagnostic, 'related'> {
  readonly relatedLine?: number;
}

export function problemsOf(node: SheetNode, sheet: Sheet): Problem[] {
  if (node.outcome.diagnostics.length === 0) return [];
  return node.outcome.diagnostics
    .map(({ related, ...diagnostic }): Problem => {
      if (related) {
        return {
          ...diagnostic,
          message: diagnostic.message.replace('{line}', String(related.line)),
          relatedLine: related.line,
        };
      }
      const advice = ADVISERS[diagnostic.code]?.(diagnostic, node, sheet);
      const message = advice?.sentence ? `${diagnostic.message} ${advice.sentence}` : diagnostic.message;
      return { ...diagnostic, message, fixes: [...(advice?.fixes ?? []), ...diagnostic.fixes] };
    })
    .sort((a, b) => Number(a.severity === 'warning') - Number(b.severity === 'warning'));
}
