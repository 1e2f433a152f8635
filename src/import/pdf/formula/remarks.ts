// Where a formula ends, and words or the next region begin.
import type { Cursor } from './cursor';
import { headStart, spellingOf } from './lexicon';
import { unitOf } from './units';

export const WITHOUT_BRACKETS = /^(a?(sin|cos|tan|cot)h?|sec|csc|ln|log|exp|det)$/;
/** Whether the word there is only a word, or the bracket there starts with one. */
export function isRemark(cursor: Cursor, ahead = 0): boolean {
  const { lexicon, producer } = cursor.reading;
  const first = cursor.tokens[cursor.at + ahead];
  const isBracket = first?.kind === 'sign' && /^[([]$/.test(first.text);
  const word = isBracket ? cursor.tokens[cursor.at + ahead + 1] : first;
  if (word?.role === 'prose') return true;
  // The number of an equation or a clause.
  if (isBracket && first.gap > 0.6) return true;
  if (word?.kind !== 'word' || producer.isComputed || word.sub || word.sup) return false;
  const spelling = spellingOf(word);
  const after = cursor.tokens[cursor.at + ahead + Number(isBracket) + 1];
  const isCalled =
    WITHOUT_BRACKETS.test(lexicon.functionNamed(spelling) ?? '') ||
    /^[([{]$/.test(after?.text ?? '') ||
    !!after?.parts;
  if (lexicon.isVariable(spelling) || (lexicon.functionNamed(spelling) && isCalled)) return false;
  if (word.role === 'variable')
    return /^(\p{Script=Latin}{4,}|OK|NG|if|for|and|or)$/u.test(spelling) && !lexicon.split(spelling, '');
  if (unitOf(word, cursor.reading, false)) return isBracket;
  return (
    !/^\p{sc=Greek}$/u.test(spelling) && (spelling.length > 1 || isBracket) && !lexicon.split(spelling, '')
  );
}

/** Whether the next definition starts here, as regions of a worksheet may stand close together. */
export function startsDefinition(cursor: Cursor): boolean {
  const sign = cursor.tokens.findIndex(({ text }, i) => i > cursor.at && text === ':=');
  return sign > 0 && (headStart(cursor.tokens, sign - 1) ?? sign - 1) === cursor.at;
}
