// Attempts to change a name in some way other than `name := formula`. All are errors, and the name that was aimed at
// has no value below them.
import { isControlWord } from './control';
import { fail, replaceWith, type Span, spanOf } from '../diagnostic';
import { depthChange, isBinaryOperator, isSymbol, type Token } from '../lexer';

interface Sign extends Span {
  /** An `update` is `+=` and its like, and a `step` is `++` or `--`. */
  readonly kind: 'define' | 'equals' | 'arrow' | 'update' | 'step';
  readonly tokenCount: number;
}

/** A name that a statement tries to set. `isCall` says that round brackets follow it. */
export interface Target {
  readonly name: string;
  readonly isCall: boolean;
  readonly byEquals: boolean;
}

const ARROW = /^[←⟵⇐⟸⬅≡≝≜⩴＝]$/;
const ARITHMETIC = /^([-+*/^%]|\*\*)$/;
const ASKS_CONDITION = /^(check|if|elif|elseif|while|until|for)$/i;

function signAt(tokens: readonly Token[], at: number): Sign | undefined {
  const token = tokens[at];
  if (!token || (token.kind !== 'symbol' && token.kind !== 'invalid')) return undefined;
  const { text, from, to } = token;
  if (text === ':=') return { kind: 'define', from, to, tokenCount: 1 };
  if (text === '=') return { kind: 'equals', from, to, tokenCount: 1 };
  if (ARROW.test(text)) return { kind: 'arrow', from, to, tokenCount: 1 };
  const next = tokens[at + 1];
  if (next?.kind !== 'symbol') return undefined;
  const pair = { from, to: next.to, tokenCount: 2 };
  if (text === ':' && next.text === '=') return { kind: 'define', ...pair };
  if (ARITHMETIC.test(text) && /^:?=$/.test(next.text)) return { kind: 'update', ...pair };
  if (next.spaced) return undefined;
  if (text === '<' && next.text === '-') return { kind: 'arrow', ...pair };
  return /^[-+]$/.test(text) && next.text === text ? { kind: 'step', ...pair } : undefined;
}

/** `n++` ends in an operator, but does not go on to the next line. */
export function endsInStep(tokens: readonly Token[]): boolean {
  return signAt(tokens, tokens.length - 2)?.kind === 'step';
}

/** Where the bracket opens that closes at `end`. */
function openerOf(tokens: readonly Token[], end: number): number {
  let depth = 0;
  for (let at = end; at >= 0; at--) {
    const token = tokens[at];
    if (token) depth += depthChange(token);
    if (depth === 0) return at;
  }
  return -1;
}

/** Where `x`, `v[1]`, `f(x)`, `row.x` or `[a, b]` starts, given where it ends. */
function startOfTarget(tokens: readonly Token[], end: number): number {
  let at = end;
  for (;;) {
    const isBracketed = isSymbol(tokens[at], ')') || isSymbol(tokens[at], ']');
    if (isBracketed) at = openerOf(tokens, at);
    const before = tokens[at - 1];
    if (isSymbol(before, '.')) at -= 2;
    else if (isBracketed && before && !tokens[at]?.spaced && /^[\p{L})\]]/u.test(before.text)) at--;
    else return at;
  }
}

