// The text of a page in runs, each judged by whether a figure may take it as a label.
import type { Glyph, Page, Shape } from '../page/marks';
import { encloses, heightOf, type Rect, union, widthOf } from '../page/rect';
import { clusters } from './clusters';
import { isBlank, visibleBox, widened } from './ink';

/**
 * A `value` is `L = 12 m`, which is a label or an input by where it stands; a `tag` is the same without spaces.
 * A `formula` includes whatever stands close enough to be a part of one.
 */
export type PhraseKind = 'label' | 'tag' | 'value' | 'prose' | 'formula';

export interface Phrase {
  readonly box: Rect;
  readonly glyphs: readonly Glyph[];
  readonly text: string;
  readonly size: number;
  kind: PhraseKind;
}

export interface Writing {
  readonly phrases: readonly Phrase[];
  /** The bars, roots, brackets and outlined signs of its formulas. */
  readonly formulaShapes: ReadonlySet<Shape>;
}

/** Half of the widest gap within a phrase, in ems. */
const REACH = 0.45;
const LONGEST_LABEL = 40;
const DEFINES = /≔|:=|←/;
const RELATES = /[=＝≤≥<>≈→]/;
const VALUE = /^[\p{L}\d_,.'′]{1,8}=[-−+]?[\d.,]+[\p{L}\d°%/·⋅²³'"]{0,8}$/u;

/** The Symbol font can give its codes in the private area. */
function textOf({ text }: Glyph): string {
  return text.replace(/[\uf020-\uf03e]/g, (sign) => String.fromCharCode(sign.charCodeAt(0) - 0xf000));
}

/** The two bars of `=` or the two dots of `:=`, where a program draws its operators. */
function isOutlinedEquals({ fill, stroke, contours, box }: Shape, em: number): boolean {
  return !!fill && !stroke && contours.length === 2 && widthOf(box) < 1.2 * em && heightOf(box) < 0.6 * em;
}

/** The height of small letters, which scripts reach into and the next line does not. */
function bandOf({ box, x, y, advance, size, isTurned }: Glyph): Rect {
  if (isTurned) return widened(box, 0.2 * size, 0.3 * size);
  return widened({ left: x, right: x + advance, top: y - 0.5 * size, bottom: y }, REACH * size, 0);
}

function isSetTight(glyphs: readonly Glyph[]): boolean {
  const at = glyphs.findIndex((glyph) => textOf(glyph) === '=');
  const sign = glyphs[at];
  const next = glyphs[at + 1];
  return !!sign && !!next && next.x - sign.x - sign.advance < 0.14 * sign.size;
}

function kindOf(text: string, glyphs: readonly Glyph[]): PhraseKind {
  if (DEFINES.test(text)) return 'formula';
  if (VALUE.test(text)) return isSetTight(glyphs) ? 'tag' : 'value';
  if (RELATES.test(text)) return 'formula';
  return text.length > LONGEST_LABEL ? 'prose' : 'label';
}

function phraseOf(marks: readonly (Glyph | Shape)[]): Phrase[] {
  const glyphs = marks.filter((mark) => 'text' in mark).sort((a, b) => a.x - b.x);
  if (!glyphs.length) return [];
  const text = glyphs.map(textOf).join('');
  const size = glyphs.reduce((largest, glyph) => Math.max(largest, glyph.size), 0);
  const kind = glyphs.length < marks.length ? 'formula' : kindOf(text, glyphs);
  return [{ box: union(marks.map(({ box }) => box)), glyphs, text, size, kind }];
}

/** `plain` are the shapes that a formula could have drawn. One that is `drawn` counts only in a formula's midst. */
export function writingOf(
  { glyphs, box: page }: Page,
  plain: readonly Shape[],
  drawn: ReadonlySet<Shape>,
  em: number,
): Writing {
  const marks = [
    ...glyphs.filter((glyph) => !isBlank(glyph)),
    ...plain.filter((shape) => isOutlinedEquals(shape, em)),
  ];
  const phrases = clusters(marks, page, (mark) => [
    'text' in mark ? bandOf(mark) : widened(mark.box, REACH * em, 0),
  ]).flatMap(phraseOf);

  // Where `:=` defines, `x = 3 m` is a result, however tightly it is set.
  if (phrases.some(({ text }) => DEFINES.test(text)))
    for (const phrase of phrases) if (phrase.kind === 'tag') phrase.kind = 'value';

  const formulaShapes = new Set<Shape>();
  const midsts = phrases.filter(({ kind }) => kind === 'formula').map(({ box }) => widened(box, 4 * em, em));
  const parts = [
    ...phrases.filter(({ kind }) => kind !== 'prose'),
    ...plain.filter(
      (shape) => !drawn.has(shape) || midsts.some((midst) => encloses(midst, visibleBox(shape))),
    ),
  ];
  const reachOf = (part: Phrase | Shape) =>
    'kind' in part ? widened(part.box, 0.5 * em, 0.2 * em) : widened(visibleBox(part), 0.2 * em, 0.2 * em);
  for (const group of clusters(parts, page, (part) => [reachOf(part)])) {
    if (!group.some((part) => 'kind' in part && part.kind === 'formula')) continue;
    for (const part of group)
      if ('kind' in part) part.kind = 'formula';
      else formulaShapes.add(part);
  }
  return { phrases, formulaShapes };
}
