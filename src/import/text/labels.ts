// Words that stand for a name, as in `Total load = Dead load + Live load`, become one token.
import { FormulaReader } from './formula';
import type { Vocabulary } from './names';
import { isRelation, isSymbol, type Token, wordsOf } from './tokens';

const MOST_WORDS = 4;
const LONGEST_LABEL = 24;
const FILLERS =
  /^(a|an|and|at|between|by|due|for|from|hence|in|is|of|on|or|per|so|the|then|therefore|thus|to|where|with)$/i;

function keyOf(tokens: readonly Token[]): string {
  return tokens.map(({ text }) => text.toLowerCase()).join(' ');
}

/** `Dead load on the roof` gives `DeadLoadRoof`, with a number after it if that is taken. */
export function nameFor(label: string, isTaken: (name: string) => boolean): string {
  const words = label.replace(/\(.*\)/, ' ').match(/[\p{L}\d]+/gu) ?? [];
  const telling = words.filter((word) => !FILLERS.test(word));
  const kept =
    telling.length > MOST_WORDS ? [...telling.slice(0, 2), ...telling.slice(2 - MOST_WORDS)] : telling;
  const joined = kept.map((word) => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase()).join('');
  const stem = joined.replace(/^\d+/, '') || 'Value';
  let name = stem;
  for (let count = 2; isTaken(name); count++) name = `${stem}_${count}`;
  return name;
}

/** The token of the name that stands for some words. */
export function labelToken(words: readonly [Token, ...Token[]], names: Vocabulary): Token {
  const key = keyOf(words);
  const label = wordsOf(words);
  const isTaken = (name: string) => names.isVariable(name) || names.isUnit(name) || names.isFunction(name);
  const text = names.labels.get(key) ?? nameFor(label, isTaken);
  names.labels.set(key, text);
  return {
    ...words[0],
    kind: 'name',
    text,
    typed: label,
    label,
    isText: false,
    isUpright: false,
    opensMath: true,
  };
}

/** Whether some words end in no symbol of their own, as `Post height h` and `Gust factor (G)` do. */
export function isLabel(tokens: readonly Token[], names: Vocabulary): boolean {
  const opener = isSymbol(tokens.at(-1), ')')
    ? tokens.findLastIndex((token) => isSymbol(token, '('))
    : tokens.length;
  if (opener < 1 || tokens.length - opener === 3 || tokens[0]?.kind !== 'name') return false;
  const words = tokens.slice(0, opener);
  if (/^\d{1,2}$/.test(words.at(-1)?.text ?? '')) words.pop();
  const [before, last] = [-2, -1].map((at) => words.at(at));
  if (!last || !names.isWord(last) || (names.isUnit(last.text) && before?.kind !== 'name')) return false;
  // In `factor of safety FOS` the capitals tell a symbol.
  const isShouted = (token: Token) => token.text === token.text.toUpperCase();
  return !before || !isShouted(last) || isShouted(before);
}

/** Where the words that lead up to the sign at `end` start. */
function labelStart(tokens: readonly Token[], end: number, names: Vocabulary): number | undefined {
  let start = end;
  const isPart = (token: Token | undefined) =>
    token?.kind === 'name' || token?.kind === 'number' || isSymbol(token, "/-().,%&'");
  while (start > 0 && end - start < LONGEST_LABEL && isPart(tokens[start - 1])) start--;
  const stop = tokens[start - 1];
  if (stop && !isRelation(stop) && !isSymbol(stop, ':;|')) return undefined;
  // The value of the equation before comes first.
  if (isRelation(stop) && !names.isWord(tokens[start]))
    start = FormulaReader.attempt(tokens, names, start)?.end ?? end;
  const words = tokens.slice(start, end);
  const first = words.findIndex(
    ({ kind }, i) => kind === 'name' && !words.slice(i).some((token) => isSymbol(token, ',')),
  );
  const isArithmetic = words.some(
    (token, i) => token.label || (token.kind === 'number' && isSymbol(words[i + 1], '/')),
  );
  return first < 0 || isArithmetic ? undefined : start + first;
}

/** The longest label that is known and stands as an operand from `at` on. */
function knownLabelAt(
  tokens: readonly Token[],
  at: number,
  names: Vocabulary,
): [name: string, length: number] | undefined {
  const before = tokens[at - 1];
  if (!names.isWord(tokens[at]) || (before && before.kind !== 'symbol' && !isRelation(before)))
    return undefined;
  const isOperator = (token: Token | undefined) => isSymbol(token, '+-*/^') || isRelation(token);
  for (let length = Math.min(LONGEST_LABEL, tokens.length - at); length > 0; length--) {
    const after = tokens[at + length];
    const isOperand =
      (isOperator(before) || isOperator(after)) &&
      (after?.kind !== 'name' || !names.isWord(after) || /^OK|NG$/i.test(after.text));
    const name = isOperand ? names.labels.get(keyOf(tokens.slice(at, at + length))) : undefined;
    if (name && names.isVariable(name)) return [name, length];
  }
  return undefined;
}

function withKnownLabels(tokens: readonly Token[], names: Vocabulary): Token[] {
  const result: Token[] = [];
  for (let at = 0, token = tokens[0]; token; token = tokens[at]) {
    const [name, length = 1] = knownLabelAt(tokens, at, names) ?? [];
    const label = wordsOf(tokens.slice(at, at + length));
    result.push(
      name ? { ...token, text: name, typed: label, label, isText: false, isUpright: false } : token,
    );
    at += length;
  }
  return result;
}

/** Whether the inside of some brackets after a name is its unit. A lone letter is more often its symbol. */
function isUnitNote(inside: readonly Token[], names: Vocabulary): boolean {
  const [first] = inside;
  if (inside.length === 1 && first?.text.length === 1) return /^[mN°%]$/.test(first.text);
  return (
    first?.kind === 'name' &&
    inside.every(({ kind, text }) => kind !== 'name' || (names.isUnit(text) && !names.isVariable(text)))
  );
}

/** `Span (ft) = 20` becomes `Span = 20 ft`. */
function withUnitsMoved(tokens: readonly Token[], names: Vocabulary): readonly Token[] {
  const equals = tokens.findIndex(isRelation);
  const value = tokens.slice(equals + 1);
  const isBare = /^-?[\d.,]+$/.test(value.map(({ text }) => text).join(''));
  if (tokens[equals]?.text !== '=' || !isBare || !isSymbol(tokens[equals - 1], ')]')) return tokens;
  const opener = tokens.slice(0, equals).findLastIndex((token) => isSymbol(token, '(['));
  const inside = tokens.slice(opener + 1, equals - 1);
  if (opener < 1 || !tokens[opener]?.spaced || !isUnitNote(inside, names)) return tokens;
  return [
    ...tokens.slice(0, opener),
    ...tokens.slice(equals),
    ...inside.map((token) => ({ ...token, isUpright: true })),
  ];
}

export function withLabels(chunk: readonly Token[], names: Vocabulary): Token[] {
  const tokens = withKnownLabels(withUnitsMoved(chunk, names), names);
  for (let at = tokens.length - 1; at > 0; at--) {
    const start = /^:?=$/.test(tokens[at]?.text ?? '') ? labelStart(tokens, at, names) : undefined;
    const [first, ...rest] = start === undefined ? [] : tokens.slice(start, at);
    if (start === undefined || !first || rest.length === 0 || !isLabel([first, ...rest], names)) continue;
    tokens.splice(start, at - start, labelToken([first, ...rest], names));
    at = start;
  }
  return tokens;
}
