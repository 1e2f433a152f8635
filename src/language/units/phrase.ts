// Reads units wherever they stand: after an amount, alone, or where no variable can be.
import { longUnitName, standsAlone } from '../../units/catalogue';
import type { Cursor } from '../cursor';
import { fail, LocatedError, replaceWith, spanOf, warning } from '../diagnostic';
import type { Token } from '../lexer';
import type { UnitName, UnitPhrase } from '../syntax';
import { isUsualCompound } from './doubts';
import { isSheetsName } from './names';
import { PhraseReader } from './reader';

export { atHyphenatedMoment, atLoneUnit, isUnitName } from './names';

/** What `reader` makes of the tokens ahead, which it leaves in place. */
function preview(cursor: Cursor, reader: PhraseReader): UnitPhrase | undefined {
  const { position } = cursor;
  const warningCount = cursor.warnings.length;
  try {
    return reader.read();
  } catch (thrown) {
    if (thrown instanceof LocatedError) return undefined;
    throw thrown;
  } finally {
    cursor.position = position;
    cursor.warnings.length = warningCount;
  }
}

/** `10 L/min` where the sheet has an `L`. It stays the variable. */
function doubtVariableBeforeUnits(cursor: Cursor): void {
  const letter = cursor.peek();
  const long = letter.text.length === 1 && longUnitName(letter.text);
  if (!long || !(cursor.atTight('/', 1) || cursor.atTight('*', 1))) return;
  const reader = new PhraseReader(cursor, 'trial');
  const phrase = preview(cursor, reader);
  const others = phrase?.factors.filter(({ from }) => from > letter.from) ?? [];
  const isVariable = (factor: UnitName) => isSheetsName(cursor, cursor.textOf(factor));
  if (!phrase || !isUsualCompound(phrase.factors) || others.every(isVariable)) return;
  if (!reader.isHandbookOnly && others.some(isVariable)) return;
  const rest = cursor.textOf({ from: letter.to, to: phrase.to });
  const asUnit = replaceWith(letter, long, `Write \`${long}${rest}\``);
  const reading = `\`${letter.text}\` is read as your variable, not as the unit.`;
  const amount = cursor.peek(-1);
  if (reader.isHandbookOnly || !others.every(({ name }) => standsAlone(name))) {
    const message = `${reading} Write \`${long}${rest}\` for the unit.`;
    if (reader.isHandbookOnly) fail('variable-or-unit', message, letter, [asUnit]);
    cursor.warnings.push(warning('variable-or-unit', message, letter, [asUnit]));
    return;
  }
  const bare = `${cursor.textOf(amount)}*${letter.text}`;
  const product = cursor.at('/', -2) ? `(${bare})` : bare;
  const message = `${reading} Write \`${product}${rest}\` to confirm that, or \`${long}${rest}\` for the unit.`;
  cursor.warnings.push(
    warning('variable-or-unit', message, letter, [replaceWith(spanOf(amount, letter), product), asUnit]),
  );
}

/** The unit phrase after an amount, if one follows. */
export function readUnitPhrase(cursor: Cursor): UnitPhrase | undefined {
  const { kind } = cursor.peek();
  if (kind !== 'name' && kind !== 'number') return undefined;
  const phrase = new PhraseReader(cursor, 'formula').read();
  if (!phrase) doubtVariableBeforeUnits(cursor);
  return phrase;
}

/** A unit phrase in a place where no variable can stand, if one follows. */
export function readUnitsOnly(cursor: Cursor): UnitPhrase | undefined {
  return new PhraseReader(cursor, 'units-only').read();
}

/** The phrase that a foot or inch mark stands for. */
export function unitOfMark(mark: Token): UnitPhrase {
  const { from, to } = mark;
  return { factors: [{ name: mark.text === "'" ? 'ft' : 'in', power: 1, from, to }], from, to };
}
