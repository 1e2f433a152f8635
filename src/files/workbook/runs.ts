import { inSymbolFont } from '../symbol-font';
import type { TextRun } from './model';

/** What of a font changes the meaning of a text. */
export interface Lettering {
  readonly isSymbol: boolean;
  readonly script?: TextRun['script'];
}

export interface StoredRun extends Lettering {
  readonly text: string;
}

export function isSymbolFont(name: string): boolean {
  return /^['"]?(Symbol( ?(MT|PS))?|Standard Symbols (L|PS))['"]?$/i.test(name.trim());
}

/** The runs as a reader sees them, or nothing if they look as their text reads. */
export function shownRuns(stored: readonly StoredRun[]): TextRun[] | undefined {
  const runs: TextRun[] = [];
  let differs = false;
  for (const { text: typed, isSymbol, script } of stored) {
    if (!typed) continue;
    const text = isSymbol ? Array.from(typed, inSymbolFont).join('') : typed;
    differs ||= text !== typed || script !== undefined;
    const before = runs.length > 0 && runs.at(-1)?.script === script ? runs.pop()?.text : '';
    runs.push({ text: `${before}${text}`, ...(script && { script }) });
  }
  return differs ? runs : undefined;
}
