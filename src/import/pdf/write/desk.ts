// What one statement of a document is written with.
import type { Draft } from '../../draft/draft';
import type { Side } from '../document/equations';
import type { Statement } from '../document/passages';
import { type Formula, keyOf, rewritten } from '../formula/formula';
import { quoted } from '../formula/quote';
import type { Chain, ChainWriter } from './chains';
import { unitIn } from './choose';
import type { Worder } from './wording';
import { escaped } from './words';

/** What earlier statements have left for later ones. */
export interface Memory {
  /** General formulas that were stated before their inputs, by the name that they give. */
  readonly general: Map<string, Chain>;
  /** The names that stand for products such as `φ_b M_n`, by formula. */
  readonly aliases: Map<string, Formula>;
  /** A worksheet's equations since its last solve block. */
  readonly equations: Formula[];
}

export interface Desk {
  readonly statement: Statement;
  readonly draft: Draft;
  readonly worder: Worder;
  readonly chains: ChainWriter;
  readonly memory: Memory;
}

const SIGNS: Record<string, string> = { '<=': '≤', '>=': '≥', '!=': '≠', '==': '=' };

export function originalOf(sides: readonly Side[]): string {
  const parts = sides.flatMap(({ sign, keywords, tokens }) => [
    keywords?.map(quoted).join('; '),
    SIGNS[sign] ?? sign,
    quoted(tokens),
  ]);
  return parts.filter(Boolean).join(' ');
}

/** Keeps as prose what states a relation and computes nothing. */
export function writeRemark({ statement, draft }: Desk, sides: readonly Side[] = statement.sides): void {
  if (!statement.isMentioned) draft.prose(escaped([originalOf(sides), ...statement.words].join(' — ')));
}

export function withAliases(formula: Formula, { memory }: Desk): Formula {
  return memory.aliases.size ? rewritten(formula, (part) => memory.aliases.get(keyOf(part))) : formula;
}

/** With a head, the first of `sides` is that. */
export function chainOf(
  head: Formula | undefined,
  sides: readonly Side[],
  words: readonly string[],
  desk: Desk,
): Chain {
  const { statement, worder } = desk;
  const own = sides.slice(head || !sides[0]?.tokens.length ? 1 : 0);
  const last = own.length > 1 ? own.at(-1) : undefined;
  const print = last?.sign === ':=' ? undefined : worder.literalOf(last?.formula, true);
  const hasUnreadPrint = !print && last?.sign === '=' && (statement.producer.isWorksheet || !last.formula);
  const forms = print || hasUnreadPrint ? own.slice(0, -1) : own;
  return {
    head,
    forms: forms.map((side) => ({ ...side, formula: side.formula && withAliases(side.formula, desk) })),
    print,
    hasUnreadPrint,
    original: originalOf(sides),
    description: words.join('; '),
    origin: { page: statement.lastPage },
  };
}

/**
 * Deals with `name = value` where that is all there is to go on from, or follows straight after the name's formula.
 * Says whether it did.
 */
export async function writeRestatement(
  subject: Formula,
  chain: Chain,
  { draft, worder, chains }: Desk,
): Promise<boolean> {
  const { scope } = worder;
  const { print, description, origin } = chain;
  const name = scope.nameOf(subject.text);
  const known = scope.find(name);
  if (!print || !known) return false;
  if (!known.setting) {
    await chains.trust(name, chain, 'its formula has no value');
    return true;
  }
  const { open, isInput } = known;
  if (!open || draft.last !== open || isInput) return false;
  if ((await worder.word(undefined, subject, print)).trial.gap === Infinity) return false;
  const [code, note] = open.text.split(/ {2}\/\/ (.*)/);
  const words = [note, description].filter(Boolean).join('; ');
  open.text = `${code} = ${print}${words && `  // ${words}`}`;
  draft.compared({ origin, printed: print }, [open]);
  scope.define(name, { ...known, unit: unitIn(print), open: undefined });
  return true;
}
