// Keeps whatever is typed into one element of a matrix from spilling into its neighbours.
import { quote, type Token, tokenize } from '../../language/lexer';

/** An element still to be supplied. It is an error, where a zero would pass unnoticed. */
export const BLANK = '?';

const CLOSERS: Record<string, string> = { '(': ')', '[': ']' };

export function isSeparator({ kind, text }: Token): boolean {
  return kind === 'symbol' && (text === ',' || text === ';' || text === '..');
}

/** With its brackets closed, and round it if it holds a separator. Nothing if no brackets can contain it. */
function contained(typed: string): string | undefined {
  const awaited: string[] = [];
  let isList = false;
  for (const token of tokenize(typed)) {
    const { kind, text } = token;
    if (kind === 'comment' || (kind === 'invalid' && /["“”]/.test(text))) return undefined;
    if (kind !== 'symbol') continue;
    const closer = CLOSERS[text];
    if (closer) awaited.unshift(closer);
    else if (/^[)\]{}]$/.test(text) && awaited.shift() !== text) return undefined;
    else if (awaited.length === 0 && (isSeparator(token) || text === ':=')) isList = true;
  }
  const closed = typed + awaited.join('');
  return isList ? `(${closed})` : closed;
}

/** `1,5` is written `(1,5)`, which gets the message about decimal commas. What nothing can mend is kept in an `error`. */
export function elementSource(value: string): string {
  const typed = value.trim().replace(/\s/g, ' ');
  if (typed === '') return BLANK;
  return contained(typed) ?? contained(`${typed}"`) ?? `error(${quote(`Cannot read ${typed}`)})`;
}
