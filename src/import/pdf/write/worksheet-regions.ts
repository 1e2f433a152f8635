// The regions of a Mathcad or SMath page, where `:=` defines and `=` shows.
import { Unreadable } from '../../draft/terms';
import {
  factorsOf,
  type Formula,
  isComparison,
  isOperation,
  keyOf,
  node,
  operation,
  partsOf,
  productOf,
} from '../formula/formula';
import { spellingOf } from '../formula/lexicon';
import type { Chain } from './chains';
import { oppositeOf, verdictIn, writeCheck } from './checks';
import { chainOf, type Desk, writeRemark, writeRestatement } from './desk';
import { afterKeywords, withSolveBlock } from './symbolic';

/** The first form with its solve block, or the keywords over its arrow, worked in. */
function numericalForms({ forms, print }: Chain, { statement, worder, memory }: Desk): Chain['forms'] {
  const [own, ...rest] = forms;
  const arrow = statement.sides.find(({ sign }) => sign === '→');
  if (!own?.formula) return forms;
  try {
    const solved = withSolveBlock(own.formula, memory.equations);
    const isSolved = keyOf(solved) !== keyOf(own.formula);
    if (isSolved) memory.equations.length = 0;
    const printed = print ? statement.sides.at(-1)?.formula : undefined;
    const reading = { lexicon: worder.lexicon, producer: worder.producer, isGuess: false };
    const formula = arrow ? afterKeywords(solved, arrow, printed, reading) : solved;
    return [{ ...own, formula, isGuess: own.isGuess || isSolved || !!arrow }, ...rest];
  } catch (thrown) {
    if (thrown instanceof Unreadable) return [{ problem: thrown.message, isGuess: false }, ...rest];
    throw thrown;
  }
}

/** `if(a < b, "OK", "NG")`. */
async function writeCheckWithin(formula: Formula | undefined, desk: Desk): Promise<void> {
  const [condition, ...branches] = formula?.text === 'if' ? formula.args : [];
  // Cases may give a second condition in place of `otherwise`.
  const texts = branches.filter((each) => !isComparison(each));
  const [first, second] = texts.map(({ kind, text }) => (kind === 'text' ? verdictIn([text]) : undefined));
  if (
    !condition ||
    !isComparison(condition) ||
    texts.length !== 2 ||
    texts.some(({ kind }) => kind !== 'text') ||
    first === second
  )
    return;
  const holdsIfGood = first === 'accepted' || second === 'rejected';
  await writeCheck(holdsIfGood ? condition : oppositeOf(condition), 'accepted', desk);
}

/** A result in a unit of the author's own is shown as its quotient by that. Says whether it is one. */
async function writeInOwnUnit(chain: Chain, { statement, worder, chains }: Desk): Promise<boolean> {
  const shown = statement.sides.at(-1)?.formula;
  const [number, ...units] = shown && chain.hasUnreadPrint ? factorsOf(shown) : [];
  const print = worder.literalOf(number, true);
  const subject = chain.head ?? chain.forms[0]?.formula;
  if (!print || !subject || !units.length || units.flatMap(partsOf).some(({ kind }) => kind === 'call'))
    return false;
  if (chain.head) await chains.write({ ...chain, hasUnreadPrint: false });
  const forms = [{ formula: operation('/', subject, productOf(units)), isGuess: false }];
  await chains.write({
    ...chain,
    head: undefined,
    forms,
    print,
    hasUnreadPrint: false,
    description: chain.head ? '' : chain.description,
  });
  return true;
}

async function writeShown(desk: Desk): Promise<void> {
  const { statement, worder, chains, memory } = desk;
  const [first, second] = statement.sides;
  const stated = first?.formula;
  const verdict = stated && isComparison(stated) ? verdictIn(statement.words) : undefined;
  if (stated && verdict && (await writeCheck(stated, verdict, desk))) return;
  const chain = chainOf(undefined, statement.sides, statement.words, desk);
  if (!chain.print && !chain.hasUnreadPrint) {
    if (stated && isOperation(stated, '==') && !second) memory.equations.push(stated);
    return writeRemark(desk);
  }
  if (stated?.kind === 'name' && chain.print) {
    if (await writeRestatement(stated, chain, desk)) return;
    if (worder.unknownIn(stated).size) {
      await chains.trust(worder.scope.nameOf(stated.text), chain, 'its definition is not printed');
      return;
    }
  }
  if (!(await writeInOwnUnit(chain, desk)))
    await chains.write({ ...chain, forms: numericalForms(chain, desk) });
  await writeCheckWithin(stated, desk);
}

export async function writeRegion(desk: Desk): Promise<void> {
  const { statement, draft, chains } = desk;
  const [first, second] = statement.sides;
  if (second?.sign !== ':=') return writeShown(desk);
  // It defines a unit that we have.
  if (first?.formula?.kind === 'unit') return writeRemark(desk);
  const chain = chainOf(first?.formula ?? node('name', ''), statement.sides, statement.words, desk);
  if (!first?.formula) {
    // Whatever it defines must not keep an older value.
    const word = first?.tokens.find(({ kind }) => kind === 'word');
    const forms = [{ problem: 'what it defines could not be read', isGuess: false }];
    if (word) await chains.write({ ...chain, head: node('name', spellingOf(word)), forms, print: undefined });
    else draft.unread('what it defines could not be read', chain.original);
    return;
  }
  if (!(await writeInOwnUnit(chain, desk)))
    await chains.write({ ...chain, forms: numericalForms(chain, desk) });
  if (first.formula.kind === 'name') await writeCheckWithin(second.formula, desk);
}
