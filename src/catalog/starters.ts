import type { SheetDocument } from '../files/resolver';
import { readSettings } from '../language/settings';

const FOLDER = '../../worksheets/';
const FILES = import.meta.glob<string>('../../worksheets/*.{calc,svg}', { query: '?raw', import: 'default' });
const SETTINGS = import.meta.glob<string>('../../worksheets/*.calc', {
  query: '?settings',
  import: 'default',
  eager: true,
});

export interface Starter {
  readonly key: string;
  readonly name: string;
  readonly project: string | undefined;
}

function sheetFile<File>(files: Record<string, File>, key: string): File {
  const file = files[`${FOLDER}${key}.calc`];
  if (file === undefined) throw new Error(`There is no starter called ${key}.`);
  return file;
}

function starter(key: string): Starter {
  const { title = key, project } = readSettings(sheetFile(SETTINGS, key)).settings;
  return { key, name: title, project };
}

/** A starter's sketch has the name of its sheet. */
export async function sketchOf({ key }: Starter): Promise<Uint8Array | undefined> {
  const sketch = await FILES[`${FOLDER}${key}.svg`]?.();
  return sketch ? new TextEncoder().encode(sketch) : undefined;
}

export async function fetchStarter(starter: Starter): Promise<SheetDocument> {
  const fetchText = sheetFile(FILES, starter.key);
  const [text, sketch] = await Promise.all([fetchText(), sketchOf(starter)]);
  return { text, attachments: new Map(sketch ? [[`${starter.key}.svg`, sketch]] : []) };
}

/** The sheet that a first visit opens. */
export const FIRST_STARTER = starter('wirecrafters-partition');

export const REVIEWED_SHEETS = [
  FIRST_STARTER,
  ...['keystone-railing', 'sleeve-it-fence-foundation', 'knotwood-fence', 'hardy-saddle'].map(starter),
];

export const EXAMPLES = ['tour', 'simple-beam', 'two-span-beam', 'concrete-section'].map(starter);

export const STARTERS = [...REVIEWED_SHEETS, ...EXAMPLES];

export const BLANK_SHEET = '---\ntitle: Untitled\n---\n';
