// The step of a calculation in which numbers stand for the names gives the values of those names.
import { NUMBER, UNIT, withNames, withProducts } from './symbols';
import type { FormulaReading } from './reading';

const LITERAL = String.raw`-?${NUMBER}(?:\*10\^-?\d+)?(?: ${UNIT}|%)?`;
/** Longer steps are left alone, which bounds the cost of matching them. */
const LONGEST_STEP = 400;
const MOST_NAMES = 16;

function tight(formula: string): string {
  return formula.replace(/ ([-+*/]) /g, '$1');
}

/** The value that stands in `step` for each name of `formula`, if the two are otherwise alike. */
function valuesFor(
  formula: string,
  step: string,
  isVariable: (name: string) => boolean,
): Map<string, string> | undefined {
  const names: string[] = [];
  const marked = withNames(formula, isVariable, (name) => {
    names.push(name);
    return '\0';
  });
  if (step.length > LONGEST_STEP || names.length > MOST_NAMES) return undefined;
  const pattern = tight(marked)
    .replace(/[.*+?^${}()|[\]\\/]/g, '\\$&')
    .replaceAll('π', String.raw`(?:π|3\.14\d*)`)
    .replaceAll('\0', String.raw`(\(${LITERAL}\)|${LITERAL})`);
  const found = new RegExp(`^${pattern}$`, 'u').exec(tight(step));
  if (!found) return undefined;
  const values = new Map<string, string>();
  for (const [i, name] of names.entries()) {
    const value = (found[i + 1] ?? '').replace(/^\((.*)\)$/, '$1');
    if ((values.get(name) ?? value) !== value) return undefined;
    values.set(name, value);
  }
  return values;
}

/** The formula, with the inputs that it lacks taken from its next step. A run of letters may be a product. */
export function withRecoveredInputs(
  formula: string,
  step: string,
  isVariable: (name: string) => boolean,
): FormulaReading | undefined {
  const lettered = withProducts(formula, isVariable, (name) =>
    /^\p{L}{2,4}(_|$)/u.test(name) ? (name.match(/\p{L}'*(?:_.*)?/gu) ?? undefined) : undefined,
  );
  for (const each of new Set([formula, lettered])) {
    const inputs = [...(valuesFor(each, step, isVariable) ?? [])].filter(([name]) => !isVariable(name));
    if (inputs.length > 0) return { form: 'formula', formula: each, inputs };
  }
  return undefined;
}
