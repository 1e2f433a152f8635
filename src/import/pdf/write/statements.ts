// Decides what each statement of a document is: a definition, a result, a check, or only a remark.
import type { Draft } from '../../draft/draft';
import { Unreadable } from '../../draft/terms';
import type { Side } from '../document/equations';
import type { Statement } from '../document/passages';
import {
  factorsOf,
  type Formula,
  isComparison,
  isOperation,
  keyOf,
  node,
  operation,
  partsOf,
  rewritten,
} from '../formula/formula';
import type { Lexicon } from '../formula/lexicon';
import { quoted } from '../formula/quote';
import { boxOf } from '../page/rect';
import { type Chain, ChainWriter } from './chains';
import { NEAR, unitIn } from './choose';
import type { Scope } from './scope';
import { afterKeywords, withSolveBlock } from './symbolic';
import { Worder } from './wording';
import { escaped } from './words';

const VERDICT =
  /(?<!\p{L})(o\.?k\.?|okay|n\.?g\.?|pass(es|ed)?|fail(s|ed)?|(in)?adequate|(un)?safe|satisfied|satisfactory|(nicht )?erfüllt|vérifiée?|cumple)(?!\p{L})|[✓✔✗✘]/iu;
const SIGNS: Record<string, string> = { '<=': '≤', '>=': '≥', '!=': '≠', '==': '=' };
/** How many statements down we look for a name that a formula uses before it is given. */
const LOOK_AHEAD = 12;

function originalOf(sides: readonly Side[]): string {
  const parts = sides.flatMap(({ sign, keywords, tokens }) => [
    keywords?.map(quoted).join('; '),
    SIGNS[sign] ?? sign,
    quoted(tokens),
  ]);
  return parts.filter(Boolean).join(' ');
}

function hasNames(formula: Formula | undefined): boolean {
  return !!formula && partsOf(formula).some(({ kind, text }) => kind === 'name' && text !== 'π');
}

/** Only what it defines, and the result of a formula, can still be used. */
function spoiled(sides: readonly Side[]): Side[] {
  const isKept = (side: Side, at: number) =>
    at === 0
      ? side.formula?.kind !== 'operator' && /^:?=$/.test(sides[1]?.sign ?? '')
      : at > 1 && at === sides.length - 1 && side.sign === '=';
  return sides.map((side, at) =>
    isKept(side, at)
      ? side
      : { ...side, formula: undefined, problem: 'some of its marks could not be placed' },
  );
}

function splitAtComparisons(sides: readonly Side[]): Side[][] {
  const starts = sides.flatMap(({ sign }, i) => (/^(:?=|→)$/.test(sign) ? [] : i));
  return starts.map((start, i) => sides.slice(start, starts[i + 1]));
}

export class StatementWriter {
  private readonly written = new Set<Statement>();
  /** General formulas that were stated before their inputs, by the name that they give. */
  private readonly general = new Map<string, Chain>();
  /** The names that stand for products such as `φ_b M_n`, by formula. */
  private readonly aliases = new Map<string, Formula>();
  /** A worksheet's equations since its last solve block. */
  private equations: Formula[] = [];

  constructor(
    private readonly draft: Draft,
    private readonly scope: Scope,
    private readonly lexicon: Lexicon,
    private readonly statements: readonly Statement[],
  ) {}

  async write(at: number): Promise<void> {
    const found = this.statements[at];
    if (!found || this.written.has(found)) return;
    this.written.add(found);
    const statement = found.isSpoiled ? { ...found, sides: spoiled(found.sides) } : found;
    this.draft.origin = { page: statement.page, box: boxOf(statement.box) };
    const worder = new Worder(this.scope, this.lexicon, statement.producer);
    const chains: ChainWriter = new ChainWriter(this.draft, worder, (spelling) =>
      this.supply(spelling, at, chains),
    );
    const tools = { statement, worder, chains };
    const parts = splitAtComparisons(statement.sides);
    if (statement.producer.isWorksheet) await this.writeRegion(tools);
    else if (parts.length > 1) await this.writeComparison(parts, tools);
    else await this.writeChain(statement.sides, statement.words, tools);
  }

