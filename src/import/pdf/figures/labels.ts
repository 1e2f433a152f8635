// Which text belongs to a figure. In doubt it does not.
import type { Shape } from '../page/marks';
import { encloses, grown, heightOf, middleX, type Rect, touches, union, widthOf } from '../page/rect';
import type { Drawing } from './drawings';
import { areaOf, holdsMiddle, isGrey, widened } from './ink';
import type { Phrase, PhraseKind } from './phrases';

/** How far from a drawing each kind may stand, in ems. */
const REACH: Partial<Record<PhraseKind, number>> = { label: 1, tag: 1.2, value: 0.6 };
const NUMBER = /^[-−+]?[\d.,]+/;
const AXIS_NUMBERS = 4;

export function labelsOver(picture: Rect, phrases: readonly Phrase[]): Phrase[] {
  return phrases.filter(({ kind, box }) => (kind === 'label' || kind === 'tag') && encloses(picture, box));
}

function standsBy(area: Rect, { kind, box, size }: Phrase, em: number): boolean {
  const reach = REACH[kind];
  if (reach === undefined) return false;
  if (holdsMiddle(area, box)) return true;
  const isBeside = box.bottom > area.top && box.top < area.bottom;
  const isInLine = isBeside || (middleX(box) > area.left - em && middleX(box) < area.right + em);
  return isInLine && size < 1.25 * em && touches(grown(area, reach * em), box);
}

/** Mathcad names each trace beside its plot, over a short line in the trace's colour. */
export function legendLines({ box, shapes }: Drawing, others: readonly Shape[], em: number): Shape[] {
  const colours = new Set(shapes.flatMap(({ stroke }) => (stroke && !isGrey(stroke) ? stroke : [])));
  const near = widened(box, 6 * em, 4 * em);
  return others.filter(
    (line) =>
      colours.has(line.stroke ?? '') &&
      heightOf(line.box) < 1 &&
      widthOf(line.box) < 12 * em &&
      touches(near, line.box),
  );
}

/** The white ground that a program lays under a plot and its labels. */
export function groundOf({ box }: Drawing, grounds: readonly Shape[], phrases: readonly Phrase[]): Rect {
  const ground = grounds.find(
    (shape) => encloses(grown(shape.box, 2), box) && areaOf(shape.box) < 2.5 * areaOf(box),
  );
  const isShared = (area: Rect) =>
    phrases.some(
      (phrase) => phrase.kind !== 'label' && holdsMiddle(area, phrase.box) && !holdsMiddle(box, phrase.box),
    );
  return ground && !isShared(ground.box) ? union([box, ground.box]) : box;
}

export function labelsOf(
  area: Rect,
  legend: readonly Shape[],
  phrases: readonly Phrase[],
  em: number,
): Phrase[] {
  const labels = new Set(phrases.filter((phrase) => standsBy(area, phrase, em)));
  const plain = phrases.filter(({ kind }) => kind === 'label');
  const numbers = [...labels].filter(({ text }) => NUMBER.test(text));
  // The title of an axis stands beyond its numbers.
  if (numbers.length >= AXIS_NUMBERS) {
    const axes = union([area, ...numbers.map(({ box }) => box)]);
    for (const phrase of plain) if (standsBy(axes, phrase, em)) labels.add(phrase);
  }
  for (const { box } of legend) {
    const above = { ...box, top: box.top - 2 * em };
    for (const phrase of plain) if (holdsMiddle(above, phrase.box)) labels.add(phrase);
  }
  return [...labels];
}
