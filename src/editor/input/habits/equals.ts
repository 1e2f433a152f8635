// The signs `=` and `:`, which other programs use to define, to show and to compare.
import { codeTokens } from '../../../language/blocks';
import type { Edit } from '../../../language/diagnostic';
import { isInputAt } from '../../../language/editing/fields';
import { isSymbol, isUnsureSign, type Token } from '../../../language/lexer';
import { partsOf } from '../../../language/editing/parts';
import { type Line, type Placed, replace, type Rule } from './line';
import { closerOf, type Names } from './names';
import { isFormula, isOtherValue, isUnitPhrase } from './values';

const CONSTANT_VALUES = new Map([
  ['π', '3.141592653589793'],
  ['e', '2.718281828459045'],
  ['g', '9.80665 m/s^2'],
]);

/** `=?` is no other program's habit, and is left as typed. */
function isEquals(token: Token): boolean {
  return isSymbol(token, '=') && !isUnsureSign(token);
}

/** `x =`, `f(x):`, `v[2] =`, `[x, y] =` or `unit bag =`, and what follows. */
interface Attempt {
  readonly form: 'name' | 'function' | 'element' | 'list' | 'unit';
  readonly name: string;
  /** The names between its brackets. */
  readonly inner: readonly string[];
  readonly sign: Token;
  readonly isInBlock: boolean;
  /** The rest of the line, up to any display unit. */
  readonly value: readonly Token[];
}

function targetAt(tokens: readonly Token[], at: number): { form: Attempt['form']; end: number } | undefined {
  const first = tokens[at];
  const second = tokens[at + 1];
  if (isSymbol(first, '[')) return { form: 'list', end: closerOf(tokens, at) };
  if (first?.kind !== 'name' || /^(else|try|otherwise)$/.test(first.text)) return undefined;
  if (first.text === 'unit' && second?.kind === 'name') return { form: 'unit', end: at + 1 };
  if (/^(if|while|return|check|show|plot)$/.test(first.text)) return undefined;
  if (isSymbol(second, '(')) return { form: 'function', end: closerOf(tokens, at + 1) };
  return isSymbol(second, '[')
    ? { form: 'element', end: closerOf(tokens, at + 1) }
    : { form: 'name', end: at };
}

function attemptAt({ tokens, to }: Line, { token, at, bracket, isFirst }: Placed): Attempt | undefined {
  const target = isFirst ? targetAt(tokens, at) : undefined;
  const sign = target && tokens[target.end + 1];
  if (!sign || sign.to > to || !(isEquals(sign) || isSymbol(sign, ':'))) return undefined;
  const { form, end } = target;
  const inside = tokens.slice(form === 'list' ? at + 1 : at + 2, end);
  const holdsNames = inside.every(({ kind, text }, i) => (i % 2 ? text === ',' : kind === 'name'));
  if ((form === 'function' || form === 'list') && !holdsNames) return undefined;
  const rest = tokens.slice(end + 2).filter((each) => each.to <= to);
  if (rest[0]?.kind !== 'string' && /^([=:?>]|:=)$/.test(rest[0]?.text ?? '')) return undefined;
  const arrow = rest.findIndex((each) => isSymbol(each, '->'));
  const inner = inside.flatMap(({ kind, text }) => (kind === 'name' ? text : []));
  const value = arrow < 0 ? rest : rest.slice(0, arrow);
  return { form, name: token.text, inner, sign, isInBlock: bracket === '{', value };
}

function attemptsIn(line: Line): Attempt[] {
  return line.own.flatMap((placed) => attemptAt(line, placed) ?? []);
}

/** Puts a sign in place of another, with one space on each side. */
function respell({ source }: Line, sign: Token, text: string): Edit {
  const after = /\s/.test(source.charAt(sign.to)) ? '' : ' ';
  return replace(sign, `${sign.spaced ? '' : ' '}${text}${after}`);
}

/** Whether what stands before the sign has no value to show. */
function isNew({ form, name, inner }: Attempt, names: Names): boolean {
  if (form === 'unit') return true;
  if (form === 'name' || form === 'element') return !names.mayHaveValue(name);
  return inner.some((each) => !names.mayHaveValue(each) && !(each.length > 1 && names.isUnit(each)));
}

