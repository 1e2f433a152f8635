// An accent is often a glyph of its own, set over its letter.
import { middleX } from '../page/rect';
import type { Character } from './piece';

const SPACING_ACCENTS: Record<string, string> = {
  ˆ: '\u0302',
  ˉ: '\u0304',
  ˇ: '\u030c',
  '\u0305': '\u0304',
};

/** A vector is the same name with or without its arrow. */
const VECTOR_ARROW = '\u20d7';
const STRIKE = '\u0338';

function markOf({ text }: Character): string | undefined {
  const mark = SPACING_ACCENTS[text] ?? text.trim();
  return /^\p{M}$/u.test(mark) && mark !== STRIKE ? mark : undefined;
}

export function withAccents(characters: readonly Character[]): Character[] {
  const result = [...characters];
  for (const [i, accent] of characters.entries()) {
    const mark = markOf(accent);
    if (!mark || mark === VECTOR_ARROW) continue;
    const miss = (letter: Character) => Math.abs(middleX(letter.box) - middleX(accent.box));
    const neighbours = characters.slice(Math.max(0, i - 2), i + 3);
    const [letter] = neighbours
      .filter((each) => !markOf(each) && /\p{L}/u.test(each.text))
      .sort((a, b) => miss(a) - miss(b));
    if (letter && miss(letter) < letter.size)
      result[characters.indexOf(letter, Math.max(0, i - 2))] = {
        ...letter,
        text: (letter.text.replace('ı', 'i') + mark).normalize('NFC'),
      };
  }
  return result.filter((each) => !markOf(each));
}