  private async supply(spelling: string, at: number, chains: ChainWriter): Promise<void> {
    const general = this.general.get(spelling);
    this.general.delete(spelling);
    if (general) {
      if ((await chains.write(general)) === 'general') this.general.set(spelling, general);
      return;
    }
    const isGiven = ({ sides: [head, value], page, producer }: Statement) =>
      head?.formula?.kind === 'name' &&
      head.formula.text === spelling &&
      (producer.isWorksheet ? value?.sign === ':=' : value?.sign === '=') &&
      page - (this.statements[at]?.page ?? 0) <= 1;
    const ahead = this.statements.slice(at + 1, at + 1 + LOOK_AHEAD).findIndex(isGiven);
    const own = this.statements[at];
    const other = this.statements[at + 1 + ahead];
    // In a worksheet only a region that is about level can come first.
    if (ahead < 0 || !own || !other || (own.producer.isComputed && other.box.top > own.box.bottom)) return;
    await this.write(at + 1 + ahead);
  }

  private remark({ statement }: Tools, sides: readonly Side[] = statement.sides): void {
    if (!statement.isMentioned)
      this.draft.prose(escaped([originalOf(sides), ...statement.words].join(' — ')));
  }

  private chainOf(
    head: Formula | undefined,
    sides: readonly Side[],
    words: readonly string[],
    { statement, worder }: Tools,
    all: readonly Side[],
  ): Chain {
    const last = sides.at(-1);
    const isResult = sides.length > 1 && last?.sign !== ':=';
    const print = isResult ? worder.literalOf(last?.formula, true) : undefined;
    const hasUnreadPrint =
      isResult && !print && last?.sign === '=' && (statement.producer.isWorksheet || !last.formula);
    const forms = (print || hasUnreadPrint ? sides.slice(0, -1) : sides).map((side) => ({
      ...side,
      formula: side.formula && rewritten(side.formula, (part) => this.aliases.get(keyOf(part))),
    }));
    const origin = { page: statement.lastPage };
    return {
      head,
      forms,
      print,
      hasUnreadPrint,
      original: originalOf(all),
      description: words.join('; '),
      origin,
    };
  }

  private async writeRegion(tools: Tools): Promise<void> {
    const { statement, worder, chains } = tools;
    const [first, second] = statement.sides;
    const defines = second?.sign === ':=';
    const sides = statement.sides.slice(Number(defines));
    const stated = sides[0]?.formula;
    if (defines && !first?.formula) {
      this.draft.unread(first?.problem ?? '', originalOf(statement.sides));
      return;
    }
    const isJudged =
      !defines && stated && isComparison(stated) && statement.words.some((words) => VERDICT.test(words));
    if (isJudged && (await this.writeCheck(stated, false, tools))) return;
    const chain = this.chainOf(
      defines ? first?.formula : undefined,
      sides,
      statement.words,
      tools,
      statement.sides,
    );
    if (!defines && !chain.print && !chain.hasUnreadPrint) {
      if (stated && isOperation(stated, '==') && sides.length === 1) this.equations.push(stated);
      return this.remark(tools);
    }
    if (!defines && stated?.kind === 'name' && (await this.restate(stated, chain, tools))) return;
    await chains.write({ ...chain, forms: this.numerically(chain, sides, worder) });
    const [condition, ...texts] = stated?.text === 'if' ? stated.args : [];
    const [good, bad] = texts.map(
      ({ kind, text }) => kind === 'text' && VERDICT.test(text) && !/^(n|fail|un|in)/i.test(text),
    );
    if (condition && texts.length === 2 && good && !bad && isComparison(condition))
      await this.writeCheck(condition, false, tools);
  }

