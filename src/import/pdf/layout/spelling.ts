// The one spelling of what a glyph shows, however its font encodes it.
import type { Glyph } from '../page/marks';

function tableOf(from: string, to: string): Map<string, string> {
  const targets = [...to];
  return new Map([...from].map((character, i) => [character, targets[i] ?? character]));
}

function codes(first: number, count: number): string {
  return String.fromCharCode(...Array.from({ length: count }, (_, i) => first + i));
}

const SYMBOL_LETTERS = tableOf(
  codes(0x41, 26) + codes(0x61, 26),
  'ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖαβχδεφγηιφκλμνοπθρστυϖωξψζ',
);
const SYMBOL_SIGNS = tableOf(
  '\x2d\x5c\xa2\xa3\xa5\xac\xae\xb0\xb1\xb2\xb3\xb4\xb7\xb8\xb9\xba\xbb\xce\xd5\xd6\xd7\xd8\xd9\xda\xde\xe1\xe5' +
    codes(0xe6, 10) +
    codes(0xf1, 14),
  '−∴′≤∞←→°±″≥×•÷≠≡≈∈∏√·¬∧∨⇒⟨∑' + '⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪' + '⟩∫⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭',
);
/** Where Adobe's glyph list puts the pieces of tall brackets. */
const PRIVATE_PIECES = tableOf(codes(0xf8eb, 20), '⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪⎮⎞⎟⎠⎤⎥⎦⎫⎬⎭');

const SAME_SIGNS = tableOf('⋅∙∗∕⁄⩽⩾≦≧∊∣‥◦∘º˚ʹ’∆µΩϕϵ‐‑⟶⟹', '··*//≤≥≤≥∈|…°°°°′′ΔμΩφε--→⇒');

/** A printer driver gives Cambria Math's script glyphs their numbers, which read as Oriya and Tamil. */
const CAMBRIA_SCRIPTS = tableOf(
  codes(0x0b34, 10) + codes(0x0bd4, 26),
  '0123456789abcdefghijklmnopqrstuvwxyz',
);

const KEPT_AS_DRAWN = /[＝‾⁰¹²³⁴-⁹⁺⁻₀-₉½¼¾″…]/;

function inSymbolFont(character: string): string {
  return SYMBOL_LETTERS.get(character) ?? SYMBOL_SIGNS.get(character) ?? character;
}

export function spellingOf({ text, font }: Glyph): string {
  const code = text.codePointAt(0) ?? 0;
  if (/^(Wingdings|Webdings)/i.test(font.name)) return /[\xfc\uf0fc]/.test(text) ? '✓' : '•';
  if (code >= 0xf020 && code <= 0xf0ff) return inSymbolFont(String.fromCharCode(code - 0xf000));
  const greek = /^Symbol/i.test(font.name) ? SYMBOL_LETTERS.get(text) : undefined;
  const known = greek ?? PRIVATE_PIECES.get(text) ?? CAMBRIA_SCRIPTS.get(text) ?? SAME_SIGNS.get(text);
  if (known) return known;
  const plain = KEPT_AS_DRAWN.test(text) ? text : text.normalize('NFKC');
  return SAME_SIGNS.get(plain) ?? plain;
}
