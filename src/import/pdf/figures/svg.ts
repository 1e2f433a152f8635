// What is drawn in a part of a page, as an SVG that runs nothing and fetches nothing.
import { dataUrl } from '../../../base/base64';
import { escapeHtml } from '../../../typeset/html/escape';
import type { Glyph, Page, Picture, Shape } from '../page/marks';
import { composed, type Matrix } from '../page/matrix';
import { encloses, grown, heightOf, intersection, type Rect, touches, widthOf } from '../page/rect';
import { isBlank } from './ink';
import { pngOf } from './png';

export type Marks = Pick<Page, 'glyphs' | 'shapes' | 'pictures'>;

/** A PDF draws a line of no width as thinly as it can, and an SVG not at all. */
const HAIRLINE = 0.25;
/** Outlines are written in whole thousandths of an em. */
const UNITS_PER_EM = 1000;
const NUMBER = /-?[\d.]+(e[-+]?\d+)?/g;
const NOT_IN_XML = /[^\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

const short = (length: number) => Math.round(length * 100) / 100;

function placing([a, b, c, d, e, f]: Matrix): string {
  const linear = [a, b, c, d].map((factor) => Number(factor.toPrecision(5)));
  return `transform="matrix(${linear.join(' ')} ${short(e)} ${short(f)})"`;
}

function rectangle(rect: Rect): string {
  return `<rect x="${short(rect.left)}" y="${short(rect.top)}" width="${short(widthOf(rect))}" height="${short(heightOf(rect))}"`;
}

/** Gives each distinct element one id. */
class Definitions {
  private readonly ids = new Map<string, string>();
  markup = '';

  id(key: string, write: (id: string) => string): string {
    const known = this.ids.get(key);
    if (known) return known;
    const id = `d${this.ids.size.toString(36)}`;
    this.ids.set(key, id);
    this.markup += write(id);
    return id;
  }
}

function shapeElement({ outline, fill, isEvenOdd, stroke, lineWidth }: Shape): string {
  const path = outline.replace(NUMBER, (number) => String(short(Number(number))));
  const rule = fill && isEvenOdd ? ' fill-rule="evenodd"' : '';
  const line = stroke ? ` stroke="${stroke}" stroke-width="${short(Math.max(HAIRLINE, lineWidth))}"` : '';
  return `<path d="${path}" fill="${fill ?? 'none'}"${rule}${line}/>`;
}

function colouring({ colour }: Glyph): string {
  return colour === '#000000' ? '' : ` fill="${colour}"`;
}

function outlinedGlyph(glyph: Glyph, outline: string, definitions: Definitions): string {
  const [a, b, c, d] = glyph.matrix;
  const scale = placing(composed([a, b, c, d, 0, 0], [1 / UNITS_PER_EM, 0, 0, 1 / UNITS_PER_EM, 0, 0]));
  const id = definitions.id(scale + outline, (id) => {
    const path = outline.replace(NUMBER, (number) => String(Math.round(Number(number) * UNITS_PER_EM)));
    return `<path id="${id}" ${scale} d="${escapeHtml(path)}"/>`;
  });
  const weight = glyph.isBold && !glyph.font.isBold ? ` stroke="${glyph.colour}" stroke-width="25"` : '';
  return `<use href="#${id}" x="${short(glyph.x)}" y="${short(glyph.y)}"${colouring(glyph)}${weight}/>`;
}

function familyOf(name: string): string {
  if (/courier|mono|consol/i.test(name)) return 'Courier New,monospace';
  return /arial|helvet|sans|calibri|verdana|tahoma|segoe/i.test(name)
    ? 'Arial,sans-serif'
    : 'Times New Roman,serif';
}

/** For a font that is not in the file. */
function typedGlyph(glyph: Glyph): string {
  const text = glyph.text.replace(NOT_IN_XML, '').trim();
  if (!text || !glyph.size) return '';
  const place = placing(composed(glyph.matrix, [1 / glyph.size, 0, 0, -1 / glyph.size, 0, 0]));
  const font = `font-size="${short(glyph.size)}" font-family="${familyOf(glyph.font.name)}"`;
  const style =
    (glyph.font.isItalic ? ' font-style="italic"' : '') + (glyph.isBold ? ' font-weight="bold"' : '');
  return `<text ${place} ${font}${style}${colouring(glyph)}>${escapeHtml(text)}</text>`;
}

function glyphElement(glyph: Glyph, definitions: Definitions): string {
  if (isBlank(glyph)) return '';
  return glyph.outline ? outlinedGlyph(glyph, glyph.outline, definitions) : typedGlyph(glyph);
}

/** A page is often cut many times, and its pictures are encoded once. */
const pictureData = new WeakMap<Picture, Promise<Uint8Array | undefined>>();

async function pictureElement(picture: Picture): Promise<string> {
  const encoding = pictureData.get(picture) ?? pngOf(picture);
  pictureData.set(picture, encoding);
  const bytes = await encoding;
  if (!bytes) return '';
  // The first row of a picture is at the top of its unit square.
  const place = placing(composed(picture.matrix, [1, 0, 0, -1, 0, 1]));
  const data = dataUrl({ type: 'image/png', bytes });
  return `<image ${place} width="1" height="1" preserveAspectRatio="none" href="${data}"/>`;
}

function elementOf(mark: Glyph | Shape | Picture, definitions: Definitions): string | Promise<string> {
  if ('text' in mark) return glyphElement(mark, definitions);
  return 'contours' in mark ? shapeElement(mark) : pictureElement(mark);
}

/** On white, as on paper, and as large as it is on the page. */
export async function marksToSvg({ glyphs, shapes, pictures }: Marks, box: Rect): Promise<string> {
  const definitions = new Definitions();
  const marks = [...glyphs, ...shapes, ...pictures]
    .map((mark) => ({ mark, ink: 'lineWidth' in mark ? grown(mark.box, mark.lineWidth / 2) : mark.box }))
    .filter(({ mark, ink }) => touches(ink, box) && touches(mark.clip, intersection(ink, box)))
    .sort((a, b) => a.mark.order - b.mark.order);

  let body = '';
  let openClip: string | undefined;
  for (const { mark, ink } of marks) {
    const element = await elementOf(mark, definitions);
    if (!element) continue;
    const area = encloses(mark.clip, intersection(ink, box)) ? '' : rectangle(intersection(mark.clip, box));
    const clip = area ? definitions.id(area, (id) => `<clipPath id="${id}">${area}/></clipPath>`) : undefined;
    if (clip !== openClip) body += (openClip ? '</g>' : '') + (clip ? `<g clip-path="url(#${clip})">` : '');
    openClip = clip;
    body += element;
  }
  if (openClip) body += '</g>';

  const [left, top, width, height] = [box.left, box.top, widthOf(box), heightOf(box)].map(short);
  const size = `width="${width}pt" height="${height}pt" viewBox="${left} ${top} ${width} ${height}"`;
  const paper = `${rectangle(box)} fill="#fff"/>`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} stroke-linejoin="round"><defs>${definitions.markup}</defs>${paper}${body}</svg>`;
}
