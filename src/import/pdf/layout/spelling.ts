// The one spelling of what a glyph shows, however its font encodes it.
import { pointsOf } from '../page/fonts';
import type { Glyph } from '../page/marks';
import { transformed } from '../page/matrix';
import { heightOf, widthOf } from '../page/rect';
import { bracketOf, endOfRootSign } from './contours';
import { STRAIGHT_PIECE, UNKNOWN_SIGN } from './piece';

/** For each character from the code `first` on. */
function run(first: number, characters: string): [string, string][] {
  return [...characters].map((character, i) => [String.fromCharCode(first + i), character]);
}

function tableOf(pairs: string): Map<string, string> {
  return new Map(pairs.split(' ').map(([from = '', to = '']) => [from, to]));
}

const CAPITALS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const LETTERS = CAPITALS + CAPITALS.toLowerCase();
const GREEK = 'αβγδεζηθικλμνξοπρσςτυφχψω';

const SYMBOL_LETTERS = new Map([
  ...run(0x41, 'ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ'),
  ...run(0x61, 'αβχδεφγηιφκλμνοπθρστυϖωξψζ'),
]);
const SYMBOL_SIGNS = new Map([
  ...tableOf('\x2d− \x5c∴ \xa2′ \xa3≤ \xa5∞ \xac← \xae→ \xce∈ \xde⇒ \xe1⟨'),
  ...run(0xb0, '°±″≥×∝∂•÷≠≡≈'),
  ...run(0xd5, '∏√·¬∧∨'),
  ...run(0xe5, '∑⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪'),
  ...run(0xf1, '⟩∫⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭'),
]);

/** TeX's font of large signs, by code. Its PDFs seldom say what these are. */
const TEX_EXTENSION = new Map([
  ...run(0x00, '()[]⌊⌋⌈⌉{}⟨⟩⏐‖/\\()()[]⌊⌋⌈⌉{}⟨⟩/\\()[]⌊⌋⌈⌉{}⟨⟩/\\/\\'),
  ...run(0x30, '⎛⎞⎡⎤⎣⎦⎢⎥⎧⎫⎩⎭⎨⎬⎪⏐⎝⎠⎜⎟⟨⟩⊔⊔∮∮⊙⊙⊕⊕⊗⊗'),
  ...run(0x50, '∑∏∫∪∩⊎∧∨∑∏∫∪∩⊎∧∨∐∐ˆˆˆ\u0303\u0303\u0303[]⌊⌋⌈⌉{}√√√√⎷\ue000\ue001‖'),
]);

/** A printer driver gives some glyphs of Cambria Math their numbers, which read as Oriya, Tamil and the like. */
const CAMBRIA_NUMBERS = new Map([
  ...run(0x0723, LETTERS),
  ...run(0x07d9, GREEK),
  ...run(0x0b34, '0123456789+−='),
  ...run(0x0b45, LETTERS),
  ...run(0x0bba, LETTERS),
  ...run(0x0c08, GREEK),
  ...run(0x0d45, '+−±×'),
  ...run(0x0d4c, '='),
  ...run(0x123a, '()'),
]);

const SAME_SIGNS = new Map([
  // Where Adobe's glyph list puts the pieces of tall brackets.
  ...run(0xf8eb, '⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪⎮⎞⎟⎠⎤⎥⎦⎫⎬⎭'),
  ...tableOf('⋅· ∙· ∗* ∕/ ⁄/ ⩽≤ ⩾≥ ≦≤ ≧≥ ∊∈ ∣| ‥… ◦° ∘° º° ˚° ʹ′ ∆Δ ϕφ ϵε ‐- ⟶→ ⟹⇒ \ue020\u0338'),
]);

const KEPT_AS_DRAWN = /[＝‾⁰¹²³⁴-⁹⁺⁻₀-₉½¼¾″…]/;
const MEANINGLESS = /^[\p{Cc}\p{Co}\p{Cn}\ufffd]*$/u;
const GLYPH_NUMBER = /^[\u0700-\u1cff]$/;

/** A tall sign that has no name is known by its outline. */
function byOutline({ outline = '', matrix, box, size }: Glyph): string | undefined {
  if (heightOf(box) < 0.85 * size) return undefined;
  const points = pointsOf(outline).map(({ x, y }) => transformed(matrix, x, y));
  if (widthOf(box) < 0.35 * size && points.length < 12) return STRAIGHT_PIECE;
  return endOfRootSign(points, box) === undefined ? bracketOf(points, box, true) : '√';
}

function byFont({ text, code, font }: Glyph): string | undefined {
  if (/^(Wingdings|Webdings)/i.test(font.name)) return /[\xfc\uf0fc]/.test(text) ? '✓' : '•';
  if (/^(CMEX|LMMathExt|[tp]xex)/i.test(font.name) && code < 0x80)
    return TEX_EXTENSION.get(String.fromCharCode(code));
  const symbol = /^[\uf020-\uf0ff]$/.test(text)
    ? String.fromCharCode(text.charCodeAt(0) - 0xf000)
    : undefined;
  if (symbol) return SYMBOL_LETTERS.get(symbol) ?? SYMBOL_SIGNS.get(symbol) ?? symbol;
  return /^Symbol/i.test(font.name) ? SYMBOL_LETTERS.get(text) : undefined;
}

/** Nothing for a space. Ink that cannot be named is `UNKNOWN_SIGN`, so that its formula is not read without it. */
export function spellingOf(glyph: Glyph): string {
  const { text, font, outline } = glyph;
  const isCambria = /Cambria|^CIDFont/.test(font.name);
  const known = byFont(glyph) ?? SAME_SIGNS.get(text) ?? (isCambria ? CAMBRIA_NUMBERS.get(text) : undefined);
  if (known) return known.trim();
  if (/^[\s\p{Cf}]+$/u.test(text)) {
    // Word calls the pieces of a tall bracket spaces.
    return isCambria && heightOf(glyph.box) > 1.1 * glyph.size ? (byOutline(glyph) ?? STRAIGHT_PIECE) : '';
  }
  if (/^[\ue000\ue001]$/.test(text)) return text;
  if (MEANINGLESS.test(text) || (isCambria && GLYPH_NUMBER.test(text)))
    return outline === '' ? '' : (byOutline(glyph) ?? UNKNOWN_SIGN);
  const plain = KEPT_AS_DRAWN.test(text) ? text : text.normalize('NFKC');
  return SAME_SIGNS.get(plain) ?? plain;
}
