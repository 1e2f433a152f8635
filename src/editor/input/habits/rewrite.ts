// Writes the strict form of what was typed out of habit. It reads only the text, and serves typing and pasting alike.
import { ChangeSet } from '@codemirror/state';
import type { Span } from '../../../language/diagnostic';
import { type Outline, updateOutline } from '../../../language/outline';
import { compare, define, leadingEquals, redefine, showIn } from './equals';
import { lineAt } from './line';
import type { Included } from './names';
import { capitals, operators, semicolon, subscripts, thousands } from './spellings';
import { words } from './words';

/** In order: each reads the line as those before it have left it. */
const RULES = {
  words,
  semicolon,
  operators,
  thousands,
  subscripts,
  leadingEquals,
  define,
  capitals,
  redefine,
  showIn,
  compare,
};

export type Habit = keyof typeof RULES;

const HABITS = Object.keys(RULES) as Habit[];

/** Longer statements are data, and reading them at every key would slow typing. */
const LONGEST_STATEMENT = 20_000;

export interface Rewrite {
  readonly changes: ChangeSet;
  readonly habits: readonly Habit[];
  /** The sheet afterwards. */
  readonly outline: Outline;
}

export interface Occasion {
  /** The line is left, and not still being typed. */
  readonly isFinished: boolean;
  readonly except?: readonly Habit[];
  readonly included?: Included | undefined;
}

function applied(text: string, changes: ChangeSet): string {
  let result = '';
  let copied = 0;
  changes.iterChanges((from, to, _fromB, _toB, inserted) => {
    result += text.slice(copied, from) + inserted.toString();
    copied = to;
  });
  return result + text.slice(copied);
}

/** Of the line that starts at `position`. */
export function rewriteLine(
  outline: Outline,
  position: number,
  { isFinished, except = [], included }: Occasion,
): Rewrite {
  let changes = ChangeSet.empty(outline.text.length);
  const habits: Habit[] = [];
  let line = lineAt(outline, position, isFinished, included);
  // Without one of these, the line may yet turn out to be words.
  if (!isFinished && !/[=:≔]|^\s*check\s/.test(line?.source ?? '')) return { changes, habits, outline };
  for (const habit of HABITS) {
    if (!line || line.source.length > LONGEST_STATEMENT) break;
    const { start } = line;
    const edits = except.includes(habit) ? [] : RULES[habit](line);
    if (edits.length === 0) continue;
    const placed = edits.map(({ from, to, insert }) => ({ from: start + from, to: start + to, insert }));
    const step = ChangeSet.of(placed, outline.text.length);
    changes = changes.compose(step);
    habits.push(habit);
    outline = updateOutline(outline, applied(outline.text, step)).outline;
    // Words are no longer a formula, and a title has left its line.
    if (habit === 'words') break;
    line = lineAt(outline, position, isFinished, included);
  }
  return { changes, habits, outline };
}

/** The rewrites of the lines that touch a span, from the top, each to be made after the one before. */
export function* rewriteLines(
  outline: Outline,
  { from, to }: Span,
  occasion: Omit<Occasion, 'isFinished'> = {},
): Generator<Rewrite> {
  let position = outline.text.slice(0, from).lastIndexOf('\n') + 1;
  while (position < to) {
    const rewrite = rewriteLine(outline, position, { ...occasion, isFinished: true });
    if (rewrite.habits.length > 0) yield rewrite;
    const end = outline.text.indexOf('\n', position);
    if (end < 0) return;
    position = rewrite.changes.mapPos(end + 1, 1);
    to += rewrite.outline.text.length - outline.text.length;
    outline = rewrite.outline;
  }
}
