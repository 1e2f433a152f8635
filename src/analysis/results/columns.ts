import type { SheetNode } from '../../engine';
import type { Settings } from '../../language/settings';
import { type Display, displayValue } from './display';

export interface ShownColumn {
  /** Its expression as typed. */
  readonly name: string;
  readonly display: Display;
}

/** The columns of a `show` statement that has been computed. Nothing for any other statement. */
export function shownColumns(node: SheetNode, settings: Settings): ShownColumn[] | undefined {
  const { statement } = node.parsed;
  const { columns } = node.outcome;
  if (statement.kind !== 'show' || !columns) return undefined;
  return statement.columns.map(({ expr, display: spec }, i) => ({
    name: node.block.text.slice(expr.from, expr.to),
    display: displayValue(columns[i]!, { settings, spec }),
  }));
}
