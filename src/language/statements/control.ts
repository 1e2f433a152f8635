// `if`, `for` and `while` typed outside a block. They are errors there, and take their bodies with them.
import { fail, type Fix, replaceWith } from '../diagnostic';
import { depthChange, isBinaryOperator, isSymbol, type Token } from '../lexer';

const CONTROL_WORD = /^(if|elif|elseif|else|otherwise|for|while|try)$/i;

export function isControlWord(token: Token | undefined): boolean {
  return token?.kind === 'name' && CONTROL_WORD.test(token.text);
}

/** `if (c) …` is a statement, but `if(c, a, b)` is a formula. */
function holdsOneCondition(tokens: readonly Token[]): boolean {
  let depth = 0;
  for (const [at, token] of tokens.entries()) {
    depth += depthChange(token);
    if (depth === 1 && isSymbol(token, ',')) return false;
    if (depth === 0) return !isSymbol(tokens[at + 1], ':=');
  }
  return false;
}

/** Whether the tokens start such a statement. The words are free to be names, as in `If := 2 A`. */
export function startsControl(tokens: readonly Token[]): boolean {
  const [word, next] = tokens;
  if (!word || !isControlWord(word)) return false;
  if (!next) return word.text === 'else';
  if (isSymbol(next, '('))
    return /^(if|elif|for|while)$/.test(word.text) && holdsOneCondition(tokens.slice(1));
  if (isSymbol(next, ':')) return /^(else|try)$/.test(word.text);
  return next.kind !== 'symbol' || /^(\{|\||not)$/.test(next.text);
}

const PUNCTUATION = /^([{}:;]|then|end|endif)$/;

interface Arm {
  readonly condition: string;
  readonly name: string;
  readonly formula: string;
}

/** `if c { x := a }`, however it is punctuated. Nothing unless it holds just one definition. */
function readArm(tokens: readonly Token[], source: string): Arm | undefined {
  const textOf = (part: readonly Token[]) => {
    const isKept = ({ kind, text }: Token) => kind === 'string' || !PUNCTUATION.test(text);
    const kept = part.slice(part.findIndex(isKept), part.findLastIndex(isKept) + 1);
    const [first] = kept;
    return first ? source.slice(first.from, kept.at(-1)?.to) : '';
  };
  const at = tokens.findIndex((token) => isSymbol(token, ':='));
  const name = tokens[at - 1];
  const condition = textOf(tokens.slice(0, at - 1));
  const formula = textOf(tokens.slice(at + 1));
  const isPlain = formula && !/:=|≔|->|→|[\n{};]/.test(condition + formula);
  return name?.kind === 'name' && isPlain ? { condition, name: textOf([name]), formula } : undefined;
}

/** An `if` whose every arm defines the same name, as one definition. */
function asFormula(tokens: readonly Token[], source: string): string | undefined {
  const parts: Token[][] = [];
  for (const [at, token] of tokens.entries()) {
    if (!isControlWord(token) || isBinaryOperator(tokens[at - 1])) parts.at(-1)?.push(token);
    else if (parts.at(-1)?.length !== 0) parts.push([]);
  }
  const arms = parts.flatMap((part) => readArm(part, source) ?? []);
  const last = arms.at(-1);
  if (!last || arms.length < parts.length || arms.some(({ name }) => name !== last.name)) return undefined;
  const args = arms.flatMap(({ condition, formula }) => (condition ? [condition, formula] : formula));
  return `${last.name} := if(${[...args, ...(last.condition ? [last.name] : [])].join(', ')})`;
}

/** `names` are those that the statement sets. */
export function rejectControl(tokens: readonly Token[], source: string, names: readonly string[]): void {
  const [word] = tokens;
  const last = tokens.at(-1);
  if (!word || !last) return;
  const whole = { from: word.from, to: last.to };
  const [name = 'x'] = names;
  const isLoop = /^(for|while)$/i.test(word.text);
  const formula = /^if$/i.test(word.text) ? asFormula(tokens, source) : undefined;
  const fixes: Fix[] = formula ? [replaceWith(whole, formula)] : [];
  if (isLoop && names.length === 1 && isSymbol(last, '}')) {
    const body = source.slice(whole.from, whole.to).replaceAll('\n', '\n  ');
    fixes.push(replaceWith(whole, `${name} := {\n  ${body}\n  ${name}\n}`, 'Put it in a block'));
  }
  const advice = isLoop
    ? `Write \`${name} := { … }\`, with the loop inside and \`${name}\` as its last line.`
    : `To choose a value write \`${formula ?? `${name} := if(condition, a, b)`}\`.`;
  const asText = names.length === 0 ? ' If this line is text, start it with `>`.' : '';
  fail('outside-block', `\`${word.text}\` can start a line only in a block. ${advice}${asText}`, word, fixes);
}
