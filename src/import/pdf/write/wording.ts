// One formula of a statement in our words, tried against its print.
import { type Term, Unreadable } from '../../draft/terms';
import { type Formula, node, rewritten } from '../formula/formula';
import type { Lexicon } from '../formula/lexicon';
import type { Producer } from '../producers/producer';
import type { Scope, Trial } from './scope';
import { Translator } from './translate';

export interface Wording {
  /** Without the print. Empty if it could not be put into words. */
  readonly source: string;
  readonly term: Term | undefined;
  readonly uses: ReadonlySet<string>;
  /** The document's spellings of the names that have no definition. */
  readonly unknown: ReadonlySet<string>;
  readonly isGuess: boolean;
  readonly trial: Trial;
}

/** The first sentence of a message, as a reason in brackets. */
function reasonOf(message: string): string {
  const sentence = message
    .replaceAll('`', '')
    .replace(/^In .*?\(line \d+\): /, '')
    .replace(/[.:]( [^]*)?$/, '');
  return sentence.replace(/^\p{Lu}(?=\p{Ll}{2}|\s\p{Ll}{4})/u, (letter) => letter.toLowerCase());
}

export function failed(error: string): Wording {
  const trial = { error, gap: undefined, literal: undefined, unit: '', isArray: false };
  return { source: '', term: undefined, uses: new Set(), unknown: new Set(), isGuess: false, trial };
}

export class Worder {
  constructor(
    readonly scope: Scope,
    readonly lexicon: Lexicon,
    readonly producer: Producer,
  ) {}

  translator(head?: Formula): Translator {
    return new Translator(this.scope, this.lexicon, this.producer, head);
  }

  /** As it is written after `=`, if it is a value written out. In a result, a name that could be a unit is one. */
  literalOf(formula: Formula | undefined, isResult: boolean): string | undefined {
    const asUnit = (part: Formula) => {
      // A worksheet shows a result in a name that its author defined, but in its own base units whatever their names mean.
      const isOwn = this.producer.isWorksheet && part.text.length > 1 && !!this.scope.variable(part.text);
      const unit =
        isResult && part.kind === 'name' && !isOwn && this.lexicon.unitNamed(part.text, this.producer);
      return unit ? node('unit', unit) : undefined;
    };
    try {
      return formula && this.translator().term(rewritten(formula, asUnit)).literal;
    } catch (thrown) {
      if (thrown instanceof Unreadable) return undefined;
      throw thrown;
    }
  }

  /** The document's spellings of the names that have no definition. */
  unknownIn(formula: Formula, head?: Formula, given: Iterable<string> = []): ReadonlySet<string> {
    const translator = this.translator(head);
    translator.given = new Set(given);
    try {
      translator.term(formula);
    } catch (thrown) {
      if (!(thrown instanceof Unreadable)) throw thrown;
    }
    return translator.unknown;
  }

  async word(head: Formula | undefined, formula: Formula, print: string | undefined): Promise<Wording> {
    const translator = this.translator(head);
    translator.givesArray = !!print?.startsWith('[');
    try {
      const term = translator.operand(formula);
      const source = head ? `${translator.head(head)} := ${term.text}` : term.text;
      const { uses, unknown, isGuess } = translator;
      const trial = await this.tryOut(print ? `${source} = ${print}` : source, translator);
      return { source, term, uses, unknown, isGuess, trial };
    } catch (thrown) {
      if (thrown instanceof Unreadable) return failed(thrown.message);
      throw thrown;
    }
  }

  private async tryOut(source: string, { uses, unknown }: Translator): Promise<Trial> {
    const [missing] = unknown;
    if (missing) return failed(`${missing} is not defined`).trial;
    const empty = [...uses].find((name) => this.scope.lacksValue(name));
    if (empty) return { ...failed(`it needs ${empty}, which has no value`).trial, isWaiting: true };
    const trial = await this.scope.tryOut(source, uses);
    return { ...trial, error: trial.error && reasonOf(trial.error) };
  }
}
