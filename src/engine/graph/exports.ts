// Statements that define several names at once. Each name has a node of its own, so that it binds like any other.
import { targetsIn } from '../../language/statements/assignments';
import { type Block, codeTokens } from '../../language/blocks';
import { type Defined, unpackedNames } from '../../language/statements/head';
import { functionsIn } from '../../language/statements/script';
import { NO_DIAGNOSTICS } from '../../language/diagnostic';
import type { Binder } from './binder';
import type { SheetNode } from './node';

const NONE: readonly Defined[] = [];

/** The names of `[x, y] := …` or of a `js` block. They are known even while it is broken, so that no earlier one stands in. */
export function exportsOf({ kind, text, defines }: Block): readonly Defined[] {
  if (kind === 'script')
    return functionsIn(text.replace(/^.*/, '')).map(({ name }) => ({ name, kind: 'function' }));
  const names =
    kind === 'math' && !defines && text.includes('[') ? unpackedNames(codeTokens(text)) : undefined;
  return names ? [...new Set(names)].map((name) => ({ name, kind: 'variable' })) : NONE;
}

/** The names that a line with a mistake may have been meant to change, beside its own. */
export function spoiledBy({ kind, text, defines, dangling }: Block, binder: Binder): readonly Defined[] {
  if ((kind !== 'math' && kind !== 'check') || dangling === 'row') return NONE;
  const spoiled = new Map<string, Defined>();
  for (const { name, isCall, byEquals } of targetsIn(codeTokens(text), text)) {
    if (name === defines?.name) continue;
    const above = binder.kindAbove(name);
    // `sin(x) = y` is an equation.
    if (!above && isCall && byEquals && binder.isBuiltinFunction(name)) continue;
    spoiled.set(name, { name, kind: above ?? (isCall ? 'function' : 'variable'), isSpoiled: true });
  }
  return [...spoiled.values()];
}

/** Gives each name of a statement its part of the outcome. */
export function shareOutcome(node: SheetNode): void {
  const { exports, brokenAt = node } = node.outcome;
  node.exports.forEach((each, i) => {
    const part = exports?.[i];
    each.outcome = part
      ? { ...part, diagnostics: NO_DIAGNOSTICS }
      : { diagnostics: NO_DIAGNOSTICS, brokenAt };
    each.uses = node.uses;
  });
}
