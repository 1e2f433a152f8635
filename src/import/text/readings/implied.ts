// A value labelled as a total or a ratio is a result, whose formula is told by the lines above it.
import { type Entry, isStatement, type Statement } from '../entries';
import { nameFor } from '../labels';
import type { FormulaReading } from './reading';
import { unitIn } from './symbols';

const MOST_TERMS = 40;

function wordsOf({ label, head, description, isInput }: Statement): string {
  return isInput ? (label ?? `${description} ${head}`).trim() : '';
}

function isTotal(statement: Statement): boolean {
  return /^(sub)?total\b|^sum\b/i.test(wordsOf(statement));
}

function valueOf({ isInput, formula, print }: Statement): string | undefined {
  return isInput ? formula : print?.text;
}

/** The statements straight above a total that have its unit, back to any other total. */
function termsOf(total: Statement, above: readonly Entry[]): Statement[] {
  const unit = unitIn(total.formula ?? '');
  const isTerm = (entry: Entry): entry is Statement => {
    const value = isStatement(entry) && !isTotal(entry) ? valueOf(entry) : undefined;
    return value !== undefined && unitIn(value) === unit;
  };
  const terms = above.slice(above.findLastIndex((entry) => !isTerm(entry)) + 1).filter(isTerm);
  return terms.length > 1 ? terms : [];
}

export interface Implied {
  readonly entries: Entry[];
  /** For each value that may be a result, the formulas that may give it. One that is a guess is kept even if it does not. */
  readonly formulas: Map<Statement, FormulaReading[]>;
}

/** Also names the results that a total adds up. */
export function withImpliedFormulas(given: readonly Entry[]): Implied {
  const entries: Entry[] = [];
  const formulas = new Map<Statement, FormulaReading[]>();
  const taken = new Set(given.filter(isStatement).map(({ head }) => head));
  const named = (term: Statement): string => {
    const known = term.head ?? term.restates;
    if (known) return known;
    const head = nameFor(term.description.replace(/^\((.*)\)$/, '$1') || 'Item', (name) => taken.has(name));
    taken.add(head);
    entries[entries.lastIndexOf(term)] = {
      ...term,
      head,
      description: term.description === head ? '' : term.description,
    };
    return head;
  };
  for (const entry of given) {
    if (isStatement(entry) && entry.isInput && !entry.isExplicit) {
      const reading = (formula: string): FormulaReading => ({
        form: 'formula',
        formula,
        print: entry.formula,
      });
      const above = entries.slice(-MOST_TERMS);
      if (isTotal(entry)) {
        const names = termsOf(entry, above).map(named);
        const sums = names.slice(1).map((_, i) => reading(names.slice(i).join(' + ')));
        const isPlainly = /^\S+$/.test(wordsOf(entry));
        formulas.set(entry, isPlainly && sums[0] ? [...sums, { ...sums[0], isGuess: true }] : sums);
      } else if (/\bratio\b.*(\/| to )/i.test(wordsOf(entry))) {
        const sides = above
          .filter(isStatement)
          .slice(-3)
          .flatMap(({ head, restates, formula }) => head ?? restates ?? (formula ? `(${formula})` : []));
        formulas.set(
          entry,
          sides.flatMap((top) =>
            sides.flatMap((bottom) => (top === bottom ? [] : reading(`${top}/${bottom}`))),
          ),
        );
      }
    }
    entries.push(entry);
  }
  return { entries, formulas };
}
