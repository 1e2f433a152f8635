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

function starter(key: string): Starter {
  const { title = key, project } = readSettings(SETTINGS[`${FOLDER}${key}.calc`]!).settings;
  return { key, name: title, project };
}

/** A starter's sketch has the name of its sheet. */
export async function sketchOf({ key }: Starter): Promise<Uint8Array | undefined> {
  const sketch = await FILES[`${FOLDER}${key}.svg`]?.();
  return sketch ? new TextEncoder().encode(sketch) : undefined;
}

export async function fetchStarter(starter: Starter): Promise<SheetDocument> {
  const [text, sketch] = await Promise.all([FILES[`${FOLDER}${starter.key}.calc`]!(), sketchOf(starter)]);
  return { text, attachments: new Map(sketch ? [[`${starter.key}.svg`, sketch]] : []) };
}

export const VENDOR_SHEETS = [
  'wirecrafters-partition',
  'keystone-railing',
  'sleeve-it-fence-foundation',
  'knotwood-fence',
  'hardy-saddle',
].map(starter);

export const EXAMPLES = ['tour', 'simple-beam', 'two-span-beam', 'concrete-section'].map(starter);

/** The first is the one that a first visit opens. */
export const STARTERS = [...VENDOR_SHEETS, ...EXAMPLES];

export const BLANK_SHEET = '---\ntitle: Untitled\n---\n';
