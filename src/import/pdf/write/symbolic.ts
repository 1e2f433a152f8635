// Mathcad's symbolic arrow and its solve blocks, as numerical formulas.
import { Unreadable } from '../../draft/terms';
import type { Side } from '../document/equations';
import { splitWhere } from '../document/line';
import type { Reading } from '../formula/cursor';
import {
  elementsOf,
  type Formula,
  isOperation,
  listOf,
  node,
  operation,
  partsOf,
  rewritten,
} from '../formula/formula';
import { cursorAt } from '../formula/parse';

/** What the keywords over an arrow make of the formula before it. An unknown starts from the value printed for it. */
export function afterKeywords(
  formula: Formula,
  arrow: Side,
  printed: Formula | undefined,
  reading: Reading,
): Formula {
  const items = (arrow.keywords ?? []).flatMap((row) =>
    splitWhere(row, (_, at) => row[at - 1]?.text === ','),
  );
  const cursor = cursorAt([], 0, reading);
  let keyword = '';
  let result = formula;
  let unknown: Formula | undefined;
  for (const item of items.map((each) => (each.at(-1)?.text === ',' ? each.slice(0, -1) : each))) {
    if (
      /^(solve|substitute|float|simplify|explicit|expand|factor|assume|collect)$/.test(item[0]?.text ?? '')
    ) {
      keyword = item[0]?.text ?? '';
      continue;
    }
    if (keyword === 'solve') unknown = cursor.whole(item);
    if (keyword === '') throw new Unreadable('its symbolic keywords are not known');
    const [name, value] = keyword === 'substitute' ? cursor.whole(item).args : [];
    if (name && value)
      result = rewritten(result, (part) =>
        part.kind === 'name' && part.text === name.text ? value : undefined,
      );
  }
  if (!unknown) return result;
  if (!printed) throw new Unreadable('it is solved symbolically');
  const equation = isOperation(result, '==') ? result : operation('==', result, node('number', '0'));
  return node('call', 'solve', equation, unknown, printed);
}

/** `Find(x, y)` solves the equations stated above it, from the values that its unknowns have. */
export function withSolveBlock(formula: Formula, equations: readonly Formula[]): Formula {
  return rewritten(formula, (part) => {
    if (part.kind !== 'call' || !/^find$/i.test(part.text)) return undefined;
    const unknowns = part.args.flatMap(elementsOf);
    const isAbout = (equation: Formula) =>
      partsOf(equation).some(({ text }) => unknowns.some((each) => each.text === text));
    const used = equations.filter(isAbout).slice(-unknowns.length);
    if (used.length < unknowns.length)
      throw new Unreadable('the equations of its solve block were not found');
    const listed = (items: readonly Formula[]) =>
      items.length === 1 && items[0] ? items[0] : listOf([items]);
    return node('call', 'solve', listed(used), listed(unknowns), listed(unknowns));
  });
}
