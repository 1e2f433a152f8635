// What the draft has defined so far, and a way to try a statement on it before that is written.
import { type Display, displayResult } from '../../../analysis/results/display';
import { Sheet } from '../../../engine';
import { itemsOf } from '../../../functions/value';
import { canonicalName } from '../../../language/names';
import type { DraftLine } from '../../draft/draft';
import { Names } from '../../draft/names';

/** A statement that gives a name its value in a trial, and those that it rests on. */
interface Setting {
  readonly source: string;
  readonly needs: readonly Setting[];
  readonly order: number;
}

export interface Definition {
  /** None if it has no value. */
  readonly setting: Setting | undefined;
  /** The unit that the document gives it in, or '' for a plain number. */
  readonly unit: string;
  readonly isArray: boolean;
  readonly isInput?: boolean;
  /** Its statement, while that has no printed value. */
  readonly open?: DraftLine | undefined;
}

export interface Trial {
  /** Why it has no value. */
  readonly error: string | undefined;
  /** Nothing is wrong with it, but it needs a name that has no value. */
  readonly isWaiting?: boolean;
  readonly isTooHeavy?: boolean;
  /** How far the print is from the result, as a share of that: 0 if it agrees, infinite if they are not alike. */
  readonly gap: number | undefined;
  /** The result written out, unless it is too long for that. */
  readonly literal: string | undefined;
  readonly unit: string;
  readonly isArray: boolean;
}

/** A longer array is computed anew for each trial that needs it, and not written out. */
const MOST_ELEMENTS = 200;
/** A line that needs more work than this would hold up the import, and then every edit. It is left unread. */
const MOST_STEPS = 2_000_000;

/** With all its digits. */
function literalOf({ shape, rows, unit }: Display): string | undefined {
  const values = rows.map((row) => row.map(({ value }) => value));
  const isWritable =
    values.flat().every((value) => typeof value !== 'object') &&
    (shape === 'scalar' || values.flat().length > 1);
  if (!isWritable || (!unit && rows.flat().some((figure) => figure.unit.text))) return undefined;
  const lists = shape === 'vector' ? [values.flat()] : values;
  const text = lists.map((row) => row.map((value) => JSON.stringify(value)).join(', ')).join('; ');
  const suffix = unit?.text ? ` ${unit.text}`.replace(' 1/', '/') : '';
  return (shape === 'scalar' ? text : `[${text}]`) + suffix;
}

export class Scope {
  readonly names = new Names();
  /** The index of an array's first element. */
  origin = 1;
  /** Some input has had a unit, so the document does not work in plain numbers. */
  hasUnits = false;
  private readonly definitions = new Map<string, Definition>();

  private readonly sheet = new Sheet();
  private count = 0;

  constructor(variables: Iterable<string>) {
    this.sheet.mostSteps = MOST_STEPS;
    for (const spelling of variables) this.nameOf(spelling);
  }

  nameOf(spelling: string, kind: 'variable' | 'function' = 'variable'): string {
    return this.names.of(canonicalName(spelling), kind);
  }

  /** By the document's spelling. */
  variable(spelling: string): Definition | undefined {
    return this.find(this.names.variable(canonicalName(spelling)) ?? '');
  }

  find(name: string): Definition | undefined {
    return this.definitions.get(name);
  }

  /** It is defined, by a line that could not be read or computed. */
  lacksValue(name: string): boolean {
    return this.definitions.has(name) && !this.find(name)?.setting;
  }

  /** A later use must look for it anew, and not take the value that it had. */
  forget(spelling: string): void {
    this.definitions.delete(this.names.variable(canonicalName(spelling)) ?? '');
  }

  define(name: string, definition: Definition): void {
    this.definitions.set(name, definition);
    this.hasUnits ||= !!definition.isInput && !!definition.unit;
  }

  setting(source: string, uses: Iterable<string> = []): Setting {
    const needs = [...uses].flatMap((name) => this.find(name)?.setting ?? []);
    return { source, needs, order: this.count++ };
  }

  /** Computes one statement after only those that it needs, so that the cost does not grow with the document. */
  async tryOut(source: string, uses: Iterable<string>): Promise<Trial> {
    const needed = new Set([this.setting(source, uses)]);
    for (const { needs } of needed) for (const each of needs) needed.add(each);
    const sources = [...needed].sort((a, b) => a.order - b.order).map((each) => each.source);
    const { sheet } = this;
    sheet.update(['---', `origin: ${this.origin}`, '---', ...sources].join('\n'));
    await sheet.complete();
    const last = sheet.nodes.at(-1);
    const { value, audit, diagnostics = [] } = last?.outcome ?? {};
    const display = last && displayResult(last, sheet.settings, MOST_ELEMENTS);
    const isShort = value !== undefined && itemsOf(value).length <= MOST_ELEMENTS;
    const gaps = audit?.verdict === 'differs' ? audit.misses.map(({ gap }) => gap) : [0];
    return {
      error: diagnostics.find(({ severity }) => severity === 'error')?.message,
      isTooHeavy: diagnostics.some(({ code }) => code === 'too-much-work'),
      gap: audit && (gaps.length ? Math.max(...gaps) : Infinity),
      literal: display && isShort ? literalOf(display) : undefined,
      unit: display?.unit?.text ?? '',
      isArray: !!display && display.shape !== 'scalar',
    };
  }
}
