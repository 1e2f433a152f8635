// Finds the vector drawings and plots of a page.
import type { Shape } from '../page/marks';
import { encloses, grown, heightOf, type Rect, touches, union, widthOf } from '../page/rect';
import { clusters } from './clusters';
import { areaOf, holdsMiddle, visibleBox } from './ink';
import type { Phrase } from './phrases';
import { inkedAreas, isRectilinear, showsDrawing, type Trait } from './strokes';

export interface Drawing {
  readonly box: Rect;
  readonly shapes: readonly Shape[];
}

interface Sketch {
  readonly page: Rect;
  /** The size of most of the page's text. */
  readonly em: number;
  readonly traits: ReadonlyMap<Shape, readonly Trait[]>;
}

export interface Scene extends Sketch {
  readonly phrases: readonly Phrase[];
}

/** The share of a table, or of a frame of inputs, that its text covers at the least. */
const CROWDED = 0.12;

function drawingOf(shapes: readonly Shape[]): Drawing {
  return { box: union(shapes.map(visibleBox)), shapes };
}

function holdsWriting({ box }: Drawing, { phrases }: Scene): boolean {
  const inside = phrases.filter((phrase) => holdsMiddle(box, phrase.box));
  const covered = inside.reduce((sum, phrase) => sum + areaOf(phrase.box), 0);
  return covered > CROWDED * areaOf(box) || inside.some(({ kind }) => kind === 'formula' || kind === 'prose');
}

/** A drawing can touch the frame or the table that it stands in. Then only its own part is taken. */
function withoutFrame(drawing: Drawing, scene: Scene): Drawing {
  const telling = drawing.shapes.filter((shape) => scene.traits.get(shape)?.length);
  const core = grown(drawingOf(telling).box, 2 * scene.em);
  const holdsInputs = scene.phrases.some(
    ({ kind, box }) => kind === 'value' && holdsMiddle(drawing.box, box) && !touches(core, box),
  );
  if (!holdsInputs && !holdsWriting(drawing, scene)) return drawing;
  const isOwn = (box: Rect) => touches(core, box) && encloses(grown(core, 2 * scene.em), box);
  return drawingOf(drawing.shapes.filter((shape) => isOwn(visibleBox(shape))));
}

function isDrawing({ box, shapes }: Drawing, { em, traits }: Sketch): boolean {
  const width = widthOf(box);
  const height = heightOf(box);
  if (Math.min(width, height) < 1.5 * em || Math.max(width, height) < 4 * em) return false;
  return showsDrawing(shapes.flatMap((shape) => traits.get(shape) ?? []));
}

/** Such as a dimension line beside a drawing, or the axes round a curve. */
function belongsTo(whole: Drawing, part: Drawing, scene: Scene): boolean {
  if (!touches(grown(whole.box, 2.5 * scene.em), part.box)) return false;
  if (encloses(grown(whole.box, 0.5 * scene.em), part.box)) return true;
  const isClose = touches(whole.box, part.box) && areaOf(part.box) < 3 * areaOf(whole.box);
  const isDetail = part.shapes.some((shape) => scene.traits.get(shape)?.includes('detail'));
  const isNear = touches(grown(whole.box, 1.5 * scene.em), part.box) && !part.shapes.every(isRectilinear);
  return (isClose || isNear || (isDetail && !isDrawing(part, scene))) && !holdsWriting(part, scene);
}

function touchingGroups(shapes: readonly Shape[], { page, em }: Sketch): Drawing[] {
  return clusters(shapes, page, (shape) => inkedAreas(shape, em)).map(drawingOf);
}

/** The shapes that look like parts of drawings, before the text is considered. */
export function drawnShapes(shapes: readonly Shape[], sketch: Sketch): Set<Shape> {
  const groups = touchingGroups(shapes, sketch).filter((group) => isDrawing(group, sketch));
  return new Set(groups.flatMap((group) => group.shapes));
}

export function drawingsAmong(shapes: readonly Shape[], scene: Scene): Drawing[] {
  const groups = touchingGroups(shapes, scene);
  const free = new Set(groups);
  const drawings: Drawing[] = [];
  for (const group of groups.sort((a, b) => areaOf(b.box) - areaOf(a.box))) {
    if (!free.has(group) || !isDrawing(group, scene)) continue;
    let drawing = withoutFrame(group, scene);
    if (!isDrawing(drawing, scene)) continue;
    free.delete(group);
    for (;;) {
      const parts = [...free].filter((part) => belongsTo(drawing, part, scene));
      if (!parts.length) break;
      for (const part of parts) free.delete(part);
      drawing = drawingOf([drawing, ...parts].flatMap((part) => part.shapes));
    }
    drawings.push(drawing);
  }
  return drawings;
}
