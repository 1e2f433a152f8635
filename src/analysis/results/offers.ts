// What the editor offers on a line that has no diagnostic for it. No report or summary hears of these.
import { printOf, type Sheet, type SheetNode } from '../../engine';
import { replaceWith } from '../../language/diagnostic';
import { findNode } from '../../language/syntax';
import { isUnconfirmed } from '../review/doubts';
import type { Problem } from './problems';

function offerToConfirm(node: SheetNode, sheet: Sheet): Problem[] {
  const sign = printOf(node)?.sign;
  if (!sign || !isUnconfirmed(node, sheet)) return [];
  const message = 'This line or its inputs may have been misread. Compare them with the original.';
  const fixes = [replaceWith(sign, '=', 'Confirm the reading')];
  return [{ severity: 'warning', code: 'offer', message, ...sign, fixes }];
}

function offerToCheck({ block, parsed: { statement }, outcome }: SheetNode): Problem[] {
  if (statement.kind !== 'result' || statement.printed || typeof outcome.value !== 'boolean') return [];
  if (!findNode(statement.expr, ({ kind }) => kind === 'compare')) return [];
  const { from, to } = statement.expr;
  // A check takes no closing `=`.
  const end = to + (/^\s*=/.exec(block.text.slice(to))?.[0].length ?? 0);
  const fix = replaceWith({ from, to: end }, `check ${block.text.slice(from, to)}`, 'Make it a check');
  const message = 'This comparison is not counted among the checks.';
  return [{ severity: 'warning', code: 'offer', message, from, to: from, fixes: [fix] }];
}

export function offersOf(node: SheetNode, sheet: Sheet): Problem[] {
  return [...offerToConfirm(node, sheet), ...offerToCheck(node)];
}
