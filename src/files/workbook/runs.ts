import type { TextRun } from './model';

/** What of a font changes the meaning of a text. */
export interface Lettering {
  readonly isSymbol: boolean;
  readonly script?: TextRun['script'];
}

export interface StoredRun extends Lettering {
  readonly text: string;
}

/** What the Symbol font shows for the codes from 0x20, and from 0xA0. */
const SYMBOL_LOW =
  ' !∀#∃%&∋()*+,-./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}~';
const SYMBOL_HIGH = ' ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊⟨®©™∑';

/** Windows also keeps the font's signs in the private use area, from here on. */
const PRIVATE_USE = 0xf000;

function inSymbolFont(character: string): string {
  const stored = character.charCodeAt(0);
  const code = stored >= PRIVATE_USE && stored < PRIVATE_USE + 0x100 ? stored - PRIVATE_USE : stored;
  return SYMBOL_LOW[code - 0x20] ?? SYMBOL_HIGH[code - 0xa0] ?? character;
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
