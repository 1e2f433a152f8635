// Adds to a statement its display unit, and its stored result as a printed value.
import { child, type Xml } from '../../files/xml';
import { over, Rank, type Term, Unreadable, wrapped } from '../draft/terms';
import type { MathcadFile } from './container';
import type { Translator } from './expression';
import { factorsOf, phraseOf, ResultWriter } from './results';

export interface Line {
  readonly source: string;
  /** The `eval` whose stored result it prints, or a part of that. */
  readonly prints?: Xml;
}

interface Shown {
  readonly math: Xml;
  /** What `formula` was translated from. Only an `eval` has anything to add. */
  readonly node: Xml;
  /** What the statement defines, or ''. */
  readonly name: string;
  readonly formula: Term;
}

export function shownLines(
  { math, node, name, formula }: Shown,
  file: MathcadFile,
  translator: Translator,
): Line[] {
  const { scope, value } = translator;
  const source = name ? `${name} := ${formula.text}` : formula.text;
  if (node.tag !== 'eval') return [{ source }];
  try {
    const override = child(node, 'unitOverride')?.children[0];
    const factors = override ? factorsOf(override, scope) : [];
    const stored = file.result(math, node);
    if (!stored) return [{ source: factors?.length ? `${source} -> ${phraseOf(factors, scope)}` : source }];
    const subject = name ? { text: name, rank: Rank.Atom } : formula;
    // A display unit that is more than a product of units is divided out.
    const scaled = factors ? subject : over(subject, value(override));
    const prints = new ResultWriter(scope, file.isPrime, factors ?? []).prints(stored);
    const whole = prints.find(({ index }) => index === '');
    if (factors && whole) return [{ source: `${source} = ${whole.text}`, prints: node }];
    const lines = prints.map(({ index, text }) => ({
      source: `${index ? wrapped(scaled, Rank.Atom) + index : scaled.text} = ${text}`,
      prints: node,
    }));
    return name ? [{ source }, ...lines] : lines;
  } catch (thrown) {
    if (!(thrown instanceof Unreadable)) throw thrown;
    return [{ source }, { source: `// The stored result is not compared, because ${thrown.message}.` }];
  }
}
