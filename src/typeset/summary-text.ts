import { plural } from '../base/wording';
import type { ElementMisses } from '../analysis/review/elements';
import type { Explanation } from '../analysis/review/findings';
import type { Summary } from '../analysis/results/summary';
import { formatNumber } from '../units/format';

/** One count of the summary, with the lines that it stands for. */
export interface Tally {
  readonly label: string;
  readonly tone: 'pass' | 'fail' | 'error' | 'warning' | 'plain';
  readonly lines: readonly number[];
  /** What the label means, where it does not say. */
  readonly meaning?: string;
}

export const COARSE_TEXT =
  'The print is rounded so coarsely that results which go on from it are off by more than 5%.';

export const UNSURE_TEXT = 'No finding yet: the line may be misread, or an input may have hidden digits.';

export function voidedText(count: number, names: readonly string[]): string {
  const inputs = names.length > 0 ? names.join(', ') : 'Inputs';
  const change = names.length === 1 ? 'is no longer as in the original' : 'are no longer as in the original';
  const effect = plural(count, 'printed value no longer applies', 'printed values no longer apply');
  return `${inputs} ${change}, so ${effect}.`;
}

/** The warnings that are left once each value on trust has been told of. */
export function otherWarnings({ warnings, onTrust }: Pick<Summary, 'warnings' | 'onTrust'>): number[] {
  const untold = new Set(onTrust);
  return warnings.filter((line) => !untold.delete(line));
}

/** The counts worth showing, by group. A group with nothing in it is left out, except that of checks. */
export function talliesOf({
  checks,
  inDoubt,
  printed,
  errors,
  warnings,
  unread,
  onTrust,
  findings,
}: Summary): [group: string, tallies: Tally[]][] {
  const tally = (lines: number[], tone: Tally['tone'], one: string, many = one): Tally => ({
    label: plural(lines.length, one, many),
    tone,
    lines,
  });
  const some = (...tallies: Tally[]) => tallies.filter(({ lines }) => lines.length > 0);
  const hasChecks = checks.pass.length + checks.fail.length + checks.error.length > 0;
  const groups: [string, Tally[]][] = [
    [
      'Printed',
      some(
        tally(printed.agrees, 'plain', 'agrees', 'agree'),
        {
          ...tally(printed.rounding, 'plain', 'rounding'),
          meaning: 'Printed in the original, and off only by rounding',
        },
        {
          ...tally(printed.carried, 'warning', 'carried'),
          meaning: 'Printed in the original, and off because an earlier result is',
        },
        {
          ...tally(printed.unsure, 'warning', 'unsure'),
          meaning: 'Not what its formula gives, but the import may have misread it',
        },
        {
          ...tally(printed.differs, 'fail', 'differs', 'differ'),
          meaning: 'Printed in the original, but not what its formula gives',
        },
      ),
    ],
    [
      '',
      some(
        tally(errors, 'fail', 'error', 'errors'),
        tally(findings, 'warning', 'finding', 'findings'),
        tally(otherWarnings({ warnings, onTrust }), 'warning', 'warning', 'warnings'),
        { ...tally(onTrust, 'warning', 'on trust'), meaning: 'Copied from the original, not computed' },
        tally(unread, 'warning', 'not imported'),
      ),
    ],
  ];
  const doubted = new Set(inDoubt);
  const plainPasses = checks.pass.filter((line) => !doubted.has(line));
  const checkTallies = hasChecks
    ? [
        tally(plainPasses, 'pass', 'pass'),
        ...some(tally(inDoubt, 'warning', 'in doubt')),
        tally(checks.fail, 'fail', 'fail'),
        ...some(tally(checks.error, 'error', 'not computed')),
      ]
    : [{ label: 'none', tone: 'plain' as const, lines: [] }];
  return [['Checks', checkTallies], ...groups.filter(([, tallies]) => tallies.length > 0)];
}

export function percentText(percent: number): string {
  return `${percent > 0 ? '+' : '−'}${formatNumber(Math.abs(percent), { kind: 'digits', count: 3 })}%`;
}

export function elementsText({ total, expected, count, first }: ElementMisses): string {
  if (expected !== undefined)
    return `The print has ${plural(total, 'element')}, but the result has ${expected}.`;
  const share = count === total ? `All ${total}` : `${count} of ${total}`;
  const named = first.map(
    ({ index, printed, recomputed }) => `[${index}] is printed as ${printed} and recomputed as ${recomputed}`,
  );
  if (named.length > 0 && count > named.length) named.push(`and ${count - named.length} more`);
  const list = named.length > 0 ? `: ${named.join('; ')}` : '';
  return `${share} elements ${count === 1 ? 'differs' : 'differ'}${list}.`;
}

/** The explanation in sentences, after the printed and recomputed values themselves. */
export function explanationText({ elements, percent, slips, effect }: Explanation): string {
  const sentences = slips.map(({ message }) => message);
  const subject = elements && elements.count > 1 ? 'The first' : 'The print';
  if (percent !== undefined) sentences.unshift(`${subject} is off by ${percentText(percent)}.`);
  if (elements) sentences.unshift(elementsText(elements));
  if (effect) sentences.push(effect.message);
  return sentences.join(' ');
}
