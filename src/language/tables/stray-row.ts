// Tells a row of a table that has been cut off from its table from a formula with `|x|` in it.
import { isSymbol, type Token } from '../lexer';

/** How many cells the line has as a row, with or without its outer bars. */
export function cellCount(line: string): number {
  const inside = line.replace(/(?<!\\)\|\s*(\/\/.*)?$/, '').replace(/^\s*\|/, '');
  return inside.split(/(?<!\\)\|/).length;
}

/** Whether the bars pair up round values, as those of `|a| - 2|b|` do. */
function barsPairUp(tokens: readonly Token[]): boolean {
  let open = 0;
  let isAfterValue = false;
  for (const [at, token] of tokens.entries()) {
    if (!isSymbol(token, '|')) {
      isAfterValue = token.kind !== 'symbol' || /^[)\]%]$/.test(token.text);
    } else if (isAfterValue && open > 0) {
      open--;
      if (tokens[at + 1]?.kind === 'number') return false;
    } else {
      if (isAfterValue && tokens[at - 1]?.kind !== 'number') return false;
      open++;
      isAfterValue = false;
    }
  }
  return open === 0;
}

/** `columns` is the width of the table just above, if there is one. */
export function isStrayRow(line: string, tokens: readonly Token[], columns: number | undefined): boolean {
  const bars = tokens.filter((token) => isSymbol(token, '|'));
  if (bars.length === 0 || tokens.some((token) => isSymbol(token, ':='))) return false;
  const startsWithBar = bars[0] === tokens[0];
  if (cellCount(line) !== columns) return startsWithBar && bars.length > 1 && !barsPairUp(tokens);
  // `| 3 | -5 | 2 |` could be arithmetic, but the bars of a formula hug what they hold.
  const isPadded = bars.every(({ from, to }) => !/\S/.test(line.charAt(from - 1) + line.charAt(to)));
  return isPadded || !barsPairUp(tokens) || (columns > 1 && tokens.every(({ kind }) => kind !== 'name'));
}
