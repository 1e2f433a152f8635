// A sheet reads from top to bottom, but a document may give an input in a paragraph above, or after "where" below.
import { type Entry, isStatement, nameOf, type Statement } from '../entries';
import { splitInto } from '../names';
import { namesIn, withProducts } from './symbols';

/** How many entries below a formula are searched for its inputs. */
const REACH = 16;

/** The inputs that follow an entry, up to the next heading or formula. */
function inputsBelow(entries: readonly Entry[], at: number): Map<string, Statement> {
  const inputs = new Map<string, Statement>();
  for (const entry of entries.slice(at + 1, at + 1 + REACH)) {
    if (!isStatement(entry)) {
      if (entry.heading) break;
    } else if (entry.isInput && entry.head) {
      if (!inputs.has(entry.head)) inputs.set(entry.head, entry);
    } else if (entry.head && entry.print) {
      break;
    }
  }
  return inputs;
}

/** Puts each such input above the first formula that needs it, and drops the mentions that none needs. */
export function inOrderOfUse(entries: readonly Entry[]): Entry[] {
  const ordered: Entry[] = [];
  const defined = new Set<string | undefined>();
  const mentioned = new Map<string | undefined, Statement>();
  const moved = new Set<Entry>();
  const add = (statement: Statement) => {
    ordered.push(statement);
    defined.add(nameOf(statement));
  };
  for (const [at, entry] of entries.entries()) {
    if (moved.has(entry)) continue;
    if (!isStatement(entry)) {
      ordered.push(entry);
    } else if (entry.isMention) {
      mentioned.set(entry.head, entry);
    } else if (!entry.formula || entry.isInput || entry.isExplicit) {
      add(entry);
    } else {
      const below = inputsBelow(entries, at);
      const isGiven = (name: string) => defined.has(name) || mentioned.has(name) || below.has(name);
      const formula = withProducts(entry.formula, isGiven, (name) => splitInto(name, isGiven));
      for (const name of namesIn(formula, isGiven)) {
        const input =
          defined.has(name) || name === entry.head ? undefined : (below.get(name) ?? mentioned.get(name));
        if (!input) continue;
        moved.add(input);
        add(input);
      }
      add({ ...entry, formula });
    }
  }
  return ordered;
}
