import { settingsLength } from '../blocks';
import type { Edit } from '../diagnostic';

/** Adds `key: value` lines at the end of the settings, making the settings if there are none. */
export function addSetting(text: string, lines: string): Edit {
  const source = text.slice(0, settingsLength(text));
  if (!source) return { from: 0, to: 0, insert: `---\n${lines}\n---\n` };
  const fence = /\n\s*---+\s*$/.exec(source);
  const at = fence && source.slice(0, fence.index).trim() ? fence.index : source.length;
  return { from: at, to: at, insert: `\n${lines}` };
}

/** The text with one setting changed. An empty value removes it. */
export function withSetting(text: string, key: string, value: string): string {
  const line = value.trim() && `${key}: ${value.trim().replace(/\s+/g, ' ')}`;
  const length = settingsLength(text);
  const pattern = new RegExp(String.raw`\n[^\S\n]*${key}[^\S\n]*:.*`, 'gi');
  const source = text.slice(0, length);
  if (source.search(pattern) >= 0)
    return source.replace(pattern, () => line && `\n${line}`) + text.slice(length);
  if (!line) return text;
  const { from, insert } = addSetting(text, line);
  return text.slice(0, from) + insert + text.slice(from);
}

/** Applies edits that do not overlap, each given in offsets of the old text. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let copied = 0;
  for (const { from, to, insert } of edits.toSorted((a, b) => a.from - b.from)) {
    result += text.slice(copied, from) + insert;
    copied = to;
  }
  return result + text.slice(copied);
}