/** True of `a` in `a, b := …`, but not in `x := 2*a, b := …`. */
function isListed(tokens: readonly Token[], end: number): boolean {
  const before = tokens[startOfTarget(tokens, end) - 1];
  return !before || /^([,;{]|let|var|const)$/.test(before.text);
}

/** The names before the sign at `at`, with commas between them, and where the first starts. */
function namesBefore(tokens: readonly Token[], at: number, takesList: boolean) {
  const found: { name: string; isCall: boolean }[] = [];
  let start = at + 1;
  do {
    const end = start - 2;
    start = startOfTarget(tokens, end);
    const first = tokens[start];
    const inside = first && depthChange(first) > 0 ? tokens.slice(start, end) : [first];
    for (const token of inside)
      if (token?.kind === 'name')
        found.push({ name: token.text, isCall: token === first && isSymbol(tokens[start + 1], '(') });
  } while (takesList && isSymbol(tokens[start - 1], ',') && isListed(tokens, start - 2));
  return { found, start };
}

/** Every name that stands before something like `:=`. The names of a block that is a value are its own. */
export function targetsIn(tokens: readonly Token[], source: string): Target[] {
  const targets: Target[] = [];
  const open: ('bracket' | 'value' | 'body')[] = [];
  let isInControl = false;

  function startsStatement(at: number): boolean {
    const before = tokens[at - 1];
    if (!before || isSymbol(before, ',')) return true;
    if (isBinaryOperator(before) || isSymbol(before, '=')) return false;
    if (source.slice(before.to, tokens[at]?.from).includes('\n')) return true;
    return before.kind === 'name' ? !ASKS_CONDITION.test(before.text) : before.kind === 'symbol';
  }

  for (const [at, token] of tokens.entries()) {
    if (isSymbol(token, '{')) open.push(isInControl && !isBinaryOperator(tokens[at - 1]) ? 'body' : 'value');
    else if (depthChange(token) > 0) open.push('bracket');
    else if (depthChange(token) < 0) open.pop();
    if (open.includes('value')) continue;
    isInControl ||= isControlWord(token) && (at === 0 || isSymbol(tokens[at - 1], ';'));
    const sign = signAt(tokens, at);
    if (!sign) continue;
    const isOutermost = !open.includes('bracket');
    const { found, start } = namesBefore(tokens, sign.kind === 'step' && at === 0 ? 3 : at, isOutermost);
    // These signs have another meaning within a formula: `x = 2` is a print, `x <-2` and `x--2` are arithmetic.
    const isCertain = sign.kind === 'define' || sign.kind === 'update' || token.kind === 'invalid';
    if (isCertain || at === 0 || (isOutermost && startsStatement(start)))
      targets.push(...found.map((each) => ({ ...each, byEquals: sign.kind === 'equals' })));
  }
  return targets;
}

const DECLARING_WORD = /^(let|var|const|set|def|define|dim)$/i;

/** Throws on a line that starts as an assignment does in some other language, and offers ours. */
export function rejectForeignAssignment(tokens: readonly Token[], source: string): void {
  const [first, second] = tokens;
  const last = tokens.at(-1);
  if (first?.kind !== 'name' || !second || !last) return;
  const at = tokens.findIndex((_, each) => signAt(tokens, each));
  const sign = signAt(tokens, at);
  const before = tokens[at - 1];
  if (!sign || !before) return;
  const textOf = ({ from, to }: Span) => source.slice(from, to);
  const start = startOfTarget(tokens, at - 1);
  const head = spanOf(first, sign);
  const target = textOf(spanOf(tokens[start] ?? first, before));
  const rest = tokens.slice(at + sign.tokenCount);

  function offer(message: string, span: Span, insert: string): never {
    fail('bad-definition', `${message} Write \`${insert}\`.`, head, [replaceWith(span, insert)]);
  }

  if (start === 1 && DECLARING_WORD.test(first.text))
    offer(`A definition needs no \`${first.text}\`.`, head, `${target} :=`);
  const isList = tokens
    .slice(0, at)
    .every((token, i) => (i % 2 ? isSymbol(token, ',') : token.kind === 'name'));
  if (isList && at > 2 && rest[0]) {
    const values = textOf(spanOf(rest[0], last));
    const list = outermost(rest).some((token) => isSymbol(token, ',')) ? `[${values}]` : values;
    const names = textOf(spanOf(first, before));
    offer('Several names go in square brackets.', spanOf(first, last), `[${names}] := ${list}`);
  }
  if (start !== 0 || sign.kind === 'equals') return;
  const noOperator = `\`${textOf(sign)}\` does not change a name here.`;
  const operator = textOf(tokens[at] ?? sign);
  if (sign.kind === 'step' && rest.length === 0)
    offer(noOperator, head, `${target} := ${target} ${operator} 1`);
  if (sign.kind === 'update') {
    const formula = formulaIn(rest);
    const [from] = formula;
    const span = spanOf(from ?? sign, formula.at(-1) ?? sign);
    const isCompound = operator !== '+' && outermost(formula).some((token) => isBinaryOperator(token));
    const operand = isCompound ? `(${textOf(span)})` : textOf(span);
    if (from) offer(noOperator, spanOf(first, span), `${target} := ${target} ${operator} ${operand}`);
  }
  if (sign.kind === 'arrow') {
    const fixes = [replaceWith(sign, ':=', 'Define it with `:=`')];
    if (operator === '<') fixes.push(replaceWith(sign, '< -', 'Compare with `< -`'));
    const toCompare = operator === '<' ? ' To compare with a negative value write `< -`.' : '';
    fail('bad-definition', `${noOperator} A definition is written with \`:=\`.${toCompare}`, head, fixes);
  }
  if (sign.kind !== 'define') return;
  if (isSymbol(second, '.'))
    fail(
      'bad-definition',
      'A cell cannot be set from here. Edit the table, or define a name of your own.',
      head,
    );
  if (isSymbol(second, '(') && isSymbol(before, ')')) {
    const element = `${textOf(first)}[${source.slice(second.to, before.from)}]`;
    offer('Parameters are names, and an index goes in square brackets.', spanOf(first, before), element);
  }
}

/** The tokens that stand in no bracket. */
function outermost(tokens: readonly Token[]): Token[] {
  let depth = 0;
  return tokens.filter((token) => {
    depth += depthChange(token);
    return depth === 0;
  });
}

/** Up to a display unit, a printed value or another statement. */
function formulaIn(tokens: readonly Token[]): readonly Token[] {
  const end = outermost(tokens).find(({ kind, text }) => kind === 'symbol' && /^(->|=|;)$/.test(text));
  return end ? tokens.slice(0, tokens.indexOf(end)) : tokens;
}
