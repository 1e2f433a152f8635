import { depthChange, isSymbol, type Token } from '../lexer';

/** The name that a statement defines. It is known even when the rest of the statement is broken. */
export interface Defined {
  readonly name: string;
  readonly kind: 'variable' | 'function' | 'unit';
  /** A broken line may have been meant to set it. That hides it from the lines below, and means nothing to those above. */
  readonly isSpoiled?: boolean;
}

export interface Head {
  readonly keyword: 'check' | 'unit' | 'table' | 'show' | 'plot' | 'include' | 'unpacking' | undefined;
  readonly defines: Defined | undefined;
}

/** `x:` and `x : =` are slips for `x :=`. They count, so that later lines do not use an older `x`. */
function isAssignment(token: Token | undefined): boolean {
  return isSymbol(token, ':=') || isSymbol(token, ':');
}

/** The names of `[x, y] := …`. */
export function unpackedNames(tokens: readonly Token[]): string[] | undefined {
  const end = tokens.findIndex(
    (token, i) => i > 0 && (i % 2 ? token.kind !== 'name' : !isSymbol(token, ',')),
  );
  if (!isSymbol(tokens[0], '[') || !isSymbol(tokens[end], ']') || !isAssignment(tokens[end + 1]) || end % 2)
    return undefined;
  return tokens.slice(1, end).flatMap(({ kind, text }) => (kind === 'name' ? text : []));
}

/** Whether `[…] :=` follows the first token. */
function setsElement(tokens: readonly Token[]): boolean {
  if (!isSymbol(tokens[1], '[')) return false;
  let depth = 0;
  const end = tokens.findIndex((token, at) => {
    depth += depthChange(token);
    return at > 0 && depth === 0;
  });
  return isSymbol(tokens[end + 1], ':=');
}

/** What kind of statement the tokens start. A keyword is an ordinary name when it is being defined. */
export function readHead(tokens: readonly Token[]): Head {
  const [first, second, third] = tokens;
  if (isSymbol(first, '[') && unpackedNames(tokens)) return { keyword: 'unpacking', defines: undefined };
  if (first?.text === 'include' && second?.kind === 'string')
    return { keyword: 'include', defines: undefined };
  if (first?.kind !== 'name') return { keyword: undefined, defines: undefined };
  const name = first.text;
  const isMistyped =
    (isSymbol(second, '=') && isSymbol(third, ':')) || (isSymbol(second, ';') && isSymbol(third, '='));
  if (isAssignment(second) || isMistyped || setsElement(tokens))
    return { keyword: undefined, defines: { name, kind: 'variable' } };
  if (name === 'check') return { keyword: 'check', defines: undefined };
  if (name === 'unit' && second?.kind === 'name' && (isAssignment(third) || isSymbol(third, '='))) {
    return { keyword: 'unit', defines: { name: second.text, kind: 'unit' } };
  }
  const isFunction =
    isSymbol(second, '(') &&
    isSymbol(
      tokens.find((token) => isSymbol(token, ':=') || isSymbol(token, '{')),
      ':=',
    );
  if (name === 'table' && second?.kind === 'name')
    return { keyword: name, defines: { name: second.text, kind: 'variable' } };
  const startsValue =
    second &&
    (second.kind !== 'symbol' ||
      (second.spaced && /^[([|√]$/.test(second.text)) ||
      (second.text === '-' && !third?.spaced));
  if ((name === 'show' || name === 'plot') && startsValue && !isFunction)
    return { keyword: name, defines: undefined };
  // In `v(2) := …` the brackets hold an index.
  const hasParameters = isFunction && third?.kind !== 'number';
  return { keyword: undefined, defines: hasParameters ? { name, kind: 'function' } : undefined };
}