  private numerically(
    { forms }: Chain,
    sides: readonly Side[],
    { lexicon, producer }: Worder,
  ): Chain['forms'] {
    const [own, ...rest] = forms;
    const arrow = sides.find(({ sign }) => sign === '→');
    if (!own?.formula) return forms;
    try {
      const solved = withSolveBlock(own.formula, this.equations);
      if (keyOf(solved) !== keyOf(own.formula)) this.equations = [];
      const printed = forms.length < sides.length ? sides.at(-1)?.formula : undefined;
      const formula = arrow
        ? afterKeywords(solved, arrow, printed, { lexicon, producer, isGuess: false })
        : solved;
      return [
        {
          ...own,
          formula,
          isGuess: own.isGuess || !!arrow || partsOf(formula).some(({ text }) => text === 'solve'),
        },
        ...rest,
      ];
    } catch (thrown) {
      if (thrown instanceof Unreadable) return [{ problem: thrown.message, isGuess: false }, ...rest];
      throw thrown;
    }
  }

  /** Deals with `name = value` where the name is known, or should be. Says whether that is all there is to do. */
  private async restate(
    subject: Formula,
    chain: Chain,
    { worder, chains, statement }: Tools,
  ): Promise<boolean> {
    const { scope, draft } = this;
    const { print, description, origin } = chain;
    const name = scope.nameOf(subject.text);
    const known = scope.find(name);
    if (!print) return false;
    if (
      known?.setting.length === 0 ||
      (!known &&
        statement.producer.isWorksheet &&
        subject.args.length === 0 &&
        !this.lexicon.unitNamed(subject.text, statement.producer) &&
        !/^[πeg]$/.test(name))
    ) {
      await chains.trust(name, chain, known ? 'its formula has no value' : 'its definition was not found');
      return true;
    }
    if (
      !known?.open ||
      draft.last !== known.open ||
      known.isInput ||
      (await worder.word(undefined, subject, print)).trial.error
    )
      return false;
    // A result straight after its definition goes on the same line.
    const [code, note] = known.open.text.split(/ {2}\/\/ (.*)/);
    const words = [note, description].filter(Boolean).join('; ');
    known.open.text = `${code} = ${print}${words && `  // ${words}`}`;
    draft.compared({ origin, printed: print }, [known.open]);
    scope.define(name, { ...known, unit: unitIn(print), open: undefined });
    return true;
  }

  /** `name = value` in a text: an input, the result of a formula above, or a repetition. */
  private async writeValue(
    subject: Formula,
    sides: readonly Side[],
    words: readonly string[],
    tools: Tools,
  ): Promise<void> {
    const { worder, chains, statement } = tools;
    const shown = this.chainOf(undefined, sides, words, tools, sides);
    const input = { ...shown, head: subject, forms: sides.slice(1), print: undefined };
    const general = this.general.get(subject.text);
    this.general.delete(subject.text);
    if (general && !statement.isMentioned) {
      await chains.write({ ...general, print: shown.print, origin: shown.origin });
      return;
    }
    const name = this.scope.nameOf(subject.text);
    const known = this.scope.find(name);
    if (!known) {
      await chains.write({
        ...input,
        forms: input.forms.map((form) => ({ ...form, isGuess: form.isGuess || statement.isMentioned })),
      });
      return;
    }
    if (await this.restate(subject, shown, tools)) return;
    const { gap = Infinity } = (await worder.word(undefined, subject, shown.print)).trial;
    if (known.isInput && gap === 0) {
      if (!statement.isMentioned && shown.description) this.draft.statement(name, shown.description);
    } else if (known.isInput)
      await chains.write({
        ...input,
        forms: input.forms.map((form) => ({ ...form, isGuess: statement.isMentioned })),
      });
    else if (gap > NEAR && statement.producer.isComputed)
      await chains.trust(name, shown, 'it was changed by code that is not printed');
    else
      await chains.write({
        ...shown,
        forms: shown.forms.map((form) => ({ ...form, isGuess: gap > 0 && !known.open })),
      });
  }

  /** What the first side defines, if anything. */
  private async headOf([first, second]: readonly Side[], { worder }: Tools): Promise<Formula | undefined> {
    const formula = first?.formula;
    if (!formula || formula.kind === 'name') return formula;
    if (formula.kind === 'call') {
      const isGeneral = formula.args.every(({ kind }) => kind === 'name') && hasNames(second?.formula);
      return isGeneral && this.lexicon.functions.has(formula.text) ? formula : undefined;
    }
    const names = (isOperation(formula, '/') ? formula.args : [formula]).flatMap(factorsOf);
    const isAlias = names.every(({ kind }) => kind === 'name') && names.length <= 3;
    if (!isAlias || !(await worder.word(undefined, formula, undefined)).unknown.size) return undefined;
    const alias = node('name', names.map(({ text }) => text).join(isOperation(formula, '/') ? '_' : ''));
    this.aliases.set(keyOf(formula), alias);
    return alias;
  }

