// The two ways to settle a name that stays fixed while a variable varies.
import { type Edit, type Fix, replaceWith, type Span, spanOf } from '../../language/diagnostic';
import { freeNames } from '../../language/expressions/free-names';
import { type Expr, findNode } from '../../language/syntax';
import type { Variation } from '../compile/variation';
import type { SheetNode } from './node';
import type { Sheet } from './sheet';

/** A formula that needs more than this many others written into it is better served by functions. */
const MOST_WRITTEN_OUT = 12;

function edited(text: string, span: Span, edits: readonly Edit[]): string {
  let result = '';
  let at = span.from;
  for (const { from, to, insert } of edits.toSorted((a, b) => a.from - b.from)) {
    result += text.slice(at, from) + insert;
    at = to;
  }
  return result + text.slice(at, span.to);
}

/** Puts the formula of each name that `follows` in its place, if that would mean the same there. */
export function writingOut(
  { formula, names, held, locals }: Variation,
  node: SheetNode,
  sheet: Sheet,
  follows: (definition: SheetNode) => boolean,
): Fix | undefined {
  let count = 0;
  const meansTheSame = ({ lookups }: SheetNode) =>
    lookups.every(
      ({ entry: { key }, above }) =>
        names.includes(key) || (!locals.has(key) && sheet.names.above(key, node) === above),
    );

  function textOf(expr: Expr, owner: SheetNode): string | undefined {
    const edits: Edit[] = [];
    for (const mention of freeNames(expr)) {
      const definition = owner.uses.find(({ block }) => block.defines?.name === mention.name);
      if (!definition || names.includes(mention.name) || !follows(definition)) continue;
      const { statement } = definition.parsed;
      count++;
      if (statement.kind !== 'definition' || count > MOST_WRITTEN_OUT || !meansTheSame(definition))
        return undefined;
      const inner = findNode(statement.expr, ({ kind }) => kind === 'block')
        ? undefined
        : textOf(statement.expr, definition);
      if (inner === undefined) return undefined;
      edits.push({ from: mention.from, to: mention.to, insert: `(${inner})` });
    }
    return edited(owner.block.text, expr, edits);
  }

  const text = held.some(({ mention }) => locals.has(mention.name)) ? undefined : textOf(formula, node);
  return text === undefined
    ? undefined
    : replaceWith(formula, text, 'Write its formula out here, so that it follows');
}

/** Gives the variable a prime, which leaves the value as it is. */
export function renaming(
  { formula, variables, locals }: Variation,
  name: string,
  node: SheetNode,
  sheet: Sheet,
): Fix | undefined {
  const primed = name.replace(/^[^_]+/, "$&'");
  const { text } = node.block;
  if (text.includes(primed) || locals.has(primed) || sheet.names.above(primed, node)) return undefined;
  const mentions = [formula, variables].flatMap((part) => freeNames(part));
  const edits = mentions
    .filter((mention) => mention.kind === 'name' && mention.name === name)
    .map((mention) => replaceWith(mention, primed));
  const span = spanOf(formula, variables);
  return replaceWith(span, edited(text, span, edits), `Keep it fixed, and vary \`${primed}\``);
}
