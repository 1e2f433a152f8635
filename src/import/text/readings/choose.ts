// Decides how each statement goes into the sheet, by trying its readings against what the document printed.
// A formula that computes as written is never traded for one that agrees better: that would hide the author's slip.
import type { Outcome } from '../../../engine';
import { nameOf, type Statement } from '../entries';
import { Lookalikes } from './lookalikes';
import { agrees, fits, isWithin, NEAR, reasonOf } from './outcomes';
import { withUnitsMended } from './plain-numbers';
import { asWritten, type FormulaReading, type Reading, sourceOf } from './reading';
import { Speller } from './speller';
import { withRecoveredInputs } from './substitution';
import { namesIn } from './symbols';
import { Trial } from './trial';

/** A name that was defined more statements ago than this may since have lost its meaning. */
const STALE = 12;
/** A value that is restated further off than this share is a new one. */
const RESTATED = 0.25;
/** Each trial costs in proportion to the sheet. Past this much work, statements go in as written, and as guesses. */
const MOST_WORK = 40_000_000;

/** For each definition, the first value that a later line prints for it. */
function laterPrints(statements: readonly Statement[]): Map<Statement, string> {
  const prints = new Map<Statement, string>();
  const next = new Map<string, string>();
  for (const statement of statements.toReversed()) {
    const { head, restates, print } = statement;
    if (restates && print) next.set(restates, print.text);
    const later = head && next.get(head);
    if (later) prints.set(statement, later);
    if (head) next.delete(head);
  }
  return prints;
}

class Chooser {
  readonly trial: Trial;
  private readonly names = new Lookalikes();
  private readonly speller: Speller;
  private readonly trusted = new Set<string>();
  private readonly laterPrints: ReadonlyMap<Statement, string>;
  /** The last place of each result that names nothing, by its text. */
  private readonly lastPlaces = new Map<string, number>();
  private readonly seen = new Set<string>();
  private at = 0;

  constructor(
    private readonly statements: readonly Statement[],
    private readonly implied: ReadonlyMap<Statement, readonly FormulaReading[]>,
  ) {
    this.trial = new Trial(statements);
    this.speller = new Speller(this.names, this.trial);
    this.laterPrints = laterPrints(statements);
    for (const [at, { head, formula }] of statements.entries())
      if (!head && formula) this.lastPlaces.set(formula, at);
  }

  next(statement: Statement): Reading {
    const reading = this.choose(statement);
    this.trial.keep(reading);
    const name = reading.form === 'trust' ? reading.name : nameOf(statement);
    if (reading.form === 'formula') {
      for (const [input] of [...(reading.inputs ?? []), ...(reading.standIn ? [reading.standIn] : [])])
        this.names.add(input, this.at);
      this.seen.add(sourceOf(statement, reading));
    }
    if (name && reading.form !== 'remark') {
      this.names.add(name, this.at);
      if (reading.form === 'trust') this.trusted.add(name);
      else this.trusted.delete(name);
    }
    this.at++;
    return reading;
  }

  private choose(statement: Statement): Reading {
    const written = this.speller.withAliases(asWritten(statement));
    if (this.at * this.trial.count > MOST_WORK)
      return written.form === 'formula' ? { ...written, isGuess: true } : written;
    if (written.form === 'remark') return written;
    if (written.form !== 'formula')
      return (
        this.earlierCopy(statement) ?? this.onTrust(statement, statement.unread?.reason ?? '') ?? written
      );
    if (statement.check) return this.chooseCheck(statement, written);
    if (statement.isInput) return this.impliedFormula(statement) ?? written;
    const outcome = this.trial.outcomeOf(written);
    if (this.isGivenAnew(statement, outcome))
      return this.onTrust(statement, 'its formula is missing') ?? written;
    if (fits(outcome))
      return outcome.audit && !agrees(outcome) ? this.doubted(statement, written, outcome) : written;
    return this.repaired(statement, written) ?? this.givenUp(statement, written, outcome);
  }

  /** Where the document says NG, the check is the comparison that fails, whichever way round it was written. */
  private chooseCheck({ check }: Statement, written: FormulaReading): Reading {
    const outcome = this.trial.outcomeOf(written);
    if (!outcome.check && !check?.verdict) return { form: 'unread', reason: reasonOf(outcome) };
    if (check?.verdict !== 'NG' || !outcome.check?.pass) return written;
    if (!check.opposite) return { form: 'unread', reason: 'it holds, but the original says NG' };
    return this.speller.withAliases({ ...written, formula: check.opposite });
  }

  private impliedFormula(statement: Statement): Reading | undefined {
    return this.implied.get(statement)?.find((reading) => {
      const outcome = this.trial.outcomeOf(reading);
      return reading.isGuess ? fits(outcome) : agrees(outcome);
    });
  }

