/** A count with its noun: "1 error", "3 errors". */
export function plural(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

const MOST_LINES_NAMED = 4;

function kindOfDoubts(count: number, unsureCount: number): string {
  if (unsureCount > 0 && unsureCount < count) return 'warnings and unsure readings';
  return `${unsureCount > 0 ? 'unsure reading' : 'warning'}${count > 1 ? 's' : ''}`;
}

/**
 * Names the first few of some lines in doubt. Each says "line", so that each can be made a link.
 * Those that are not `unsure` have a warning.
 */
export function doubtsText(lines: readonly number[], unsure: readonly number[] = []): string {
  const kind = kindOfDoubts(lines.length, lines.filter((line) => unsure.includes(line)).length);
  const named = lines.slice(0, MOST_LINES_NAMED).map((line) => `line ${line}`);
  const last = lines.length > named.length ? 'others' : named.pop();
  return `the ${kind} on ${named.length > 0 ? `${named.join(', ')} and ` : ''}${last}`;
}
