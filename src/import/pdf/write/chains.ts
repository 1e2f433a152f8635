// Writes `name = formula = substituted = result`, of which any part may be missing or unreadable.
import type { Draft, DraftLine } from '../../draft/draft';
import type { Claim } from '../../draft/origin';
import type { Side } from '../document/equations';
import { elementsOf, type Formula, isOperation, partsOf } from '../formula/formula';
import { type Choice, choose, NEAR, unitIn } from './choose';
import { substitutions } from './readings';
import { failed, type Worder } from './wording';

export interface Chain {
  /** What it defines, if anything. */
  readonly head: Formula | undefined;
  /** The formula, then its forms with numbers put in. */
  readonly forms: readonly Pick<Side, 'formula' | 'problem' | 'isGuess'>[];
  readonly print: string | undefined;
  /** It has a result that we could not read. */
  readonly hasUnreadPrint?: boolean;
  /** As the page has it. */
  readonly original: string;
  readonly description: string;
  /** Where its print stands. */
  readonly origin: Claim['origin'];
}

/** Defines a name from elsewhere in the document, if it can. */
export type Supplier = (spelling: string) => Promise<void>;

export class ChainWriter {
  constructor(
    private readonly draft: Draft,
    private readonly worder: Worder,
    private readonly supply: Supplier,
  ) {}

  /** Writes nothing if it lacks names and a print, and so may only state a general formula. */
  async write(chain: Chain): Promise<'written' | 'general'> {
    const { head, forms, print } = chain;
    const { producer } = this.worder;
    if (!head && chain.hasUnreadPrint) {
      await this.writeUnread(chain, 'its result could not be read');
      return 'written';
    }
    await this.provideFor(chain);
    const choices: Choice[] = [];
    for (const { formula, problem = '', isGuess } of forms) {
      const choice = formula
        ? await choose(head, formula, print, this.worder)
        : { wording: failed(problem), print, note: '', isGuess };
      choices.push({ ...choice, isGuess: choice.isGuess || isGuess });
      const { error, gap = 0 } = choice.wording.trial;
      if (choice.wording.trial.isTooHeavy) break;
      // Mathcad goes on from what its symbolic engine printed, rounded as that is.
      if (!error && (!producer.isWorksheet || gap === 0)) break;
    }
    const sound = choices.filter(({ wording }) => !wording.trial.error);
    const chosen = sound.find(({ wording }) => !wording.trial.gap) ?? sound[0];
    const [first] = choices;
    if (chosen) await this.writeChosen(chain, chosen, chosen !== first);
    else if (first && !print && first.wording.unknown.size && !producer.isComputed) return 'general';
    else if (first && !print && first.wording.trial.isWaiting) this.writeWaiting(chain, first);
    else await this.writeUnread(chain, first?.wording.trial.error ?? 'it has no formula');
    return 'written';
  }

  /** Goes on from a printed value. */
  async trust(name: string, { print = '', description, origin }: Chain, reason: string): Promise<DraftLine> {
    const line = this.draft.onTrust(name, print, reason, description);
    const source = `${name} := ${print}`;
    const { error, isArray } = await this.worder.scope.tryOut(source, []);
    this.worder.scope.define(name, {
      setting: error ? undefined : this.worder.scope.setting(source),
      unit: unitIn(print),
      isArray,
    });
    this.draft.notCompared({ origin, name, printed: print }, line);
    return line;
  }

  private namesOf(head: Formula | undefined): string[] {
    if (!head) return [];
    const named = elementsOf(head).map((each) => (isOperation(each, '[]') ? (each.args[0] ?? each) : each));
    return named.flatMap(({ kind, text }) => {
      if (kind === 'call') return this.worder.scope.nameOf(text, 'function');
      return kind === 'name' ? this.worder.scope.nameOf(text) : [];
    });
  }

  /** An input may appear only in the substituted line, or only further down. */
  private async provideFor({ head, forms: [own, ...others] }: Chain): Promise<void> {
    const { worder, draft } = this;
    if (!own?.formula) return;
    const formula = own.formula;
    const given = others.flatMap((other) =>
      other.formula && !worder.producer.isWorksheet ? substitutions(formula, other.formula) : [],
    );
    const valued = given.flatMap(([name, value]) => (value.kind === 'name' ? [] : name.text));
    for (const spelling of worder.unknownIn(formula, head, valued)) {
      if (worder.scope.variable(spelling)) continue;
      const value = worder.literalOf(given.find(([name]) => name.text === spelling)?.[1], true);
      const { origin } = draft;
      if (!value) await this.supply(spelling);
      draft.origin = origin;
      if (!value) continue;
      const name = worder.scope.nameOf(spelling);
      const line = draft.statement(`${name} := ${value}`, 'From the substituted formula');
      draft.mayBeRounded(line);
      draft.guessed(line);
      worder.scope.define(name, {
        setting: worder.scope.setting(`${name} := ${value}`),
        unit: unitIn(value),
        isArray: false,
        isInput: true,
      });
    }
  }

