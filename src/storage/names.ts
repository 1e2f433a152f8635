// What a sheet is called in the library.
import { readSettings } from '../language/settings';
import type { SheetEntry } from './database';

export function titleOf(text: string): string | undefined {
  return readSettings(text).settings.title;
}

/** The name follows the title, unless the user chose it, or it is a numbered copy that still has its source's title. */
export function nameOf(entry: Omit<SheetEntry, 'updatedAt'>, text: string): string {
  const title = entry.renamed ? undefined : titleOf(text);
  if (!title) return entry.name;
  return title === entry.copyOf ? entry.firstName : title;
}

/** `wanted`, or else `wanted (2)` and so on: one that no `include` could take for another sheet's. */
export function distinctName(wanted: string, others: readonly SheetEntry[]): string {
  const taken = new Set(
    others.flatMap(({ name, firstName }) => [name.toLowerCase(), firstName.toLowerCase()]),
  );
  let name = wanted;
  for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${wanted} (${count})`;
  return name;
}
