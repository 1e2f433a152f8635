/** Leaves room, in a backup's paths, for a folder, a date and an id. */
const LONGEST_NAME = 80;

/** Any text as the name of a file that every system takes, and that is neither hidden nor a way out of its folder. */
export function safeName(name: string): string {
  const plain = name.replace(/[\\/:*?"<>|\p{Cc}\s]+/gu, ' ').replace(/^[. ]+/, '');
  return plain.slice(0, LONGEST_NAME).replace(/[. ]+$/, '') || 'Untitled';
}
