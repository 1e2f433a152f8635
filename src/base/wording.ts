/** A count with its noun: "1 error", "3 errors". */
export function plural(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

const MOST_LINES_NAMED = 4;

/** Names the first few of some lines with a warning. Each says "line", so that each can be made a link. */
export function doubtsText(lines: readonly number[]): string {
  const named = lines.slice(0, MOST_LINES_NAMED).map((line) => `line ${line}`);
  const last = lines.length > named.length ? 'others' : named.pop();
  return named.length > 0 ? `the warnings on ${named.join(', ')} and ${last}` : `the warning on ${last}`;
}
