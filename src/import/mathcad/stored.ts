// Accounts for the results that a file stores. They are found apart from the translation, so that none is missed.
import { child, findAll, textOf, type Xml } from '../../files/xml';
import type { Draft, DraftLine } from '../draft/draft';
import type { Claim, Origin, StatedValue } from '../draft/origin';
import { Unreadable } from '../draft/terms';
import type { MathcadFile } from './container';
import { Names } from '../draft/names';
import { spellingOf } from './names';
import { factorsOf, ResultWriter } from './results';
import { Scope } from './scope';
import { Shapes } from './shapes';
import { partOf, rowsOf } from './tree';

function valueOf(stored: Xml): StatedValue {
  switch (stored.tag) {
    case 'unitedValue':
      return valueOf(partOf(stored, 0));
    case 'real':
      return Number(textOf(stored));
    case 'imag':
      return { re: 0, im: Number(textOf(stored)) };
    case 'complex':
      return { re: Number(textOf(child(stored, 'real'))), im: Number(textOf(child(stored, 'imag'))) };
    case 'str':
      return textOf(stored);
    case 'matrix': {
      const rows = rowsOf(stored).map((row) => row.map(valueOf));
      return rows.every((row) => row.length === 1) ? rows.flat() : rows;
    }
    default:
      throw new Unreadable(`it is a ${stored.tag}`);
  }
}

function ifReadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (thrown) {
    if (thrown instanceof Unreadable) return undefined;
    throw thrown;
  }
}

export class StoredResults {
  /** For each `eval` whose result is compared, the statements that print it. */
  private readonly prints = new Map<Xml, DraftLine[]>();
  /** For each `math`, the line that stands for it in the draft. */
  readonly lines = new Map<Xml, DraftLine>();

  constructor(
    private readonly file: MathcadFile,
    private readonly names: Names,
  ) {}

  notePrint(evaluation: Xml, line: DraftLine): void {
    const lines = this.prints.get(evaluation) ?? [];
    lines.push(line);
    this.prints.set(evaluation, lines);
  }

  /** Gives the draft one claim for each result that is stored in `math`. */
  record(math: Xml, origin: Origin, draft: Draft): void {
    const all = findAll(math, 'eval');
    // Prime keeps one result for a whole region.
    for (const evaluation of this.file.isPrime ? all.slice(0, 1) : all) {
      const stored = this.file.result(math, evaluation);
      if (!stored) continue;
      const claim: Claim = {
        origin,
        kind: 'stored',
        name: this.nameOf(math, evaluation),
        printed: ifReadable(() => ({ value: valueOf(stored), unit: this.unitOf(evaluation, stored) })),
      };
      const prints = this.prints.get(evaluation);
      if (prints) draft.compared(claim, prints);
      else draft.notCompared(claim, this.lines.get(math));
    }
  }

  /** The variable that is defined as the result, or else the one that is shown. */
  private nameOf(math: Xml, evaluation: Xml): string | undefined {
    const [target, source] = math.children[0]?.children ?? [];
    const subject = source === evaluation ? target : evaluation.children[0];
    return subject?.tag === 'id' ? this.names.variable(spellingOf(subject)) : undefined;
  }

  /** Worked out in a scope of its own, so that the sheet gains no unit for a result that it leaves out. */
  private unitOf(evaluation: Xml, stored: Xml): string | undefined {
    return ifReadable(() => {
      const scope = new Scope(new Names(), new Shapes(), 0);
      const override = child(evaluation, 'unitOverride')?.children[0];
      const shown = override ? factorsOf(override, scope) : [];
      return shown && new ResultWriter(scope, this.file.isPrime, shown).unitOf(stored);
    });
  }
}
