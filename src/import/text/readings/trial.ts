import { displayResult } from '../../../analysis/results/display';
import { type Outcome, Sheet, type SheetNode } from '../../../engine';
import { blockIndexAt } from '../../../language/outline';
import type { Statement } from '../entries';
import { asWritten, codeOf, type Reading } from './reading';

/** The sheet holds at least `AHEAD` statements below the current one, and grows by `STRIDE` at a time. */
const AHEAD = 40;
const STRIDE = 120;

/** A sheet of the readings chosen so far, on which readings of the next statement are tried. */
export class Trial {
  private readonly sheet = new Sheet();
  private chosen = '---\n---\n';
  private at = 0;
  /** How often the sheet has been changed. */
  count = 0;
  /** The current statement as the sheet has it, and those below as written. */
  private ahead: string[] = [];

  constructor(private readonly statements: readonly Statement[]) {}

  private textOf(at: number, reading?: Reading): string {
    const statement = this.statements[at];
    const lines = statement ? codeOf(statement, reading ?? asWritten(statement)) : [];
    return lines.map((line) => `${line}\n`).join('');
  }

  private update(): void {
    this.count++;
    this.sheet.update(this.chosen + this.ahead.join(''));
  }

  /** Call before each statement. */
  async prepare(): Promise<void> {
    const end = this.at + this.ahead.length;
    if (this.ahead.length > AHEAD || end === this.statements.length) return;
    for (let at = end; at < Math.min(end + STRIDE, this.statements.length); at++)
      this.ahead.push(this.textOf(at));
    this.update();
    await this.sheet.complete();
  }

  private put(reading: Reading): void {
    const text = this.textOf(this.at, reading);
    if (text === this.ahead[0]) return;
    this.ahead[0] = text;
    this.update();
  }

  /** The last line of the reading that is on trial. */
  private get node(): SheetNode | undefined {
    const end = this.chosen.length + (this.ahead[0]?.length ?? 0) - 1;
    return this.sheet.nodes[blockIndexAt(this.sheet.outline, end)];
  }

  outcomeOf(reading: Reading): Outcome {
    this.put(reading);
    return this.node?.outcome ?? { diagnostics: [] };
  }

  /** How many of the next few prints agree with a reading in place. */
  agreeingBelow(reading: Reading): number {
    this.put(reading);
    const start = (this.node?.index ?? 0) + 1;
    return this.sheet.nodes
      .slice(start, start + AHEAD)
      .filter(({ outcome }) => outcome.audit?.verdict === 'agrees').length;
  }

  /** The unit in which the document gives a name, if it has one. */
  unitOf(name: string): string | undefined {
    const { node, sheet } = this;
    const definition = node && sheet.names.above(name, node);
    return (definition && displayResult(definition, sheet.settings)?.unit?.text) || undefined;
  }

  /** Moves on to the next statement. */
  keep(reading: Reading): void {
    this.put(reading);
    this.chosen += this.ahead.shift() ?? '';
    this.at++;
  }
}