  /** Gives the formula that stands for it afterwards. */
  private async writeChain(
    sides: readonly Side[],
    words: readonly string[],
    tools: Tools,
  ): Promise<Formula | undefined> {
    const { worder, chains, statement } = tools;
    const [first, second, third] = sides;
    const head = await this.headOf(sides, tools);
    const isResult = !this.scope.variable(head?.text ?? '')?.isInput;
    const value = third ? undefined : worder.literalOf(second?.formula, false);
    if (
      head?.kind === 'name' &&
      (value ||
        (!third && isResult && this.general.has(head.text) && worder.literalOf(second?.formula, true)))
    ) {
      await this.writeValue(
        head,
        sides.map((side) => (side === first ? { ...side, formula: head } : side)),
        words,
        tools,
      );
      return head;
    }
    const own = sides.slice(head || !first?.tokens.length ? 1 : 0);
    let chain = this.chainOf(head, own, words, tools, sides);
    const general = head && !hasNames(second?.formula) ? this.general.get(head.text) : undefined;
    if (general) chain = { ...chain, forms: [...general.forms, ...chain.forms] };
    if (head) this.general.delete(head.text);
    const isOnlyWords = !chain.print && (!head || (statement.isMentioned && !second?.formula));
    if (isOnlyWords) this.remark(tools, sides);
    else if ((await chains.write(chain)) === 'general' && head) {
      this.general.set(head.text, chain);
      this.remark(tools, sides);
    }
    return head ?? first?.formula;
  }

  private async writeComparison(parts: readonly (readonly Side[])[], tools: Tools): Promise<void> {
    const { statement, worder } = tools;
    const isJudged = statement.words.some((words) => VERDICT.test(words));
    if (statement.isMentioned && !isJudged && parts.every((part) => part.length === 1)) return;
    const subjects: (Formula | undefined)[] = [];
    for (const part of parts) {
      const sides = part.map((side, i) => (i === 0 ? { ...side, sign: '' } : side));
      subjects.push(sides.length > 1 ? await this.writeChain(sides, [], tools) : sides[0]?.formula);
    }
    const comparisons = parts.slice(1).flatMap(([side], i) => {
      const [left, right] = subjects.slice(i);
      return left && right && side ? operation(side.sign, left, right) : [];
    });
    const [first, ...rest] = comparisons;
    const condition = first && rest.reduce((all, each) => operation('and', all, each), first);
    const isGuess = statement.sides.some((side) => side.isGuess);
    if (
      condition &&
      comparisons.length === parts.length - 1 &&
      isJudged &&
      (await this.writeCheck(condition, isGuess, tools))
    )
      return;
    if (isJudged)
      this.draft.unread(
        'the comparison could not be computed',
        [originalOf(statement.sides), ...statement.words].join(' '),
      );
    else if (
      condition &&
      !statement.isMentioned &&
      !(await worder.word(undefined, condition, undefined)).trial.error
    )
      this.draft.statement(worder.translator().term(condition).text, statement.words.join('; '));
    else this.remark(tools);
  }

  /** Says whether it could be computed. */
  private async writeCheck(
    condition: Formula,
    isGuess: boolean,
    { statement, worder }: Tools,
  ): Promise<boolean> {
    const aliased = rewritten(condition, (part) => this.aliases.get(keyOf(part)));
    if ((await worder.word(undefined, aliased, undefined)).trial.error) return false;
    const line = this.draft.statement(
      `check ${worder.translator().term(aliased).text}`,
      statement.words.join('; '),
    );
    if (isGuess) this.draft.guessed(line);
    return true;
  }
}

interface Tools {
  readonly statement: Statement;
  readonly worder: Worder;
  readonly chains: ChainWriter;
}