  /** Whether a value put into the formula is not the one that its name has. */
  private async substitutesOtherwise({ forms: [own, other] }: Chain): Promise<boolean> {
    if (!own?.formula || !other?.formula || this.worder.producer.isWorksheet) return false;
    for (const [name, value] of substitutions(own.formula, other.formula)) {
      const literal = this.worder.literalOf(value, true);
      const { gap = 0 } = literal ? (await this.worder.word(undefined, name, literal)).trial : {};
      if (gap > NEAR / 2 && gap < Infinity) return true;
    }
    return false;
  }

  private async isDoubtful(chain: Chain, { wording, isGuess }: Choice): Promise<boolean> {
    const { scope, producer } = this.worder;
    const { gap = 0 } = wording.trial;
    if (isGuess || gap === 0) return isGuess;
    // The numbers of a formula that has no names are copies, rounded, of results above.
    if (!wording.uses.size && !producer.isWorksheet && gap <= NEAR) return true;
    if (wording.term?.literal) return true;
    // A program cannot have got a dimension wrong, and takes an integral or a root only to its tolerance.
    if (
      producer.isComputed &&
      (gap === Infinity || (gap <= NEAR && /\b(integral|root)\(/.test(wording.source)))
    )
      return true;
    // An author may leave out the sign of a difference or a deflection.
    if (!producer.isComputed && Math.abs(gap - 2) < 2 * NEAR) return true;
    // Hidden code, or a second case of the same calculation, may have changed a name without our seeing it.
    const isRepeat = this.namesOf(chain.head).some((name) => scope.find(name));
    if (!producer.isComputed && !isRepeat) return false;
    return this.substitutesOtherwise(chain);
  }

  private async writeChosen(chain: Chain, choice: Choice, isSubstituted: boolean): Promise<void> {
    const { draft, worder } = this;
    const { wording, print, note } = choice;
    const notes = [
      chain.description,
      note,
      isSubstituted && !worder.producer.isWorksheet ? 'from the substituted formula' : '',
    ];
    const isGuess = isSubstituted || (await this.isDoubtful(chain, choice));
    const line = this.draft.statement(
      print ? `${wording.source} = ${print}` : wording.source,
      notes.filter(Boolean).join('; '),
    );
    if (isGuess) draft.guessed(line);
    if (print) draft.compared({ origin: chain.origin, printed: print }, [line]);
    else if (chain.hasUnreadPrint)
      draft.notCompared(
        { origin: chain.origin },
        draft.unread('its result could not be read', chain.original),
      );
    const isInput = !!wording.term?.literal && !print;
    if (isInput && !worder.producer.isWorksheet) draft.mayBeRounded(line);
    this.define(chain, choice, line, isInput);
  }

  private define({ head }: Chain, { wording, print }: Choice, line: DraftLine, isInput: boolean): void {
    const { scope } = this.worder;
    const { trial, source, uses, term } = wording;
    const names = this.namesOf(head);
    const isWhole = head?.kind === 'name';
    // Below a print that differs, the document goes on from its own number, and is to be read by that.
    const value = print && trial.gap && trial.gap < Infinity ? print : trial.literal;
    const setting = isWhole && value ? scope.setting(`${names[0]} := ${value}`) : scope.setting(source, uses);
    for (const name of names)
      scope.define(name, {
        setting,
        unit: unitIn(print ?? term?.literal) || (print ? '' : trial.unit),
        isArray: trial.isArray || (!!head && isOperation(head, '[]')),
        isInput,
        open: print || source.includes('\n') ? undefined : line,
      });
    if (names[0] === 'ORIGIN' && term?.number) scope.origin = Number(term.number);
  }

  /** It computes as soon as the line that it waits for is mended. */
  private writeWaiting({ head, description }: Chain, { wording }: Choice): void {
    this.draft.statement(wording.source, description);
    this.leaveEmpty(head);
  }

  private leaveEmpty(head: Formula | undefined): void {
    for (const name of this.namesOf(head))
      this.worder.scope.define(name, { setting: undefined, unit: '', isArray: false });
  }

  private async writeUnread(chain: Chain, reason: string): Promise<void> {
    const { draft } = this;
    const { head, print, original, origin } = chain;
    const line = draft.unread(reason, original);
    const names = this.namesOf(head);
    const [name, second] = names;
    if (name && !second && print && head?.kind === 'name') {
      await this.trust(name, chain, reason);
      return;
    }
    if (print || chain.hasUnreadPrint) draft.notCompared({ origin, name, printed: print }, line);
    const isFunction =
      head?.kind === 'call' &&
      partsOf(head)
        .slice(1)
        .every(({ kind }) => kind === 'name');
    for (const each of isFunction ? [this.worder.translator().head(head)] : names) draft.placeholder(each);
    this.leaveEmpty(head);
  }
}
