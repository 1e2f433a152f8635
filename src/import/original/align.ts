// Finds each line of an edited text among the lines that it was edited from.

interface Line {
  readonly index: number;
  readonly text: string;
}

type Pair = readonly [old: Line, current: Line];

/** Comparing every line of a larger stretch with every other would hold up typing. */
const MOST_COMPARISONS = 40_000;
const LEAST_LIKENESS = 0.5;

function grouped(lines: readonly Line[]): Map<string, Line[]> {
  const groups = new Map<string, Line[]>();
  for (const line of lines) {
    const group = groups.get(line.text) ?? [];
    group.push(line);
    groups.set(line.text, group);
  }
  return groups;
}

/** Where a text is as frequent in both, its first goes with its first, and so on. In the order of `current`. */
function equalPairs(old: readonly Line[], current: readonly Line[]): Pair[] {
  const before = grouped(old);
  const pairs: Pair[] = [];
  for (const [text, lines] of grouped(current)) {
    const twins = before.get(text);
    if (twins?.length === lines.length)
      for (const [i, line] of lines.entries()) pairs.push([twins[i] ?? line, line]);
  }
  return pairs.sort((a, b) => a[1].index - b[1].index);
}

/** The longest run of pairs that are in order on both sides. */
function inOrder(pairs: readonly Pair[]): Pair[] {
  interface Link {
    readonly pair: Pair;
    readonly previous: Link | undefined;
  }
  const ends: Link[] = [];
  for (const pair of pairs) {
    const length = ends.findLastIndex((end) => end.pair[0].index < pair[0].index) + 1;
    ends[length] = { pair, previous: ends[length - 1] };
  }
  const run: Pair[] = [];
  for (let link = ends.at(-1); link; link = link.previous) run.push(link.pair);
  return run.reverse();
}

function traitsOf({ text }: Line) {
  // The words of a marker are not those of the line.
  const bare = text.replace(/^\/\/( UNREAD \(.*?\):| Left out:| As printed:)?|TAKEN ON TRUST.*/g, '').trim();
  const letters = bare.replace(/[^\p{L}\d]/gu, '');
  return {
    isProse: /^[>#]/.test(text),
    name: /^([^\s:=]+)\s*:?=/.exec(bare)?.[1],
    pairs: new Set(Array.from(letters.slice(1), (letter, i) => letters.charAt(i) + letter)),
  };
}

type Traits = ReturnType<typeof traitsOf>;

/** The share of their pairs of letters that two lines have in common, and more if they define the same name. */
function likeness(a: Traits, b: Traits): number {
  let shared = 0;
  for (const pair of a.pairs) if (b.pairs.has(pair)) shared++;
  const share = (2 * shared) / (a.pairs.size + b.pairs.size || 1);
  return share + (a.name !== undefined && a.name === b.name ? 1 : 0);
}

/** The most alike go together first; of equals, those nearest in place. */
function similarPairs(old: readonly Line[], current: readonly Line[]): Pair[] {
  if (old.length * current.length > MOST_COMPARISONS) return [];
  const before = old.map((line) => ({ line, traits: traitsOf(line) }));
  const candidates = current.flatMap((line, place) => {
    const traits = traitsOf(line);
    return before.flatMap((other, i) => {
      const score = other.line.text === line.text ? 3 : likeness(other.traits, traits);
      return score < LEAST_LIKENESS ? [] : { old: other.line, line, score, distance: Math.abs(i - place) };
    });
  });
  const taken = new Set<Line>();
  const pairs: Pair[] = [];
  for (const { old, line } of candidates.sort((a, b) => b.score - a.score || a.distance - b.distance)) {
    if (taken.has(old) || taken.has(line)) continue;
    taken.add(old).add(line);
    pairs.push([old, line]);
  }
  return pairs.sort((a, b) => a[1].index - b[1].index);
}

/** Lines that were typed anew, one for one, in place of others. */
function retypedPairs(old: readonly Line[], current: readonly Line[]): Pair[] {
  const formulas = (lines: readonly Line[]) => lines.filter((line) => !traitsOf(line).isProse);
  const before = formulas(old);
  const after = formulas(current);
  return before.length === after.length ? after.map((line, i) => [before[i] ?? line, line]) : [];
}

/** Pairs what the surest test can, and then does the same in each stretch between those pairs. */
function match(old: readonly Line[], current: readonly Line[], found: Map<number, number>): void {
  if (old.length === 0 || current.length === 0) return;
  let pairs: Pair[] = [];
  for (const test of [equalPairs, similarPairs, retypedPairs])
    if (pairs.length === 0) pairs = test(old, current);
  if (pairs.length === 0) return;
  for (const [before, line] of pairs) found.set(line.index, before.index);
  const anchors = inOrder(pairs);
  const paired = new Set(pairs.flat());
  const stretches = (lines: readonly Line[], side: 0 | 1) => {
    const all: Line[][] = [[]];
    for (const line of lines) {
      if (line === anchors[all.length - 1]?.[side]) all.push([]);
      else if (!paired.has(line)) all.at(-1)?.push(line);
    }
    return all;
  };
  const before = stretches(old, 0);
  for (const [i, stretch] of stretches(current, 1).entries()) match(before[i] ?? [], stretch, found);
}

/** For the index of each line of `current` that was kept, moved or rewritten, its index in `old`. */
export function alignLines(old: readonly string[], current: readonly string[]): Map<number, number> {
  const written = (texts: readonly string[]) =>
    texts.map((text, index) => ({ index, text: text.trim() })).filter(({ text }) => text);
  const found = new Map<number, number>();
  match(written(old), written(current), found);
  return found;
}
