// Tells the fonts of prose from those of math by what they draw, since a printer driver may rename them all.
import type { Font, Glyph } from '../page/marks';

/** Prose has a space for every six letters or so, and a worksheet's math has next to none. */
const LEAST_SHARE_OF_SPACES = 0.06;

const isSpace = ({ text }: Glyph) => !text.trim();

/** Glyphs drawn one after another along a line, in one font. */
function runsOf(glyphs: readonly Glyph[]): Glyph[][] {
  const runs: Glyph[][] = [];
  for (const glyph of glyphs) {
    const run = runs.at(-1);
    const last = run?.at(-1);
    const gap = last ? glyph.x - last.x - last.advance : Infinity;
    const continues = last?.font === glyph.font && Math.abs(glyph.y - last.y) < 0.5;
    if (run && continues && Math.abs(gap) < 0.4 * glyph.size) run.push(glyph);
    else runs.push([glyph]);
  }
  return runs;
}

/** In the font of the math, a single space may only lie between two operands. */
function isSentence(run: readonly Glyph[], mathFonts: ReadonlySet<Font>): boolean {
  const text = run.map((glyph) => glyph.text).join('');
  const unquoted = text.replace(/"[^"]*"?/g, '"').replace(/\b(if|else|also|for|while|otherwise)\b/g, '');
  const spaces = unquoted.match(/\p{L}[,.:]? (?=[^\s"])/gu)?.length ?? 0;
  return (
    spaces > (run.some(({ font }) => mathFonts.has(font)) && !/\p{L}{2} \p{L}{2}/u.test(unquoted) ? 1 : 0)
  );
}

/** The fonts of whatever stands right beside one of `signs`. */
function fontsBeside(signs: readonly Glyph[], glyphs: readonly Glyph[]): Set<Font> {
  const isBeside = (glyph: Glyph, sign: Glyph) =>
    Math.abs(glyph.y - sign.y) < 0.2 * sign.size && Math.abs(glyph.x - sign.x) < 1.3 * sign.size;
  const beside = glyphs.filter((glyph) => !isSpace(glyph) && signs.some((sign) => isBeside(glyph, sign)));
  return new Set(beside.map(({ font }) => font));
}

/** The prose on a worksheet's page. `definers` are glyphs that only its math has, such as the colon of `:=`. */
export function worksheetProse(glyphs: readonly Glyph[], definers: readonly Glyph[]): Set<Glyph> {
  const counts = new Map<Font, { all: number; spaces: number }>();
  for (const glyph of glyphs) {
    const count = counts.get(glyph.font) ?? { all: 0, spaces: 0 };
    counts.set(glyph.font, { all: count.all + 1, spaces: count.spaces + Number(isSpace(glyph)) });
  }
  const mathFonts = fontsBeside(definers.slice(0, 40), glyphs);
  const isProseFont = (font: Font) => {
    const { all = 0, spaces = 0 } = counts.get(font) ?? {};
    return !mathFonts.has(font) && !/symbol/i.test(font.name) && spaces > LEAST_SHARE_OF_SPACES * all;
  };
  const runs = runsOf(glyphs).filter(
    (run) => isSentence(run, mathFonts) || run.some(({ font }) => isProseFont(font)),
  );
  return new Set(runs.flat());
}

/** A font's name without its style. */
export function familyOf({ name }: Font): string {
  return name.replace(/[-, ]|PS|MT|Italic|Oblique|Semi|bold|Regular/gi, '');
}
