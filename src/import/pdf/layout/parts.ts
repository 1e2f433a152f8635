// Takes a page apart into characters, bars, roots and tall brackets, whether they are glyphs, pieces or strokes.
import type { Glyph, Page } from '../page/marks';
import { encloses, grown, heightOf, intersection, middleY, type Rect, union, widthOf } from '../page/rect';
import type { Producer, Role } from '../producers/producer';
import { withAccents } from './accents';
import { drawnParts } from './drawn-parts';
import { drawnSigns } from './drawn-signs';
import { grouped, joinedBars, sortedLines } from './lines';
import {
  centredCharacter,
  type Character,
  type Delimiter,
  type Parts,
  type Radical,
  STRAIGHT_PIECE,
} from './piece';
import { spellingOf } from './spelling';

/** What each piece of a tall sign is a piece of. A brace's straight piece takes after its neighbours. */
const WHOLES = new Map(
  Object.entries({
    '(': '(⎛⎜⎝',
    ')': ')⎞⎟⎠',
    '[': '[⎡⎢⎣',
    ']': ']⎤⎥⎦',
    '{': '{⎧⎨⎩⎪',
    '}': '}⎫⎬⎭',
    '|': '|⏐',
    '‖': '‖∥',
    '⌈': '⌈',
    '⌉': '⌉',
    '⌊': '⌊',
    '⌋': '⌋',
    '∫': '∫⌠⎮⌡',
    '√': '√⎷\ue000\ue001',
  }).flatMap(([whole, pieces]) => [...pieces].map((piece) => [piece, whole] as const)),
);

/** In ems. An ordinary bracket is about 1 high. */
const LEAST_TALL = 1.1;

const LONGEST_LINE_IN_BRACE = 15;

function characterOf(glyph: Glyph, text: string, role: Role, followsSpace: boolean): Character {
  const { x, y, advance, box, size, isBold } = glyph;
  const placed = { left: x, right: x + advance, top: box.top, bottom: box.bottom };
  return { kind: 'character', text, box: placed, baseline: y, size, role, isBold, followsSpace };
}

/** Text that is turned, cut off, or struck twice to look bold, is not read. */
function isLegible(glyph: Glyph, previous: Glyph | undefined): boolean {
  const isRepeat =
    previous?.text === glyph.text &&
    Math.hypot(previous.x - glyph.x, previous.y - glyph.y) < 0.04 * glyph.size;
  const isCutOff = heightOf(intersection(grown(glyph.box, 1), glyph.clip)) < 0;
  return !glyph.isTurned && glyph.size > 2 && !isRepeat && !isCutOff;
}

function isStacked(upper: Character, lower: Character): boolean {
  const isWhole = (piece: Character) => WHOLES.get(piece.text) === piece.text;
  const ends = /[⎝⎠⎣⎦⎩⎭⌡]/.test(upper.text) || /[⎛⎞⎡⎤⎧⎫⌠]/.test(lower.text);
  // Brackets of successive lines may touch too, but do not overlap.
  const areWhole = isWhole(upper) && isWhole(lower) && upper.text !== '‖';
  // A browser draws lines between the pieces of a brace.
  const slack = areWhole ? -0.05 : 0.3 + (/[⎧⎨⎫⎬]/.test(upper.text) ? LONGEST_LINE_IN_BRACE : 0);
  const isSame =
    WHOLES.get(upper.text) === WHOLES.get(lower.text) || [upper.text, lower.text].includes(STRAIGHT_PIECE);
  return (
    isSame &&
    !ends &&
    Math.abs(upper.box.left - lower.box.left) < 0.1 * upper.size &&
    lower.box.top < upper.box.bottom + slack * upper.size
  );
}

function medianSize(characters: readonly Character[]): number {
  const sizes = characters.map(({ size }) => size).sort((a, b) => a - b);
  return sizes[Math.floor(sizes.length * 0.6)] ?? 10;
}

