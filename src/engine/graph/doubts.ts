// Which warnings and unsure readings each statement rests on, however far above they stand.
import type { Diagnostic } from '../../language/diagnostic';
import { type SheetNode, subjectOf } from './node';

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

/** The lines in doubt that each statement rests on, its own among them: those with a warning, and the `unsure`. */
export function findDoubts(
  nodes: readonly SheetNode[],
  unsure: readonly SheetNode[],
): ReadonlyMap<SheetNode, Lines> {
  const found = new Map<SheetNode, Lines>();
  // `M =? 5 kN*m` puts the definition of M in doubt, wherever it is used.
  for (const node of unsure) {
    for (const each of [node, subjectOf(node) ?? node])
      found.set(each, union(found.get(each) ?? NONE, [node.line]));
  }
  if (unsure.length === 0 && nodes.every(({ outcome }) => outcome.diagnostics.length === 0)) return found;
  const ofSettings = doubtsOfSettings(nodes);
  for (const node of nodes) {
    const { diagnostics } = node.outcome;
    let lines = union(ofSettings, found.get(node) ?? NONE);
    for (const used of node.uses) lines = union(lines, found.get(used) ?? NONE);
    if (diagnostics.some(castsDoubt)) lines = union(lines, [node.line]);
    if (lines.length > 0) found.set(node, lines);
    for (const name of node.exports) {
      const own = union(name.outcome.isInDoubt ? union(lines, [node.line]) : lines, found.get(name) ?? NONE);
      if (own.length > 0) found.set(name, own);
    }
    // `F_y = 50 ksi` may have been meant to change F_y, so from here on F_y is in doubt.
    const restated = diagnostics.find(({ code }) => code === 'equals-for-define')?.related;
    const definition = restated && node.uses.find((used) => used === restated);
    if (definition) found.set(definition, lines);
  }
  return found;
}
