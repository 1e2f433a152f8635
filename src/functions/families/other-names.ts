// The names that textbooks and other programs have for our functions.
import type { Builtin } from '../builtin';

function otherNamesOf(name: string): string[] {
  if (/^a(sin|cos|tan|csc|sec|cot)h$/.test(name)) return [`arc${name.slice(1)}`, `ar${name.slice(1)}`];
  if (/^a(sin|cos|tan|csc|sec|cot|tan2)$/.test(name)) return [`arc${name.slice(1)}`];
  // `log₁₀` is read as `log_10`.
  if (/^log\d+$/.test(name)) return [name.replace('log', 'log_')];
  return name === 'csc' ? ['cosec'] : [];
}

export function underOtherNames(builtins: readonly Builtin[]): Builtin[] {
  return builtins.flatMap((builtin) =>
    otherNamesOf(builtin.name).map((name) => ({ ...builtin, name, yields: true })),
  );
}
