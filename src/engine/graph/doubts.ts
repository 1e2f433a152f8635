// Which warnings each statement rests on, however far above they stand.
import type { Diagnostic } from '../../language/diagnostic';
import type { SheetNode } from './node';
import type { Sheet } from './sheet';

/** A statement lists no more than its first doubts, which keeps the cost of each line constant. */
export const MOST_DOUBTS = 100;

/** Line numbers, rising. One more than `MOST_DOUBTS` is kept, to tell a full list from one that was cut short. */
type Lines = readonly number[];

const NONE: Lines = [];

/** Gives back one of the two where it can, so that a long chain shares one list. */
function union(a: Lines, b: Lines): Lines {
  if (b.length === 0 || a === b) return a;
  if (a.length === 0) return b;
  const both = [...new Set([...a, ...b])].sort((x, y) => x - y).slice(0, MOST_DOUBTS + 1);
  return both.every((line, i) => line === a[i]) ? a : both;
}

/** An include's warning speaks of the whole of the other sheet. Each name that it brings knows its own doubts. */
function castsDoubt({ severity, code }: Diagnostic): boolean {
  return severity === 'warning' && code !== 'included-warning';
}

/** Of the settings only `origin` changes values, and any line may rest on it. */
function doubtsOfSettings([first]: readonly SheetNode[]): Lines {
  if (first?.block.kind !== 'settings') return NONE;
  const isOfOrigin = ({ from, to, fixes }: Diagnostic) =>
    /^origin\b/i.test(first.block.text.slice(from, to)) || fixes.some(({ insert }) => insert === 'origin');
  return first.outcome.diagnostics.some(isOfOrigin) ? [first.line] : NONE;
}

function findDoubts(nodes: readonly SheetNode[]): ReadonlyMap<SheetNode, Lines> {
  const found = new Map<SheetNode, Lines>();
  if (nodes.every(({ outcome }) => outcome.diagnostics.length === 0)) return found;
  const ofSettings = doubtsOfSettings(nodes);
  for (const node of nodes) {
    const { diagnostics } = node.outcome;
    let lines = ofSettings;
    for (const used of node.uses) lines = union(lines, found.get(used) ?? NONE);
    if (diagnostics.some(castsDoubt)) lines = union(lines, [node.line]);
    if (lines.length > 0) found.set(node, lines);
    for (const name of node.exports) {
      const own = name.outcome.isInDoubt ? union(lines, [node.line]) : lines;
      if (own.length > 0) found.set(name, own);
    }
    // `F_y = 50 ksi` may have been meant to change F_y, so from here on F_y is in doubt.
    const restated = diagnostics.find(({ code }) => code === 'equals-for-define')?.related;
    const definition = restated && node.uses.find((used) => used === restated);
    if (definition) found.set(definition, lines);
  }
  return found;
}

const known = new WeakMap<Sheet, { version: number; doubts: ReadonlyMap<SheetNode, Lines> }>();

/** The lines with a warning that a statement rests on, its own among them. Worked out when first asked for after a change. */
export function doubtsOf(node: SheetNode, sheet: Sheet): Lines {
  let entry = known.get(sheet);
  if (entry?.version !== sheet.version) {
    entry = { version: sheet.version, doubts: findDoubts(sheet.nodes) };
    known.set(sheet, entry);
  }
  return entry.doubts.get(node) ?? NONE;
}
