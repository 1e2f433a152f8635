import type { Statement } from '../entries';
import { type Lookalikes, spellingsOf } from './lookalikes';
import { agrees, fits, isTelling, isWithin, NEAR } from './outcomes';
import type { FormulaReading, Reading } from './reading';
import { namesIn, withNames } from './symbols';
import type { Trial } from './trial';

/** Reads a name that has no value as one that looks like it, where the document's prints bear that out. */
export class Speller {
  /** What such names have been shown to stand for. */
  private readonly aliases = new Map<string, string>();

  constructor(
    private readonly names: Lookalikes,
    private readonly trial: Trial,
  ) {}

  private respelled(reading: FormulaReading, spelling: ReadonlyMap<string, string>): FormulaReading {
    const notes = new Set<string>();
    const formula = withNames(reading.formula, this.names.has, (name) => {
      const other = spelling.get(name);
      if (other) notes.add(`${name} is read as ${other}`);
      return other ?? name;
    });
    return notes.size > 0
      ? { ...reading, formula, note: [reading.note ?? [], ...notes].flat().join(', ') }
      : reading;
  }

  missingIn({ formula }: FormulaReading): string[] {
    return namesIn(formula, this.names.has).filter((name) => !this.names.has(name));
  }

  withAliases(reading: Reading): Reading {
    if (reading.form !== 'formula' || this.aliases.size === 0) return reading;
    const missing = this.missingIn(reading);
    return this.respelled(reading, new Map([...this.aliases].filter(([name]) => missing.includes(name))));
  }

  /** Whether its own print bears a reading out, or failing that one below. */
  isConfirmed(statement: Statement, reading: Reading): boolean {
    const outcome = this.trial.outcomeOf(reading);
    if (statement.print || !fits(outcome)) return agrees(outcome);
    return (
      this.trial.agreeingBelow(reading) >
      this.trial.agreeingBelow({ form: 'unread', reason: '', head: statement.head })
    );
  }

  withLookalikes(statement: Statement, written: FormulaReading): FormulaReading | undefined {
    const missing = this.missingIn(written);
    const twinsOf = (name: string) => this.names.twinsOf(name);
    const candidatesOf = (name: string) => [
      ...twinsOf(name),
      ...(isTelling(statement) ? this.names.siblingsOf(name) : []),
    ];
    const confirmed = spellingsOf(missing, candidatesOf).find((each) =>
      this.isConfirmed(statement, this.respelled(written, each)),
    );
    if (confirmed) {
      for (const [name, other] of confirmed) this.aliases.set(name, other);
      return this.respelled(written, confirmed);
    }
    const near = spellingsOf(missing, twinsOf)
      .map((each) => this.respelled(written, each))
      .find((reading) => isWithin(this.trial.outcomeOf(reading), NEAR));
    return near && { ...near, isGuess: true };
  }
}
