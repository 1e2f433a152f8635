// The equations of a text, where one `=` defines, substitutes and shows alike.
import type { Side } from '../document/equations';
import { splitWhere } from '../document/line';
import { factorsOf, type Formula, isOperation, keyOf, node, operation, partsOf } from '../formula/formula';
import type { Chain } from './chains';
import { verdictIn, writeCheck } from './checks';
import { NEAR } from './choose';
import { chainOf, type Desk, originalOf, withAliases, writeRemark, writeRestatement } from './desk';

const MOST_NAMES_IN_ALIAS = 3;

function hasNames(formula: Formula | undefined): boolean {
  return !!formula && partsOf(formula).some(({ kind, text }) => kind === 'name' && text !== 'π');
}

function guessing(chain: Chain, isGuess: boolean): Chain {
  return { ...chain, forms: chain.forms.map((form) => ({ ...form, isGuess: form.isGuess || isGuess })) };
}

/** Takes the general formula of a name out of the memory. */
function takeGeneral({ text }: Formula, { memory }: Desk): Chain | undefined {
  const general = memory.general.get(text);
  memory.general.delete(text);
  return general;
}

/** `name = value`: an input, the result of a formula above, or a repetition. */
async function writeValue(
  subject: Formula,
  sides: readonly Side[],
  words: readonly string[],
  desk: Desk,
): Promise<void> {
  const { worder, chains, statement, draft } = desk;
  const named = sides.map((side, at) => (at === 0 ? { ...side, formula: subject } : side));
  const shown = chainOf(undefined, named, words, desk);
  const input = guessing(chainOf(subject, named, words, desk), statement.isMentioned);
  const general = takeGeneral(subject, desk);
  const known = worder.scope.variable(subject.text);
  const name = worder.scope.nameOf(subject.text);
  if (general) await chains.write({ ...general, print: shown.print, origin: shown.origin });
  else if (!known) await chains.write(input);
  if (general || !known || (await writeRestatement(subject, shown, desk))) return;

  const { gap = Infinity } = (await worder.word(undefined, subject, shown.print)).trial;
  if (known.isInput && gap > 0) await chains.write(input);
  else if (known.isInput) {
    if (!statement.isMentioned && shown.description) draft.statement(name, shown.description);
  } else if (gap > NEAR && statement.producer.isComputed)
    await chains.trust(name, shown, 'it was changed by code that is not printed');
  // Where it has been printed once already, this may be a value chosen in its place.
  else await chains.write(guessing(shown, gap > 0 && !known.open));
}

/** What the first side defines, if anything. A product such as `φ_b M_n` is a name where its factors are not. */
function headOf([first, second]: readonly Side[], { worder, memory }: Desk): Formula | undefined {
  const formula = first?.formula;
  if (!formula || formula.kind === 'name') return formula;
  if (formula.kind === 'call') {
    const isGeneral = formula.args.every(({ kind }) => kind === 'name') && hasNames(second?.formula);
    return isGeneral && worder.lexicon.functions.has(formula.text) ? formula : undefined;
  }
  const isRatio = isOperation(formula, '/');
  const names = (isRatio ? formula.args : [formula]).flatMap(factorsOf);
  const isAlias = names.every(({ kind }) => kind === 'name') && names.length <= MOST_NAMES_IN_ALIAS;
  if (!isAlias || !worder.unknownIn(formula).size) return undefined;
  const alias = node('name', names.map(({ text }) => text).join(isRatio ? '_' : ''));
  memory.aliases.set(keyOf(formula), alias);
  return alias;
}

/** Gives the formula that stands for it afterwards. */
async function writeChain(
  sides: readonly Side[],
  words: readonly string[],
  desk: Desk,
): Promise<Formula | undefined> {
  const { worder, chains, statement, memory } = desk;
  const [first, second, third] = sides;
  const head = headOf(sides, desk);
  if (head?.kind === 'name' && !third && worder.literalOf(second?.formula, memory.general.has(head.text))) {
    await writeValue(head, sides, words, desk);
    return head;
  }
  const own = chainOf(head, sides, words, desk);
  const general = head && takeGeneral(head, desk);
  const chain =
    general && !hasNames(second?.formula) ? { ...own, forms: [...general.forms, ...own.forms] } : own;
  const isOnlyWords = !chain.print && (!head || (statement.isMentioned && !second?.formula));
  if (isOnlyWords) writeRemark(desk, sides);
  else if ((await chains.write(chain)) === 'general' && head) {
    memory.general.set(head.text, chain);
    worder.scope.forget(head.text);
    writeRemark(desk, sides);
  }
  return head ?? first?.formula;
}

/** Each of `parts` is a chain, and starts with the sign that compares it with the one before. */
async function writeComparison(parts: readonly (readonly Side[])[], desk: Desk): Promise<void> {
  const { statement, worder, draft } = desk;
  const verdict = verdictIn(statement.words);
  const subjects: (Formula | undefined)[] = [];
  for (const part of parts) {
    const sides = part.map((side, i) => (i === 0 ? { ...side, sign: '' } : side));
    subjects.push(sides.length > 1 ? await writeChain(sides, [], desk) : sides[0]?.formula);
  }
  const comparisons = parts.slice(1).flatMap(([side], i) => {
    const [left, right] = subjects.slice(i);
    return left && right && side ? operation(side.sign, left, right) : [];
  });
  const isWhole = comparisons.length === parts.length - 1;
  const condition = isWhole ? comparisons.reduce((all, each) => operation('and', all, each)) : undefined;
  if (verdict) {
    if (condition && (await writeCheck(condition, verdict, desk))) return;
    draft.unread(
      'the comparison could not be computed',
      [originalOf(statement.sides), ...statement.words].join(' '),
    );
    return;
  }
  const shown = condition && withAliases(condition, desk);
  const computes =
    shown && !statement.isMentioned && !(await worder.word(undefined, shown, undefined)).trial.error;
  if (computes) draft.statement(worder.translator().term(shown).text, statement.words.join('; '));
  else writeRemark(desk);
}

export async function writeEquation(desk: Desk): Promise<void> {
  const { sides, words } = desk.statement;
  const parts = splitWhere(sides, ({ sign }) => !/^:?=$/.test(sign));
  if (parts.length > 1) await writeComparison(parts, desk);
  else await writeChain(sides, words, desk);
}
