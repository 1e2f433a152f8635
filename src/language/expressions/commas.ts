import { fail, replaceWith, spanOf } from '../diagnostic';
import { isSymbol, type Token } from '../lexer';

/** A comma with digits hard against both sides: its position, and the number before it. */
interface Suspect {
  readonly at: number;
  readonly first: Token;
}

interface Bracket {
  /** Whether a comma can separate items here. */
  lists: boolean;
  hasSpacedComma: boolean;
  suspect: Suspect | undefined;
}

function couldBeOneNumber(before: Token, after: Token): boolean {
  if (/^\d{1,3}(\.\d{3})+$/.test(before.text)) return /^\d+$/.test(after.text);
  return /^\d+$/.test(before.text) && /^(\d+(e.*)?|\d{3}\.\d*)$/i.test(after.text);
}

/** The two numbers that the token at `at` joins, if it is a comma that could stand inside one number. */
function digitsRound(tokens: readonly Token[], at: number): { before: Token; after: Token } | undefined {
  const before = tokens[at - 1];
  const after = tokens[at + 1];
  if (!isSymbol(tokens[at], ',') || before?.kind !== 'number' || after?.kind !== 'number') return undefined;
  // In `-> in^2,3 digits` and `x^2,3` the first number is an exponent.
  const isJoined = before.to + 1 === after.from && !isSymbol(tokens[at - 2], '^');
  return isJoined && couldBeOneNumber(before, after) ? { before, after } : undefined;
}

function failOnComma(tokens: readonly Token[], { at, first }: Suspect, lists: boolean): never {
  const groups: string[] = [];
  let last = first;
  for (let joined = digitsRound(tokens, at); joined; joined = digitsRound(tokens, at + 2 * groups.length)) {
    last = joined.after;
    groups.push(last.text);
  }
  const span = spanOf(first, last);
  const texts = [first.text, ...groups];
  const thousands = /^[1-9]\d{0,2}$/.test(first.text) && groups.every((text) => /^\d{3}(\.\d*)?$/.test(text));
  const decimal = groups.length === 1 && !last.text.includes('.');
  const readings = [
    thousands && { text: texts.join(''), cause: 'a thousands separator' },
    decimal && { text: `${first.text.replaceAll('.', '')}.${last.text}`, cause: 'a decimal comma' },
    (lists || !(thousands || decimal)) && { text: texts.join(', '), cause: 'separate values' },
  ].filter((reading) => reading !== false);
  const advice = readings.map(({ text, cause }) => `\`${text}\` if it means ${cause}`).join(', or ');
  fail(
    thousands ? 'thousands-separator' : 'decimal-comma',
    `A number cannot hold a comma. Write ${advice}.`,
    span,
    readings.map(({ text }) => replaceWith(span, text)),
  );
}

/** Fails on a comma that may be a decimal comma or a thousands separator. */
export function rejectCommasInNumbers(tokens: readonly Token[]): void {
  if (!tokens.some(({ text }) => text === ',')) return;
  const open: Bracket[] = [];
  const close = (bracket: Bracket | undefined) => {
    if (bracket?.suspect !== undefined && bracket.hasSpacedComma) failOnComma(tokens, bracket.suspect, true);
  };
  tokens.forEach((token, at) => {
    if (token.kind !== 'symbol') return;
    if (token.text === '(' || token.text === '[' || token.text === '{') {
      open.push({
        lists: token.text === '[' || (token.text === '(' && tokens[at - 1]?.kind === 'name'),
        hasSpacedComma: false,
        suspect: undefined,
      });
    } else if (token.text === ')' || token.text === ']' || token.text === '}') {
      close(open.pop());
    } else if (token.text === ',') {
      const bracket = open.at(-1);
      const digits = digitsRound(tokens, at);
      if (digits) {
        const suspect = { at, first: digits.before };
        if (!bracket?.lists || /^0\d\d(\.|$)/.test(digits.after.text)) {
          failOnComma(
            tokens,
            bracket?.suspect?.at === at - 2 ? bracket.suspect : suspect,
            bracket?.lists ?? false,
          );
        }
        bracket.suspect ??= suspect;
      } else if (bracket && tokens[at + 1]?.spaced) {
        bracket.hasSpacedComma = true;
      }
    }
  });
}
