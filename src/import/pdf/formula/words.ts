// A word in a formula: a name, a unit, a call, or letters that multiply.
import { Unreadable } from '../../draft/terms';
import { indicesOf, raisedBy, readArguments } from './brackets';
import type { Cursor, Reading } from './cursor';
import { type Formula, node, operation, productOf } from './formula';
import { hasIndex, spellingOf, stemOf, subscriptOf } from './lexicon';
import { WITHOUT_BRACKETS } from './remarks';
import { CLOSERS, MINUS, type Token } from './tokens';
import { unitOf } from './units';

function readCall(name: string, word: Token, cursor: Cursor): Formula {
  const next = cursor.peek();
  const open = next?.kind === 'sign' ? cursor.take('(', '[', '{') : undefined;
  const { rows, end } = open
    ? readArguments(cursor, CLOSERS[open.text] ?? '')
    : { rows: [cursor.read('power')], end: undefined };
  const base = name === 'log' && word.sub ? indicesOf(word.sub, cursor) : [];
  const [sign, one] = word.sup ?? [];
  const isInverse = one?.text === '1' && MINUS.includes(sign?.text ?? '') && /^(sin|cos|tan)/.test(name);
  const call = node('call', isInverse ? `a${name}` : name, ...rows, ...base);
  cursor.reading.isGuess ||= !open && cursor.peek()?.text === '/';
  // Without brackets, `sin 2θ` takes in θ and `sin θ b` does not take in b.
  if (!open && rows[0]?.kind === 'number' && cursor.peek()?.role === 'variable') {
    cursor.reading.isGuess = true;
    return node('call', call.text, productOf([...rows, cursor.read('power')]));
  }
  return raisedBy(end, isInverse ? call : raisedBy(word, call, cursor), cursor);
}

function functionAt(word: Token, cursor: Cursor): string | undefined {
  const { lexicon, producer } = cursor.reading;
  const next = cursor.peek();
  const spelling = word.text === 'log' ? 'log' : spellingOf(word);
  const known = lexicon.functionNamed(spelling);
  const opens = next?.kind === 'matrix' || (next?.kind === 'sign' && /^[([{]$/.test(next.text));
  if (!opens)
    return known && next && (WITHOUT_BRACKETS.test(known) || next.kind === 'stack') ? known : undefined;
  const isUnknown =
    !lexicon.isVariable(spelling) && spelling !== 'π' && word.role !== 'unit' && next.gap < 0.3;
  return (
    known ??
    (isUnknown && (producer.isComputed || (word.role !== 'variable' && spelling.length > 2))
      ? spelling
      : undefined)
  );
}

function nameOf(word: Token, cursor: Cursor): Formula {
  const name = node('name', spellingOf(word));
  if (!word.sub) return name;
  if (hasIndex(word, cursor.reading.producer))
    return operation('[]', node('name', stemOf(word.text)), ...indicesOf(word.sub, cursor));
  try {
    const probe = cursor.over([], { ...cursor.reading });
    return node('name', name.text, node('name', stemOf(word.text)), ...indicesOf(word.sub, probe));
  } catch (thrown) {
    if (thrown instanceof Unreadable) return name;
    throw thrown;
  }
}

/** In a text, letters side by side may be a product. */
function lettersOf(word: Token, { lexicon, producer }: Reading): string[] | undefined {
  const stem = stemOf(word.text);
  if (producer.isComputed || lexicon.isVariable(spellingOf(word)) || stem.length < 2) return undefined;
  const letters = stem.match(/\p{L}'*/gu) ?? [];
  const isShort = word.role === 'variable' && letters.length <= 3 && letters.join('') === stem;
  const singles = isShort ? [...letters.slice(0, -1), letters.at(-1) + subscriptOf(word)] : undefined;
  return lexicon.split(stem, subscriptOf(word)) ?? singles;
}

export function readWord(word: Token, cursor: Cursor): Formula {
  const { reading } = cursor;
  const called = functionAt(word, cursor);
  if (called) return readCall(called, word, cursor);
  // A variable may run into the function after it, as in `xw(x)`.
  const tail = { ...word, text: word.text.slice(1) };
  const runsOn =
    !reading.producer.isComputed &&
    !reading.lexicon.isVariable(spellingOf(word)) &&
    reading.lexicon.isVariable(word.text.charAt(0));
  if (runsOn && cursor.peek()?.text === '(' && reading.lexicon.functions.has(spellingOf(tail)))
    return operation('*', node('name', word.text.charAt(0)), readCall(spellingOf(tail), tail, cursor));
  const unit = unitOf(word, reading, false);
  const letters = word.role === 'unit' ? undefined : lettersOf(word, reading);
  if (unit && !letters) return raisedBy(word, node('unit', unit), cursor);
  const names = letters?.map((letter) => node('name', letter)) ?? [nameOf(word, cursor)];
  return productOf(names.map((name, i) => (i === names.length - 1 ? raisedBy(word, name, cursor) : name)));
}
