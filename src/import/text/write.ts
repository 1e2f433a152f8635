// Writes the entries of a document into a draft, each statement in the reading that was chosen for it.
import type { Draft, DraftLine } from '../draft/draft';
import { type Entry, isStatement, nameOf, type Statement, type Words } from './entries';
import { asWritten, type FormulaReading, type Reading, sourceOf } from './readings/reading';
import { namesIn } from './readings/symbols';

/** An author's own inputs are round numbers. One with three digits or two decimals may be a result from elsewhere. */
const MAY_BE_ROUNDED = /\.\d\d|[1-9]\.?\d\.?\d/;

function quoted(statement: Statement): string {
  const { unread, formula = '' } = statement;
  return unread?.text ?? sourceOf(statement, { formula });
}

function writeWords(draft: Draft, { heading, markdown, continues }: Words): void {
  if (heading) draft.heading(heading, markdown);
  else draft.prose(markdown, continues);
}

function writeFormula(draft: Draft, statement: Statement, reading: FormulaReading): DraftLine {
  const { formula, inputs = [], standIn, note, isGuess } = reading;
  for (const [name, literal] of inputs) {
    const input = draft.statement(`${name} := ${literal}`, 'From the working below');
    if (MAY_BE_ROUNDED.test(literal)) draft.mayBeRounded(input);
  }
  if (standIn)
    draft.guessed(draft.onTrust(...standIn, `from here on ${standIn[0]} seems to stand for ${standIn[1]}`));
  const description = [statement.description, note && `(${note})`].filter(Boolean).join(' ');
  const line = draft.statement(sourceOf(statement, reading).replace(/\s+/g, ' '), description);
  if (isGuess) draft.guessed(line);
  const isNumbers = namesIn(formula, () => false).length === 0;
  if (isNumbers && !statement.isExplicit && MAY_BE_ROUNDED.test(formula)) draft.mayBeRounded(line);
  for (const step of statement.working ?? [])
    if (!formula.includes(step)) draft.statement(`// Working: ${step}`);
  return line;
}

function writeReading(draft: Draft, statement: Statement, reading: Reading): DraftLine {
  const { description } = statement;
  switch (reading.form) {
    case 'formula':
      return writeFormula(draft, statement, reading);
    case 'trust': {
      const line = draft.onTrust(reading.name, reading.value, reading.reason, description);
      const isTold = quoted(statement) === `${reading.name} = ${reading.value}`;
      if (!isTold) draft.statement(`// Original: ${quoted(statement).replace(/\s+/g, ' ').trim()}`);
      return line;
    }
    case 'unread': {
      const line = draft.unread(reading.reason, [quoted(statement), description].filter(Boolean).join('; '));
      if (reading.head) draft.placeholder(reading.head);
      return line;
    }
    case 'remark':
      return draft.statement(`// ${reading.reason}: ${quoted(statement)}`, description);
  }
}

function writeStatement(draft: Draft, statement: Statement, reading: Reading): void {
  const line = writeReading(draft, statement, reading);
  const { print, otherClaims = [] } = statement;
  const printed = (reading.form === 'formula' ? reading.print : undefined) ?? print?.text;
  const claim = { origin: { line: print?.line ?? statement.line }, printed };
  if (printed && reading.form === 'formula') draft.compared(claim, [line]);
  else if (printed) draft.notCompared({ ...claim, name: nameOf(statement) ?? statement.restates }, line);
  for (const other of otherClaims) draft.notCompared(other, line);
}

export function writeEntries(
  draft: Draft,
  entries: readonly Entry[],
  readings: ReadonlyMap<Statement, Reading>,
): void {
  for (const entry of entries) {
    draft.origin = { line: entry.line };
    if (isStatement(entry)) writeStatement(draft, entry, readings.get(entry) ?? asWritten(entry));
    else writeWords(draft, entry);
  }
}
