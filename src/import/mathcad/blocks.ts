// Writes the blocks and loops of our language.
import { atom, type Term } from '../draft/terms';
import type { Scope } from './scope';

function indented(lines: readonly string[]): string[] {
  return lines.flatMap((line) => line.split('\n')).map((line) => `  ${line}`);
}

export function headed(head: string, body: readonly string[]): string[] {
  return [`${head} {`, ...indented(body), '}'];
}

/** A line of a block may not start with a sign or a brace. */
export function asLine(text: string): string {
  return /^[-{]/.test(text) ? `(${text})` : text;
}

export function block(lines: readonly string[]): Term {
  return atom(['{', ...indented(lines), '}'].join('\n'));
}

/** An inner loop starts more than once, and by then its variable hides the range, so that is copied first. */
export function looped(ranges: readonly string[], body: string[], { names }: Scope): string[] {
  const loops = ranges.map((spelling, i) => {
    const source = i === 0 ? names.of(spelling) : names.helper(`${spelling}.all`);
    return { source, name: names.of(spelling) };
  });
  const copies = loops.slice(1).map(({ name, source }) => `${source} := ${name}`);
  const nest = loops.reduceRight(
    (inner, { name, source }) => headed(`for ${name} in ${source}`, inner),
    body,
  );
  return [...copies, ...nest];
}

/** A vector of the formula's value for each value of the range variables. */
export function overRanges(ranges: readonly string[], formula: () => Term, scope: Scope): Term {
  const values = scope.names.helper('values');
  const place = scope.names.helper('next');
  const body = [`${values}[${place}] := ${formula().text}`, `${place} := ${place} + 1`];
  return block([`${place} := ${scope.sheetOrigin}`, ...looped(ranges, body, scope), values]);
}