/** A variable's name wins over a unit's, except where the line cannot be a definition. */
function asksForUnit(value: readonly Token[], names: Names, mayDefine: boolean): boolean {
  const name = value[0]?.text ?? '';
  if (!isUnitPhrase(value, names)) return false;
  if (!mayDefine && /^(..+|[msN])$/.test(name)) return true;
  return names.blocks[names.definitionOf(name)]?.defines?.kind === 'unit' || !names.hasValue(name);
}

function defines(attempt: Attempt, { names, isFinished }: Line): boolean {
  const { sign, value, isInBlock } = attempt;
  if (value.length === 0) return isFinished && isInBlock;
  if (sign.text === ':' || isInBlock || isNew(attempt, names)) return true;
  if (!isFinished || asksForUnit(value, names, true)) return false;
  return value.some((token) => isSymbol(token, '=')) || isFormula(value, names);
}

/** `x: 5`, `x = 5` of a name without a value, and `x = x + 1`. */
export const define: Rule = (line) =>
  attemptsIn(line)
    .filter((attempt) => defines(attempt, line))
    .map(({ sign }) => respell(line, sign, ':='));

function inputValueOf(name: string, names: Names): Token[] | undefined {
  const index = names.definitionOf(name);
  const block = names.blocks[index];
  const constant = CONSTANT_VALUES.get(name);
  if (!block) return constant && !names.areOpenEnded ? codeTokens(constant) : undefined;
  const { from, to } = partsOf(block.text).formula;
  return isInputAt(names.blocks, index) ? codeTokens(block.text.slice(from, to)) : undefined;
}

/** `L = 25 ft` under an input `L` of another value. */
export const redefine: Rule = (line) => {
  const [attempt] = line.isFinished ? attemptsIn(line) : [];
  if (attempt?.form !== 'name' || attempt.isInBlock || attempt.value.length === 0) return [];
  const input = inputValueOf(attempt.name, line.names);
  return input && isOtherValue(attempt.value, input) ? [respell(line, attempt.sign, ':=')] : [];
};

/** `… = kip-ft` shows the result in that unit. */
export const showIn: Rule = (line) => {
  const { tokens, own, names, isFinished } = line;
  const equals = own.findLast(({ token, bracket }) => isEquals(token) && !bracket);
  if (!isFinished || !equals || equals.isFirst || tokens.some((token) => isSymbol(token, '->'))) return [];
  const mayDefine = attemptsIn(line).some(({ sign }) => sign === equals.token);
  return asksForUnit(tokens.slice(equals.at + 1), names, mayDefine)
    ? [respell(line, equals.token, '->')]
    : [];
};

/** `=` in a condition. */
export const compare: Rule = ({ tokens, own, isFinished }) => {
  const isComparison = ({ kind, text }: Token) => kind === 'symbol' && /^([<>]=?|[=!]=)$/.test(text);
  let keyword = '';
  return own.flatMap(({ token, at, bracket, callee, isFirst }) => {
    if (isFirst) keyword = '';
    if (token.kind === 'name' && (isFirst || /^(else|\})$/.test(tokens[at - 1]?.text ?? '')))
      keyword = isSymbol(tokens[at + 1], '=') ? '' : token.text;
    const next = tokens[at + 1];
    if (!isEquals(token) || !next || tokens[at - 1]?.text === '->') return [];
    const isInCall = bracket === '(' && /^(if|solve|isolate)$/.test(callee ?? '');
    const opensBody = own.some((each) => each.at > at && isSymbol(each.token, '{'));
    const isInStep = (bracket === '{' || (!bracket && opensBody)) && /^(if|while)$/.test(keyword);
    const isInCheck = isFinished && !bracket && keyword === 'check' && !tokens.some(isComparison);
    return isInCall || isInStep || isInCheck ? replace(token, '==') : [];
  });
};

/** A spreadsheet's `=A*2`. Straight under a formula, a value after `=` may be that formula's result. */
export const leadingEquals: Rule = ({ own: [first, second], tokens, names, isFinished }) => {
  if (!isFinished || first?.at !== 0 || !isEquals(first.token) || !second) return [];
  const isUnderFormula = names.blocks[names.index - 1]?.kind === 'math';
  if (isUnderFormula && (first.token.spaced || !isFormula(tokens.slice(1), names))) return [];
  return [{ from: first.token.from, to: second.token.from, insert: '' }];
};
