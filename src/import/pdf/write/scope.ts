// What the draft has defined so far, and a way to try a statement on it before that is written.
import { type LineResult, resultsOf } from '../../../analysis/results/results';
import { Sheet } from '../../../engine';
import { canonicalName } from '../../../language/names';
import type { DraftLine } from '../../draft/draft';
import { Names } from '../../draft/names';

export interface Definition {
  /** Statements that give it its value on their own. None if it has no value. */
  readonly setting: readonly string[];
  /** The unit that the document gives it in, or '' for a plain number. */
  readonly unit: string;
  readonly isArray: boolean;
  readonly isRange?: boolean;
  readonly isInput?: boolean;
  /** Its statement, while that has no printed value. */
  readonly open?: DraftLine | undefined;
}

export interface Trial {
  /** Why it has no value. */
  readonly error: string | undefined;
  /** Nothing is wrong with it, but it needs a name that has no value. */
  readonly isWaiting?: boolean;
  /** How far the print is from the result, as a share of that: 0 if it agrees, infinite if they are not alike. */
  readonly gap: number | undefined;
  /** The result written out, unless it is too long for that. */
  readonly literal: string | undefined;
  readonly unit: string;
  readonly isArray: boolean;
}

const LONGEST_LITERAL = 2000;

function literalOf({ value, unit, units }: LineResult): string | undefined {
  if (value === undefined || units) return undefined;
  const text = JSON.stringify(value)
    .replaceAll('],[', '; ')
    .replace(/^\[\[(.*)\]\]$/, '[$1]')
    .replaceAll(',', ', ');
  if (typeof value === 'string') return JSON.stringify(value);
  const isWritable = text.length < LONGEST_LITERAL && !text.includes('{') && !/^\[[^,;]*\]$/.test(text);
  return isWritable ? `${text} ${unit?.replace(/^1\//, '/') ?? ''}`.replace(' /', '/').trim() : undefined;
}

export class Scope {
  readonly names = new Names();
  /** The index of an array's first element. */
  origin = 1;
  /** Some input has had a unit, so the document does not work in plain numbers. */
  hasUnits = false;
  private readonly definitions = new Map<string, Definition>();

  constructor(variables: Iterable<string>) {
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

  define(name: string, definition: Definition): void {
    this.definitions.set(name, definition);
    this.hasUnits ||= !!definition.isInput && !!definition.unit;
  }

  /** Statements that give these names their values. One that rests on others comes first, since it may set them anew. */
  settingOf(uses: Iterable<string>): string[] {
    const settings = [...new Set(uses)].flatMap((name) => [this.find(name)?.setting ?? []]);
    return settings.sort((a, b) => b.length - a.length).flat();
  }

  /** Computes one statement in a sheet of its own, so that the cost does not grow with the document. */
  async tryOut(source: string, uses: Iterable<string>): Promise<Trial> {
    const text = ['---', `origin: ${this.origin}`, '---', ...this.settingOf(uses), source].join('\n');
    const sheet = await new Sheet(text).complete();
    const result = resultsOf(sheet).lines.at(-1);
    const audit = sheet.nodes.at(-1)?.outcome.audit;
    const gaps = audit?.verdict === 'differs' ? audit.misses.map(({ gap }) => gap) : [0];
    return {
      error: result?.diagnostics.find(({ severity }) => severity === 'error')?.message,
      gap: audit && (gaps.length ? Math.max(...gaps) : Infinity),
      literal: result && literalOf(result),
      unit: result?.unit ?? '',
      isArray: Array.isArray(result?.value),
    };
  }
}