/** Gives each root sign the bar that starts at its top right. The other bars are left. */
function pairedRoots(signs: readonly Rect[], bars: readonly Rect[], em: number) {
  const free = new Set(bars);
  const radicals: Radical[] = [];
  const bare: Rect[] = [];
  for (const sign of signs) {
    const miss = (bar: Rect) => Math.hypot(bar.left - sign.right, middleY(bar) - sign.top);
    const [bar] = [...free].filter((each) => miss(each) < 0.45 * em).sort((a, b) => miss(a) - miss(b));
    if (bar && free.delete(bar)) radicals.push({ sign, bar });
    else bare.push(sign);
  }
  return { radicals, bare, bars: [...free] };
}

export function partsOf(page: Page, producer: Producer): Parts {
  const roleOf = producer.rolesOn(page);
  const characters: Character[] = [];
  const pieces: Character[] = [];
  const signs = producer.drawsOperators ? drawnSigns(page) : [];
  const signBoxes = new Set(signs.map(({ box }) => box));
  const drawn = drawnParts(page.shapes.filter(({ box }) => !signBoxes.has(box)));
  for (const [i, glyph] of page.glyphs.entries()) {
    const previous = page.glyphs[i - 1];
    const text = spellingOf(glyph);
    if (!text || !isLegible(glyph, previous)) continue;
    const role = roleOf(glyph);
    const followsSpace = /^[ \t\xa0]$/.test(previous?.text ?? '') && previous?.y === glyph.y;
    const character = characterOf(glyph, text, role, followsSpace);
    // The last piece of a bar overhangs, and is cut to length by a clip.
    if (producer.isMathcad && /[―‾]/.test(text)) drawn.bars.push(intersection(glyph.box, glyph.clip));
    else if (WHOLES.has(text) && role !== 'prose') pieces.push(character);
    else characters.push(character);
  }

  const em = medianSize(characters);
  const delimiters: Delimiter[] = [];
  const rootSigns = [...drawn.signs];
  pieces.sort((a, b) => a.box.top - b.box.top);
  for (const group of grouped(pieces, isStacked)) {
    const first = group.find(({ text }) => text !== STRAIGHT_PIECE) ?? group[0];
    if (!first) continue;
    const text = WHOLES.get(first.text) ?? first.text;
    const box = union(group.map((piece) => piece.box));
    const size = first.size > 1.15 * em && heightOf(box) > LEAST_TALL * em ? em : first.size;
    const isProgramBar = producer.isMathcad && text === '‖';
    const isTall = isProgramBar || text !== first.text || heightOf(box) > LEAST_TALL * size;
    if (text === '√') rootSigns.push(box);
    else if (text === '∫') characters.push(centredCharacter(text, box, size));
    else if (isTall) delimiters.push({ text, box, size, role: first.role });
    else characters.push(first);
  }

  // KaTeX draws the top of a root a second time.
  const isOwnBar = (bar: Rect) =>
    widthOf(bar) > 0 && !drawn.radicals.some((root) => encloses(grown(root.bar, 1.2), bar));
  const roots = pairedRoots(rootSigns, joinedBars(drawn.bars.filter(isOwnBar)), em);
  const lines = sortedLines(
    drawn.uprights.filter((line) => !delimiters.some(({ box }) => encloses(grown(box, 0.5), line))),
    roots.bars,
    em,
  );
  const drawnDelimiters = [...drawn.brackets, ...lines.delimiters].map((each) => ({
    ...each,
    isDrawn: true,
  }));
  return {
    em,
    characters: [
      ...withAccents(characters),
      ...signs,
      ...roots.bare.map((box) => centredCharacter('√', box, em)),
    ],
    bars: lines.bars,
    radicals: [...drawn.radicals, ...roots.radicals],
    delimiters: [
      ...delimiters,
      ...drawnDelimiters.map((each) => ({ ...each, size: em, role: 'upright' as const })),
    ],
  };
}
