// What the editor offers on a line that has nothing wrong with it. No report or summary hears of these.
import type { SheetNode } from '../../engine';
import { replaceWith } from '../../language/diagnostic';
import { findNode } from '../../language/syntax';
import type { Problem } from './problems';

export function offersOf({ block, parsed: { statement }, outcome }: SheetNode): Problem[] {
  if (statement.kind !== 'result' || statement.printed || typeof outcome.value !== 'boolean') return [];
  if (!findNode(statement.expr, ({ kind }) => kind === 'compare')) return [];
  const { from, to } = statement.expr;
  // A check takes no closing `=`.
  const end = to + (/^\s*=/.exec(block.text.slice(to))?.[0].length ?? 0);
  const fix = replaceWith({ from, to: end }, `check ${block.text.slice(from, to)}`, 'Make it a check');
  const message = 'This comparison is not counted among the checks.';
  return [{ severity: 'warning', code: 'offer', message, from, to: from, fixes: [fix] }];
}
