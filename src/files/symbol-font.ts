/** What the Symbol font shows for the codes from 0x20, and from 0xA0. */
const SYMBOL_LOW =
  ' !∀#∃%&∋()*+,-./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}~';
const SYMBOL_HIGH = ' ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊⟨®©™∑';

/** Windows also keeps the font's signs in the private use area, from here on. */
const PRIVATE_USE = 0xf000;

export function inSymbolFont(character: string): string {
  const stored = character.charCodeAt(0);
  const code = stored >= PRIVATE_USE && stored < PRIVATE_USE + 0x100 ? stored - PRIVATE_USE : stored;
  return SYMBOL_LOW[code - 0x20] ?? SYMBOL_HIGH[code - 0xa0] ?? character;
}
