// Parts a page into its figures and what is left to read.
import type { Glyph, Page, Picture, Shape } from '../page/marks';
import { encloses, grown, intersection, type Rect, touches, union } from '../page/rect';
import { type Drawing, drawingsAmong, drawnShapes } from './drawings';
import { contentShapes, isBackground, isWatermark, isWhite, liesUnderText } from './furniture';
import { holdsMiddle, visibleBox } from './ink';
import { groundOf, labelsOf, labelsOver, legendLines } from './labels';
import { type Phrase, writingOf } from './phrases';
import { pngOf } from './png';
import { type Raster, rastersOf } from './rasters';
import { fitsFormula, showsDrawing, traitsOf } from './strokes';
import { type Marks, marksToSvg } from './svg';

export interface Figure {
  readonly box: Rect;
  readonly bytes: Uint8Array;
  readonly extension: '.png' | '.svg';
}

/** In points. */
const USUAL_EM = { least: 8, most: 14 };
const PADDING = 2;

function emOf(glyphs: readonly Glyph[]): number {
  const median = Float32Array.from(glyphs, ({ size }) => size).sort()[glyphs.length >> 1] ?? 10;
  return Math.min(USUAL_EM.most, Math.max(USUAL_EM.least, median));
}

function boundsOf({ glyphs, shapes, pictures }: Marks): Rect {
  return union([...glyphs, ...shapes, ...pictures].map(visibleBox));
}

/** The marks of each figure. No mark is in two. */
function findFigures(page: Page, rasters: readonly Raster[], backgrounds: ReadonlySet<Shape>): Marks[] {
  const em = emOf(page.glyphs);
  const traits = new Map(page.shapes.map((shape) => [shape, traitsOf(shape, em)]));
  const pictures = new Set(rasters.filter(({ role }) => role === 'figure'));
  if (!pictures.size && !showsDrawing([...traits.values()].flat())) return [];

  const couldBeMath = (shape: Shape) =>
    !backgrounds.has(shape) && fitsFormula(shape, traits.get(shape) ?? [], em);
  const isGround = (shape: Shape) =>
    backgrounds.has(shape) && (isWhite(shape) || liesUnderText(shape, page.glyphs));
  const grounds = new Set(page.shapes.filter(isGround));
  const sketch = { page: page.box, em, traits };
  const lines = page.shapes.filter((shape) => !grounds.has(shape));
  const { phrases, formulaShapes } = writingOf(
    page,
    lines.filter(couldBeMath),
    drawnShapes(lines, sketch),
    em,
  );
  const inked = lines.filter((shape) => !formulaShapes.has(shape));
  const drawings = drawingsAmong(inked, { ...sketch, phrases });

  const freePhrases = new Set(phrases);
  const freeShapes = new Set([...inked, ...grounds]);
  for (const { shapes } of drawings) for (const shape of shapes) freeShapes.delete(shape);
  const glyphsOf = (labels: readonly Phrase[]) =>
    labels.filter((label) => freePhrases.delete(label)).flatMap(({ glyphs }) => glyphs);
  const shapesIn = (box: Rect) =>
    [...freeShapes].filter((shape) => encloses(box, visibleBox(shape)) && freeShapes.delete(shape));

  // A driver can merge a plot's trace into the picture of the page's grid, and leave only its axes as lines.
  const flattenedUnder = ({ box, shapes }: Drawing) =>
    shapes.some((shape) => traits.get(shape)?.includes('curve'))
      ? []
      : rasters
          .filter((raster) => raster.role === 'furniture' && encloses(raster.box, box))
          .flatMap((raster) => raster.pictures)
          .filter((picture) => touches(picture.box, box))
          .map((picture) => ({ ...picture, clip: intersection(picture.clip, box) }));

  const figures = drawings.map((drawing): Marks => {
    const under = [...pictures].filter(
      (raster) =>
        (holdsMiddle(raster.box, drawing.box) || holdsMiddle(drawing.box, raster.box)) &&
        pictures.delete(raster),
    );
    const legend = legendLines(drawing, [...freeShapes], em).filter((line) => freeShapes.delete(line));
    const ground = groundOf(drawing, [...grounds].filter(isWhite), phrases);
    const area = union([ground, ...under.map(({ box }) => box)]);
    return {
      glyphs: glyphsOf(labelsOf(area, legend, phrases, em)),
      shapes: [...drawing.shapes, ...legend, ...shapesIn(grown(area, PADDING))],
      pictures: [...under.flatMap((raster) => raster.pictures), ...flattenedUnder(drawing)],
    };
  });
  for (const raster of pictures)
    figures.push({
      glyphs: glyphsOf(labelsOver(raster.box, phrases)),
      shapes: [],
      pictures: raster.pictures,
    });
  return figures;
}

function isWholeAndUpright({ box, clip, matrix: [a, b, c, d] }: Picture): boolean {
  return a > 0 && d < 0 && !b && !c && encloses(grown(clip, 1), box);
}

async function figureOf(marks: Marks): Promise<Figure[]> {
  const bounds = boundsOf(marks);
  const [picture, ...others] = marks.pictures;
  const isRaster = !marks.glyphs.length && !marks.shapes.length;
  if (isRaster && picture && !others.length && isWholeAndUpright(picture)) {
    const bytes = await pngOf(picture);
    return bytes ? [{ box: bounds, bytes, extension: '.png' }] : [];
  }
  const box = isRaster ? bounds : grown(bounds, PADDING);
  return [{ box, bytes: new TextEncoder().encode(await marksToSvg(marks, box)), extension: '.svg' }];
}

/**
 * The figures come from the top down. `rest` has neither their marks nor the page's grid, frame, watermarks and
 * backgrounds; it keeps a scan, and pictures too small to be figures. Call it before the next page is read.
 */
export async function separateFigures(page: Page): Promise<{ figures: Figure[]; rest: Page }> {
  const glyphs = page.glyphs.filter((glyph) => !isWatermark(glyph));
  const shapes = contentShapes(page);
  const rasters = rastersOf(page);
  const backgrounds = new Set(shapes.filter((shape) => isBackground(shape, glyphs)));
  const found = findFigures({ ...page, glyphs, shapes }, rasters, backgrounds);
  const taken = new Set(found.flatMap((marks) => [...marks.glyphs, ...marks.shapes]));
  const figures = (await Promise.all(found.map(figureOf))).flat();
  return {
    figures: figures.sort((a, b) => a.box.top - b.box.top || a.box.left - b.box.left),
    rest: {
      ...page,
      glyphs: glyphs.filter((glyph) => !taken.has(glyph)),
      shapes: shapes.filter((shape) => !taken.has(shape) && !backgrounds.has(shape)),
      pictures: rasters.flatMap(({ role, pictures }) => (role === 'other' ? pictures : [])),
    },
  };
}
