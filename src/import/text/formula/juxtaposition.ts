// What stands side by side in a document may be a factor, a unit, running text or the next equation.
import { canonicalName } from '../../../language/names';
import { findUnit } from '../../../units/catalogue';
import { FORCE, LENGTH } from '../../../units/dimension';
import type { Term } from '../../draft/terms';
import type { TokenCursor } from './cursor';

function looksLikeSymbol(word: string): boolean {
  return (
    /[_\d'α-ωΑ-Ω]|^..?$/.test(word) &&
    !/^(a|an|at|as|by|if|is|it|no|of|on|or|so|to|we|ok|ng)$/i.test(word.replace(/^A[sn]?$/, ''))
  );
}

export function atUnit(cursor: TokenCursor, afterNumber: boolean, ahead = 0): boolean {
  const { kind, text, isUpright } = cursor.peek(ahead);
  if (kind !== 'name') return cursor.at('°', ahead);
  if (!cursor.names.isUnit(text) || (cursor.names.isFunction(text) && cursor.at('(', ahead + 1)))
    return false;
  // Only a typesetter's upright letter, or a word of several, is a unit where the sheet has such a variable.
  if (cursor.names.isVariable(text))
    return (
      afterNumber && isUpright && /^(m|s|N|..+)$/.test(text) && (cursor.peek(ahead).spaced || text.length > 1)
    );
  return text.length > 1 || (afterNumber && (isUpright || /^[msN]$/.test(text)));
}

/** Whether running text starts here. */
export function atWords(cursor: TokenCursor, ahead = 0): boolean {
  const { kind, text, isText, spaced } = cursor.peek(ahead);
  const name = canonicalName(text);
  if (kind !== 'name' || !isText || !spaced || cursor.names.isVariable(name) || cursor.names.isFunction(name))
    return false;
  return /^[A-Za-z]{3,}$/.test(name) && !cursor.names.isUnit(text) && !cursor.names.split(text);
}

/** Whether a new equation starts here, with no more than a space before it. */
export function atEquation(cursor: TokenCursor): boolean {
  const { kind, spaced, isText, label } = cursor.peek();
  if (label && spaced && cursor.peek(1).text === '=') return true;
  const leavesMath = isText && !cursor.peek(-1).isText && !atUnit(cursor, true);
  return (
    kind === 'name' && spaced && (cursor.peek(1).text === ':=' || (leavesMath && cursor.peek(1).text === '='))
  );
}

export function atFactor(cursor: TokenCursor, last: Term): boolean {
  const token = cursor.peek();
  const [before, after] = [cursor.peek(-1), cursor.peek(1)].map(({ kind, text }) =>
    kind === 'name' ? findUnit(text)?.dimension : undefined,
  );
  const isMoment = (a: unknown, b: unknown) => (a === FORCE && b === LENGTH) || (a === LENGTH && b === FORCE);
  if (cursor.at('-'))
    return !!last.literal && !token.spaced && !cursor.peek(1).spaced && isMoment(before, after);
  if (atEquation(cursor)) return false;
  if (token.isText && token.spaced) {
    // A symbol that is not defined must stay in the formula, where it will be an error, and not pass for a word.
    // After a factor such as 0.6 it is more likely the rest of the formula than the next equation.
    const isNext = last.literal && !/^0?\./.test(last.number ?? '') && cursor.peek(1).kind === 'relation';
    if (token.kind === 'name' && looksLikeSymbol(token.text) && !cursor.names.isUnit(token.text))
      return !isNext && (!last.literal || !!last.number);
    if (last.number)
      return (
        atUnit(cursor, true) ||
        (cursor.names.isVariable(token.text) && !(cursor.peek(1).kind === 'name' && atWords(cursor, 1)))
      );
    if (last.literal)
      return isMoment(before, findUnit(token.text)?.dimension) && !cursor.names.isVariable(token.text);
    return atUnit(cursor, false)
      ? !atWords(cursor, 1) || token.text !== 'in'
      : cursor.names.isVariable(token.text) && !atWords(cursor, 1);
  }
  if (cursor.at('(') || cursor.at('['))
    return (
      !(cursor.peek(1).isText && !token.isText) &&
      !(
        token.spaced &&
        last.literal &&
        !last.number &&
        cursor.peek(1).kind === 'number' &&
        cursor.peek(2).isText
      )
    );
  if (token.kind === 'number') return !last.literal && !token.spaced && cursor.peek(-1).text !== '}';
  return (
    token.kind === 'name' ||
    cursor.at('{') ||
    cursor.at('°') ||
    (cursor.at('|') && !cursor.inBars && !token.isText) ||
    (token.kind === 'command' && !token.text.startsWith('end '))
  );
}
