// Whether a name is a unit, given the names that the sheet has.
import { AMBIGUOUS_UNITS, findUnit, standsAlone } from '../../units/catalogue';
import { FORCE, LENGTH } from '../../units/dimension';
import type { Cursor } from '../cursor';
import { fail, replaceWith } from '../diagnostic';
import type { Token } from '../lexer';

export function isUnitName(cursor: Cursor, name: string): boolean {
  return findUnit(name) !== undefined || cursor.scope.hasOwnUnit(name);
}

export function isSheetsName(cursor: Cursor, name: string): boolean {
  return cursor.isDefined(name) || cursor.scope.definitionBelow(name) !== undefined;
}

/** Whether a small coefficient and a slash come before: `12e-6/`, `12*10^-6/`, `0.4%/`. */
function followsCoefficient(cursor: Cursor): boolean {
  if (!cursor.at('/', -1) || cursor.peek().spaced) return false;
  const before = [-7, -6, -5, -4, -3, -2].map((ahead) => cursor.peek(ahead).text).join(' ');
  const last = cursor.peek(-2);
  const isSmall = last.kind === 'number' && Number(last.text) < 1 && !cursor.at('^', -3);
  return isSmall || /(^| )10 \^ (- \d+|\( - \d+ \))$| %$/.test(before);
}

/** Outside a unit phrase, only a longer name that the sheet never defines is a unit, or the `K` of `12e-6/K`. */
export function atLoneUnit(cursor: Cursor): boolean {
  const token = cursor.peek();
  const name = token.text;
  if (isSheetsName(cursor, name)) return false;
  rejectAmbiguousUnit(cursor, token);
  return standsAlone(name) || cursor.scope.hasOwnUnit(name) || (name === 'K' && followsCoefficient(cursor));
}

export function rejectAmbiguousUnit(cursor: Cursor, token: Token): void {
  const readings = AMBIGUOUS_UNITS.get(token.text);
  if (!readings || cursor.scope.hasOwnUnit(token.text)) return;
  const list = readings.map(([name, meaning]) => `\`${name}\` (${meaning})`).join(', ');
  const fixes = readings.map(([name]) => replaceWith(token, name));
  fail('ambiguous-unit', `\`${token.text}\` can mean different things. Write one of ${list}.`, token, fixes);
}

/** Whether `a-b` comes next, with one of them a force and the other a length. */
export function atHyphenatedMoment(cursor: Cursor): boolean {
  if (!cursor.atTight('-', 1) || cursor.peek(2).kind !== 'name') return false;
  const [a, b] = [0, 2].map((ahead) => findUnit(cursor.peek(ahead).text)?.dimension);
  return (a === FORCE && b === LENGTH) || (a === LENGTH && b === FORCE);
}
