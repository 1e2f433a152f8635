import type { UnitSystem } from '../units/choose';
import { MAX_DIGITS } from '../units/format';
import { settingsLength } from './blocks';
import { type Diagnostic, error, replaceWith, type Span, warning } from './diagnostic';
import { canonicalName, nearest } from './names';

const TEXT_KEYS = [
  'title',
  'project',
  'job',
  'author',
  'checker',
  'date',
  'revision',
  'source',
  'logo',
] as const;

/** An input as in the original. The span is its line of the settings. */
export interface Original extends Span {
  /** The name, with `#2` for its second definition. */
  readonly key: string;
  readonly formula: string;
}

export type Settings = Partial<Record<(typeof TEXT_KEYS)[number], string>> & {
  units?: UnitSystem;
  /** Not a setting of the text: the reader asks for every quantity in this system. */
  shownIn?: UnitSystem | undefined;
  paper?: 'Letter' | 'A4';
  digits: number;
  steps: boolean;
  origin: number;
  originals: readonly Original[];
};

export const DEFAULT_SETTINGS: Readonly<Settings> = { digits: 4, steps: true, origin: 1, originals: [] };

interface Reader {
  /** What the value must be, to finish the sentence "`key` must be …". */
  expects: string;
  read(value: string): string | number | boolean | undefined;
}

function oneOf(choices: Record<string, string | boolean>): Reader {
  const entries = Object.entries(choices);
  return {
    expects: entries.map(([word]) => `\`${word}\``).join(' or '),
    read: (value) => entries.find(([word]) => word.toLowerCase() === value.toLowerCase())?.[1],
  };
}

function wholeNumber(least: number, most: number): Reader {
  return {
    expects: `a whole number from ${least} to ${most}`,
    read: (value) => (/^-?\d+$/.test(value) && +value >= least && +value <= most ? +value : undefined),
  };
}

const READERS = new Map<string, Reader>([
  ...TEXT_KEYS.map((key): [string, Reader] => [key, { expects: 'text', read: (value) => value }]),
  ['units', oneOf({ US: 'US', SI: 'SI' })],
  ['paper', oneOf({ Letter: 'Letter', A4: 'A4' })],
  ['steps', oneOf({ on: true, off: false })],
  ['digits', wholeNumber(1, MAX_DIGITS)],
  ['origin', wholeNumber(-1000, 1000)],
]);

/** Reads the settings at the top of a sheet. A bad line is reported and leaves its default in force. */
export function readSettings(text: string): { settings: Settings; diagnostics: Diagnostic[] } {
  const found = new Map<string, unknown>();
  const diagnostics: Diagnostic[] = [];
  const source = text.slice(0, settingsLength(text));
  const fences = [];
  const originals: Original[] = [];
  for (const { 0: line, index: from } of source.matchAll(/\S.*/g)) {
    const span = { from, to: from + line.trimEnd().length };
    if (/^---+\s*$/.test(line)) fences.push(span);
    if (/^(---+\s*$|\/\/)/.test(line)) continue;
    const [, typedKey, typedValue] = /^([^:]+?)\s*:(.*)$/.exec(line) ?? [];
    if (typedKey === undefined || typedValue === undefined) {
      diagnostics.push(error('bad-setting', 'A setting is written `key: value`.', span));
      continue;
    }
    const key = typedKey.toLowerCase();
    const keySpan = { from, to: from + typedKey.length };
    if (key === 'original') {
      const [, name, position = '', formula] = /^\s*([^\s#]+)(#[1-9]\d*)?\s*:=(.*\S)/.exec(typedValue) ?? [];
      const lineStart = source.lastIndexOf('\n', from) + 1;
      if (name && formula)
        originals.push({
          key: canonicalName(name) + position.replace(/^#1$/, ''),
          formula: formula.trim(),
          from: lineStart,
          to: from + line.length,
        });
      else
        diagnostics.push(
          error('bad-setting', '`original` records an input as in `original: t := 0.083 in`.', span),
        );
      continue;
    }
    const reader = READERS.get(key);
    if (!reader) {
      const fixes = nearest(key, READERS.keys()).map((near) => replaceWith(keySpan, near));
      diagnostics.push(
        warning('unknown-setting', `\`${typedKey}\` is not a setting, so it is ignored.`, keySpan, fixes),
      );
      continue;
    }
    const typed = (reader.expects === 'text' ? typedValue : typedValue.replace(/\/\/.*/, ''))
      .trim()
      .replace(/^"([^"]*)"$/, '$1');
    if (typed === '') continue;
    const value = reader.read(typed);
    if (found.has(key))
      diagnostics.push(warning('repeated-setting', `\`${key}\` is set twice. This one counts.`, keySpan));
    if (value === undefined)
      diagnostics.push(error('bad-setting', `\`${key}\` must be ${reader.expects}.`, span));
    else found.set(key, value);
  }
  const [opening, closing] = fences;
  if (opening && !closing) {
    const fix = replaceWith({ from: source.length, to: source.length }, '\n---', 'Close the settings');
    diagnostics.push(error('unclosed-settings', 'The settings need a closing `---` line.', opening, [fix]));
  }
  return { settings: { ...DEFAULT_SETTINGS, ...Object.fromEntries(found), originals }, diagnostics };
}
