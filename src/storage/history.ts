import { type Content, type Database, newId, type Version } from './database';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

/** While a sheet is being edited, a version is taken this often. */
export const VERSION_INTERVAL = 2 * MINUTE;

/** From each age on, one automatic version is kept for each period. */
const THINNING: [age: number, period: number][] = [
  [30 * DAY, 7 * DAY],
  [DAY, DAY],
  [HOUR, HOUR],
];

/** The newest few always stay, so that a sheet put aside for a year still has its last session. */
const ALWAYS_KEPT = 10;

export function isSameContent(a: Content | undefined, b: Content): boolean {
  const listed = (files: Content['files']) => files.map(({ name, id }) => `${id} ${name}`).join('\n');
  return a?.text === b.text && listed(a.files) === listed(b.files);
}

/** The automatic versions that a later one of the same period makes needless. `versions` come newest first. */
export function needless(versions: readonly Version[], now: number): Version[] {
  const seen = new Set<string>();
  return versions
    .filter(({ name }) => name === undefined)
    .filter(({ time }, i) => {
      const period = THINNING.find(([age]) => now - time >= age)?.[1];
      const slot = `${period} ${period ? Math.floor(time / period) : i}`;
      const hasLater = seen.has(slot);
      seen.add(slot);
      return hasLater && i >= ALWAYS_KEPT;
    });
}

/** Newest first. */
export async function versionsOf(database: Database, sheetId: string): Promise<Version[]> {
  return (await database.versions.where({ sheetId }).sortBy('time')).reverse();
}

/** Call within a transaction. An automatic version that repeats the last one is not taken. */
export async function addVersion(
  database: Database,
  version: Omit<Version, 'id'>,
  { text, files }: Content,
): Promise<void> {
  const earlier = await versionsOf(database, version.sheetId);
  if (
    version.name === undefined &&
    earlier[0] &&
    isSameContent(await database.texts.get(earlier[0].id), { text, files })
  )
    return;
  const id = newId();
  const gone = needless(earlier, Date.now()).map((each) => each.id);
  await Promise.all([
    database.versions.add({ ...version, id }),
    database.texts.add({ id, text, files }),
    database.versions.bulkDelete(gone),
    database.texts.bulkDelete(gone),
  ]);
}
