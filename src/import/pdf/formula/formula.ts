// A formula as a document has it, before its names are looked up.

/**
 * What `text` and `args` hold for each kind:
 * - `name`: its spelling, with a subscript after `_`. If that may be an index: the stem, then the indices.
 * - `quantity`: a number and its unit.
 * - `operator`: one of ours, or `neg`, `..` or `[]`, and the operands.
 * - `list`: its rows, each a `row`.
 * - `step`: a keyword of a program, or `←` or `{}`, and its parts.
 */
export interface Formula {
  readonly kind:
    'number' | 'text' | 'name' | 'unit' | 'quantity' | 'operator' | 'call' | 'list' | 'row' | 'step';
  readonly text: string;
  readonly args: readonly Formula[];
}

export function node(kind: Formula['kind'], text: string, ...args: Formula[]): Formula {
  return { kind, text, args };
}

export function operation(operator: string, ...args: Formula[]): Formula {
  return node('operator', operator, ...args);
}

export function listOf(rows: readonly (readonly Formula[])[]): Formula {
  return node('list', '', ...rows.map((row) => node('row', '', ...row)));
}

export function isOperation({ kind, text }: Formula, ...operators: string[]): boolean {
  return kind === 'operator' && operators.includes(text);
}

export function isComparison(formula: Formula): boolean {
  return isOperation(formula, '<', '<=', '>', '>=', '==', '!=', 'and', 'or', 'not');
}

/** Itself and all that it holds. */
export function partsOf(formula: Formula): Formula[] {
  return [formula, ...(formula.kind === 'name' ? [] : formula.args.flatMap(partsOf))];
}

/** Replaces each part for which `change` gives something, from the outside in. */
export function rewritten(formula: Formula, change: (part: Formula) => Formula | undefined): Formula {
  if (formula.kind === 'name') return change(formula) ?? formula;
  return change(formula) ?? { ...formula, args: formula.args.map((arg) => rewritten(arg, change)) };
}

/** The same for formulas that are the same. */
export function keyOf({ kind, text, args }: Formula): string {
  return kind === 'name' || !args.length ? text : `${text}(${args.map(keyOf).join()})`;
}

/** The elements of a list, or else the formula itself. */
export function elementsOf(formula: Formula): readonly Formula[] {
  return formula.kind === 'list' ? formula.args.flatMap((row) => row.args) : [formula];
}

export function factorsOf(formula: Formula): Formula[] {
  return isOperation(formula, '*') ? formula.args.flatMap(factorsOf) : [formula];
}

export function productOf([first = node('number', '1'), ...rest]: readonly Formula[]): Formula {
  return rest.reduce((product, factor) => operation('*', product, factor), first);
}
