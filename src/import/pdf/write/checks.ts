// A comparison with OK or NG beside it is a check.
import { type Formula, isOperation, operation } from '../formula/formula';
import { type Desk, withAliases } from './desk';

const word = (choices: string) => new RegExp(`(?<!\\p{L})(${choices})(?!\\p{L})`, 'iu');
const GOOD = String.raw`o\.?k\.?|okay|pass(es|ed)?|adequate|safe|satisfied|satisfactory|good|erfüllt|vérifiée?|cumple|atende|[✓✔]`;
const ACCEPTS = word(GOOD);
const REJECTS = word(
  String.raw`n\.?g\.?|nok|fail(s|ed)?|inadequate|unsafe|unsatisfactory|[✗✘]|(not?|nicht|non|não|ikke) (${GOOD})`,
);

const OPPOSITES: Record<string, string> = {
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
  '==': '!=',
  '!=': '==',
};

export type Verdict = 'accepted' | 'rejected';

export function verdictIn(words: readonly string[]): Verdict | undefined {
  if (words.some((each) => REJECTS.test(each))) return 'rejected';
  return words.some((each) => ACCEPTS.test(each)) ? 'accepted' : undefined;
}

export function oppositeOf(condition: Formula): Formula {
  const opposite = isOperation(condition, ...Object.keys(OPPOSITES)) && OPPOSITES[condition.text];
  return opposite ? { ...condition, text: opposite } : operation('not', condition);
}

/** Says whether it could be computed. */
export async function writeCheck(stated: Formula, verdict: Verdict, desk: Desk): Promise<boolean> {
  const { statement, worder, draft } = desk;
  const condition = withAliases(stated, desk);
  const { error, literal } = (await worder.word(undefined, condition, undefined)).trial;
  if (error) return false;
  // `1.31 > 1.0  NG` states the failure, where `1.31 ≤ 1.0  NG` states the requirement.
  const required = verdict === 'rejected' && literal === '1' ? oppositeOf(condition) : condition;
  const line = draft.statement(
    `check ${worder.translator().term(required).text}`,
    statement.words.join('; '),
  );
  if (statement.sides.some(({ isGuess }) => isGuess)) draft.guessed(line);
  return true;
}