  /** A print that does not follow may repeat an earlier one, or use an old name in a newer sense. */
  private doubted(statement: Statement, written: FormulaReading, outcome: Outcome): Reading {
    if (statement.isExplicit || isWithin(outcome, 2 * NEAR)) return written;
    if (!statement.head && this.seen.has(sourceOf(statement, written))) return { ...written, isGuess: true };
    const names = namesIn(written.formula, this.names.has);
    // A form may give an input below the result that uses it.
    const below = this.statements.slice(this.at + 1, this.at + 4);
    if (
      below.some(({ head = '', isInput }) => isInput && head !== statement.restates && names.includes(head))
    )
      return { ...written, isGuess: true };
    for (const name of names) {
      const place = this.names.places.get(name) ?? this.at;
      if (this.at - place <= STALE) continue;
      const newer = this.names
        .siblingsOf(name)
        .filter((other) => (this.names.places.get(other) ?? 0) > place);
      const readings = newer.map((other): FormulaReading => ({ ...written, standIn: [name, other] }));
      const near = readings.find((reading) => isWithin(this.trial.outcomeOf(reading), NEAR));
      if (near) return near;
    }
    return written;
  }

  /** Whether `M = 5 kip` gives M a new value: it has a print of its own or is on trust, and this one is nowhere near. */
  private isGivenAnew({ restates = '', print }: Statement, outcome: Outcome): boolean {
    const definition = this.statements[this.names.places.get(restates) ?? -1];
    if (this.trusted.has(restates)) return !agrees(outcome);
    const isRepeated = definition?.print?.text === print?.text;
    return !!definition?.print && !isRepeated && !definition.isExplicit && !isWithin(outcome, RESTATED);
  }

  private repaired(statement: Statement, written: FormulaReading): Reading | undefined {
    if (statement.head?.includes('(')) return undefined;
    const step = statement.working?.find((each) => namesIn(each, this.names.has).length === 0);
    const recovered = step ? withRecoveredInputs(written.formula, step, this.names.has) : undefined;
    if (recovered && fits(this.trial.outcomeOf(recovered))) return recovered;
    const isComplete = this.speller.missingIn(written).length === 0;
    const own = isComplete
      ? withUnitsMended(statement, written, this.trial, this.names.has)
      : this.speller.withLookalikes(statement, written);
    if (own && (!step || !own.isGuess)) return own;
    const worked =
      step &&
      this.worked(statement, { ...written, formula: step, note: `the formula is ${written.formula}` });
    return worked || own || this.earlierCopy(statement);
  }

  /** The step with numbers for names can still be worked out. */
  private worked(statement: Statement, step: FormulaReading): FormulaReading | undefined {
    const outcome = this.trial.outcomeOf(step);
    if (!statement.print) return undefined;
    return fits(outcome) ? step : withUnitsMended(statement, step, this.trial, this.names.has);
  }

  /** Recognised text often has a line twice, and one copy garbled. */
  private earlierCopy(statement: Statement): Reading | undefined {
    const above = this.statements[this.at - 1];
    if (!statement.head || above?.head !== statement.head || !above.formula || above.print) return undefined;
    const copy: FormulaReading = { form: 'formula', formula: above.formula, note: 'as on the line before' };
    if (this.speller.missingIn(copy).length === 0)
      return this.speller.isConfirmed(statement, copy) ? copy : undefined;
    const respelled = this.speller.withLookalikes(statement, copy);
    return respelled?.isGuess ? undefined : respelled;
  }

  private onTrust(statement: Statement, reason: string): Reading | undefined {
    const name = statement.head ?? statement.restates;
    const value = statement.print?.text ?? this.laterPrints.get(statement);
    if (!name || !value || name.includes('(')) return undefined;
    const reading = { form: 'trust', name, value, reason } as const;
    return this.trial.outcomeOf(reading).brokenAt ? undefined : reading;
  }

  /** A definition without a result stays as written, and comes alive once the reviewer gives it what it lacks. */
  private givenUp(statement: Statement, written: FormulaReading, outcome: Outcome): Reading {
    const reason = reasonOf(outcome);
    const { head, formula = '' } = statement;
    if (head && !statement.print && this.statements[this.at + 1]?.head === head)
      return { form: 'unread', reason };
    const trusted = this.onTrust(statement, reason);
    if (trusted) return trusted;
    if (head) return written;
    if (!outcome.brokenAt) return { ...written, isGuess: true };
    return (this.lastPlaces.get(formula) ?? 0) > this.at &&
      !statement.restates &&
      this.speller.missingIn(written).length > 0
      ? { form: 'remark', reason: 'Worked out below' }
      : { form: 'unread', reason };
  }
}

/** `implied` has the formulas that may give a value which the document only labels. */
export async function chooseReadings(
  statements: readonly Statement[],
  implied: ReadonlyMap<Statement, readonly FormulaReading[]>,
): Promise<Map<Statement, Reading>> {
  const chooser = new Chooser(statements, implied);
  const readings = new Map<Statement, Reading>();
  for (const statement of statements) {
    await chooser.trial.prepare();
    readings.set(statement, chooser.next(statement));
  }
  return readings;
}
