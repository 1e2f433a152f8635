// The variables that formulas such as `sum` and `solve` bind.
import type { Cursor } from '../cursor';
import { isSymbol } from '../lexer';
import type { Expr, ExprOf } from '../syntax';

/** The built-ins whose second argument names a variable of the first, with how many arguments they then take. */
const BINDERS = new Map([
  ['sum', [4]],
  ['product', [4]],
  ['integral', [4]],
  ['derivative', [3, 4]],
  ['root', [4]],
  ['solve', [3]],
]);

function variablesIn(argument: Expr, allowsSeveral: boolean): readonly Expr[] {
  if (argument.kind === 'vector' && allowsSeveral) return argument.items;
  return [argument.kind === 'group' ? argument.operand : argument];
}

/** The variables that a call binds in its first argument; nothing if it is not such a call. */
export function boundNames({ name, args }: ExprOf<'call'>): string[] | undefined {
  const [, second] = args;
  if (!second || !BINDERS.get(name)?.includes(args.length)) return undefined;
  const items = variablesIn(second, name === 'solve');
  const names = items.flatMap((item) => (item.kind === 'name' ? item.name : []));
  return names.length > 0 && names.length === items.length ? names : undefined;
}

/** The same from tokens, with the cursor after the opening bracket, since the first argument is read before them. */
export function boundNamesAhead(cursor: Cursor, name: string): string[] {
  const counts = BINDERS.get(name);
  if (!counts) return [];
  const second: string[] = [];
  let commas = 0;
  for (const { token, depth } of cursor.untilClosed(0)) {
    if (depth === 0 && isSymbol(token, ',')) commas++;
    else if (commas === 1 && token.kind === 'name') second.push(token.text);
  }
  return counts.includes(commas + 1) ? second : [];
}
