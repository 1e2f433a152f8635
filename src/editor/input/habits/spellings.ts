// Names, numbers, operators and functions as Mathcad, spreadsheets and programs spell them.
import { codeTokens } from '../../../language/blocks';
import { isSymbol, type Token } from '../../../language/lexer';
import { canonicalName } from '../../../language/names';
import { type Line, type Placed, replace, type Rule } from './line';
import { closerOf } from './names';

const OPERATORS = new Map([
  ['**', '^'],
  ['<>', '!='],
  ['=<', '<='],
  ['=>', '>='],
]);

const OF_ONE_VALUE = 'sqrt abs sign exp ln log10 sin cos tan asin acos atan sinh cosh tanh'.split(' ');

/** Those that mean here what they mean in a spreadsheet. ATAN2 does not: its arguments are the other way round. */
export const SHARED_FUNCTIONS: ReadonlyMap<string, string> = new Map([
  ...[...OF_ONE_VALUE, 'log', 'min', 'max', 'sum', 'round', 'if'].map((name) => [name, name] as const),
  ['average', 'mean'],
]);

const isDefiningSign = (token: Token | undefined) =>
  token?.kind === 'symbol' && /^(:|=|:=)$/.test(token.text);

export const operators: Rule = ({ own }) =>
  own.flatMap(({ token, isFirst }) => {
    const ours = token.kind === 'symbol' && !isFirst && OPERATORS.get(token.text);
    return ours ? replace(token, ours) : [];
  });

export const semicolon: Rule = ({ own, isFinished }) => {
  const last = own.at(-1);
  const before = own.at(-2);
  if (!isFinished || !before || !last || last.bracket || !isSymbol(last.token, ';')) return [];
  return [{ from: before.token.to, to: last.token.to, insert: '' }];
};

/** `SQRT(`, `PI()`, and `Check` before a comparison. */
export const capitals: Rule = ({ own, tokens, source, names, isFinished }) =>
  own.flatMap(({ token, at, isFirst }) => {
    const next = tokens[at + 1];
    if (token.kind !== 'name' || !next) return [];
    const lower = token.text.toLowerCase();
    if (at === 0 && lower === 'check' && token.text !== lower && next.kind !== 'symbol') {
      const compares = tokens.some(({ kind, text }) => kind === 'symbol' && /^([<>]=?|[=!]=)$/.test(text));
      return isFinished && compares && !names.isDefined(token.text) ? replace(token, lower) : [];
    }
    if (!isSymbol(next, '(') || next.spaced) return [];
    const isPi = /^(pi|π)$/.test(lower) && /^\(\)(?![\p{L}\d(.])/u.test(source.slice(next.from));
    const ours = isPi ? 'pi' : SHARED_FUNCTIONS.get(lower);
    if (!ours || (!isPi && lower === token.text)) return [];
    const mayBeOwn = isFirst && (!isFinished || isSymbol(tokens[closerOf(tokens, at + 1) + 1], ':='));
    const isOwn = names.isDefined(token.text) || names.isDefined(canonicalName(ours));
    const isRecursion = at > 0 && tokens[0]?.text === token.text;
    if (mayBeOwn || isOwn || isRecursion || (isPi && !isFinished)) return [];
    if (names.areOpenEnded && token.text !== token.text.toUpperCase()) return [];
    return { from: token.from, to: isPi ? next.to + 1 : token.to, insert: ours };
  });

/** `29,000`, where the comma can separate nothing. */
export const thousands: Rule = ({ own, tokens, source, isFinished }) =>
  own.flatMap(({ token, at, bracket, callee }) => {
    const before = tokens[at - 1];
    if (token.kind !== 'number' || isSymbol(before, '^') || (isSymbol(before, ',') && !token.spaced))
      return [];
    const [typed] = /^[1-9]\d{0,2}(,\d{3})+(?!\d|,\d)/.exec(source.slice(token.from, token.from + 60)) ?? [];
    if (!typed) return [];
    const to = token.from + typed.length;
    if (!isFinished && !/^(\.\d+)? \p{L}/u.test(source.slice(to))) return [];
    const isInCall = bracket === '(' && callee !== undefined && !OF_ONE_VALUE.includes(callee);
    const listsValues =
      /^(show|plot)$/.test(tokens[0]?.text ?? '') || tokens.some((each) => isSymbol(each, '..'));
    // No item of a list starts with a zero.
    const mayBeList = (bracket === '[' || isInCall || listsValues) && /,[1-9]/.test(typed);
    return mayBeList ? [] : { from: token.from, to, insert: typed.replaceAll(',', '') };
  });

/** The parameters of a function, and what a block sets or loops over. */
function localsOf({ tokens, source }: Line): Set<string> {
  const end = isSymbol(tokens[1], '(') ? closerOf(tokens, 1) : 0;
  const parameters = isDefiningSign(tokens[end + 1]) ? source.slice(tokens[1]?.to, tokens[end]?.from) : '';
  const isSet = (at: number) => at > 0 && (isSymbol(tokens[at + 1], ':=') || tokens[at - 1]?.text === 'for');
  const named = [
    ...codeTokens(parameters.replaceAll(/\./g, '_').replaceAll(',', ', ')),
    ...tokens.filter((_, at) => isSet(at)),
  ];
  return new Set(named.map(({ text }) => text));
}

function isSubscript(line: Line, { token, at, isFirst }: Placed, dotted: string, whole: string): boolean {
  const { names, tokens, source } = line;
  const locals = localsOf(line);
  const isSet = isFirst && /^(,\S+|\(.*\))?\s*(:|≔)/.test(source.slice(token.to + dotted.length));
  const isKnown = isSet || locals.has(whole) || names.isDefined(whole);
  if (locals.has(token.text)) {
    const mayBeRow =
      names.areOpenEnded || names.blocks.some(({ kind, text }) => kind === 'table' || /\brun\(/.test(text));
    return isSet || locals.has(whole) || (isKnown && !mayBeRow);
  }
  if (names.isDefined(token.text)) {
    if (names.mayHaveMembers(token.text)) return false;
  } else if (names.areOpenEnded && !isKnown) {
    // A first `=` defines, so `Z.x = 5` is told from `row.x = 5` only by knowing `row`.
    return false;
  }
  if (isFirst || ![token.text, ...dotted.slice(1).split('.')].every((part) => names.isUnit(part)))
    return true;
  // `kN.m` is a unit, but `A.s` is `A_s` where the sheet has one.
  const before = tokens[at - 1];
  const isUnitFirst = before?.kind === 'number' && /^(..+|[msN])$/.test(token.text);
  return isKnown && !isUnitFirst && !tokens.slice(0, at).some((each) => isSymbol(each, '->'));
}

/** Mathcad's `Z.x`, unless `Z` may be a table or a row. */
export const subscripts: Rule = (line) =>
  line.own.flatMap((placed) => {
    const { source, tokens, isFinished } = line;
    const { token, at } = placed;
    if (token.kind !== 'name' || source.charAt(token.to) !== '.' || isSymbol(tokens[at - 1], '.')) return [];
    const [dotted] = /^(\.[\p{L}\d][\p{L}\d_'′’]*)+/u.exec(source.slice(token.to)) ?? [];
    if (!dotted) return [];
    const to = token.to + dotted.length;
    if (!isFinished && /^\.?$/.test(source.slice(to, line.to))) return [];
    const insert = dotted.replace(/(?<!\d)\.|\.(?!\d)/g, '_');
    const whole = canonicalName(source.slice(token.from, token.to) + insert);
    return isSubscript(line, placed, dotted, whole) ? { from: token.to, to, insert } : [];
  });
