// Sets math as Mathcad Prime, Mathcad 15 and SMath print it, so that their encodings are tested without their files.
// A part is `(style) => box`, and a box has a `width`, an `above` and a `below`, and `draw(page, x, y)`.
import { advanceOf, pdfOf, rectangle } from './writer.js';

const SYMBOL_CODES = {
  ':': 0x3a,
  '=': 0x3d,
  '+': 0x2b,
  '-': 0x2d,
  '*': 0xd7,
  '<': 0x3c,
  '>': 0x3e,
  '≤': 0xa3,
  '≥': 0xb3,
};

function textBox(text, options) {
  const draw = (page, x, y) => page.text(text, x, y, options);
  return { width: advanceOf(text, options), above: 0.72 * options.size, below: 0.1 * options.size, draw };
}

function gapBox(width) {
  return { width, above: 0, below: 0, draw() {} };
}

function lowered(box, drop) {
  return {
    ...box,
    above: box.above - drop,
    below: box.below + drop,
    draw: (page, x, y) => box.draw(page, x, y + drop),
  };
}

function rowBox(boxes) {
  return {
    width: boxes.reduce((sum, { width }) => sum + width, 0),
    above: Math.max(...boxes.map(({ above }) => above)),
    below: Math.max(...boxes.map(({ below }) => below)),
    draw(page, x, y) {
      for (const box of boxes) {
        box.draw(page, x, y);
        x += box.width;
      }
    },
  };
}

/** On the baseline of its first row. */
function columnBox(boxes) {
  const drops = boxes.map((_, i) =>
    boxes.slice(0, i).reduce((sum, box, k) => sum + box.below + 4 + boxes[k + 1].above, 0),
  );
  return {
    width: Math.max(...boxes.map(({ width }) => width)),
    above: boxes[0].above,
    below: drops.at(-1) + boxes.at(-1).below,
    draw: (page, x, y) => boxes.forEach((box, i) => box.draw(page, x, y + drops[i])),
  };
}

/** Something as tall as `box`, which `draw(page, x, top, bottom)` draws. */
function besideBox(box, width, draw) {
  return {
    width,
    above: box.above + 1,
    below: box.below + 1,
    draw: (page, x, y) => draw(page, x, y - box.above - 1, y + box.below + 1),
  };
}

/** Pieces one on another, from the first through the second to the third. */
function drawPieces(page, [first, middle, last], x, top, bottom, options) {
  const height = 0.68 * options.size;
  page.text(first, x, top + height, options);
  for (let y = top + 1.8 * height; y < bottom; y += 0.8 * height) page.text(middle, x, y, options);
  page.text(last, x, bottom, options);
}

/** A bar of glyphs, whose overhang only a clip hides. */
function drawGlyphBar(page, glyph, x, y, width) {
  page.clip(rectangle(x, y - 0.3, width, 0.6), () => {
    for (let along = 0; along < width; along += 15)
      page.text(glyph, x + along, y + 3, { font: 'Operators', size: 10, width: 1.5 });
  });
}

function octagon(x, y, radius) {
  return Array.from({ length: 8 }, (_, i) => [
    x + radius * Math.cos((i * Math.PI) / 4),
    y + radius * Math.sin((i * Math.PI) / 4),
  ]);
}

function flat(x, y, width) {
  return [
    [x, y - 0.2],
    [x + width / 2, y - 0.2],
    [x + width, y - 0.2],
    [x + width, y + 0.2],
    [x + width / 2, y + 0.2],
    [x, y + 0.2],
  ];
}

function chevron(tip, ends, y) {
  return [
    [tip, y],
    [ends, y - 2.6],
    [ends, y - 2.2],
    [tip + Math.sign(ends - tip), y],
    [ends, y + 2.2],
    [ends, y + 2.6],
  ];
}

const OUTLINES = {
  ':': (x, y) => [octagon(x + 4, y - 1.1, 0.6), octagon(x + 4, y + 1.1, 0.6)],
  '=': (x, y) => [flat(x, y - 1.1, 6), flat(x, y + 1.1, 6)],
  '*': (x, y) => [octagon(x + 3, y, 0.6)],
  '-': (x, y) => [flat(x, y, 5.6)],
  '+': (x, y) => [
    [
      [0, -0.2],
      [3, -0.2],
      [3, -3.2],
      [3.4, -3.2],
      [3.4, -0.2],
      [6.4, -0.2],
      [6.4, 0.2],
      [3.4, 0.2],
      [3.4, 3.2],
      [3, 3.2],
      [3, 0.2],
      [0, 0.2],
    ].map(([dx, dy]) => [x + dx, y + dy]),
  ],
  '<': (x, y) => [chevron(x, x + 6, y)],
  '>': (x, y) => [chevron(x + 6, x, y)],
  '≤': (x, y) => [chevron(x, x + 6, y - 1), flat(x, y + 3.4, 6)],
  '≥': (x, y) => [chevron(x + 6, x, y - 1), flat(x, y + 3.4, 6)],
};

const strokedBar = (page, x, y, width) => page.line(x, y, x + width, y);
const rootPoints = (x, top, bottom) => [
  [x, bottom - 3],
  [x + 1.5, bottom - 4],
  [x + 3.5, bottom],
  [x + 6, top],
];

export const PRIME = {
  size: 10,
  name: { font: 'Times-Italic' },
  upright: { font: 'Operators' },
  unit: { font: 'Times-Italic', colour: '#00008b' },
  sub: { scale: 0.7, drop: 0.24 },
  indexDrop: 0.58,
  exponentScale: 0.64,
  unitGap: 3,
  sign: (text, size) => textBox({ ':=': '≔', '*': '⋅' }[text] ?? text, { font: 'Operators', size }),
  bar: (page, x, y, width) => drawGlyphBar(page, '―', x, y, width),
  root(page, x, top, bottom, width) {
    const points = rootPoints(x, top, bottom);
    page.fill([
      [...points, ...points.toReversed().map(([px, py]) => [px + 0.3, Math.min(bottom - 0.6, py + 0.3)])],
    ]);
    drawGlyphBar(page, '‾', x + 6, top, width);
  },
  bracket: (page, text, x, top, bottom) =>
    drawPieces(page, { '(': '⎛⎜⎝', ')': '⎞⎟⎠', '[': '⎡⎢⎣', ']': '⎤⎥⎦' }[text], x, top, bottom, {
      font: 'Operators',
      size: 10,
      width: 0.4,
    }),
  rule: (page, x, top, bottom) =>
    drawPieces(page, '‖‖‖', x, top, bottom, { font: 'Operators', size: 10, width: 0.4 }),
};

export const MATHCAD_15 = {
  size: 10,
  name: { font: 'Times-Roman' },
  upright: { font: 'Times-Roman' },
  unit: { font: 'Times-Roman' },
  sub: { scale: 1, drop: 0.38 },
  indexDrop: 0.55,
  exponentScale: 0.92,
  unitGap: 0,
  sign: (text, size) =>
    textBox([...text].map((each) => String.fromCharCode(0xf000 + SYMBOL_CODES[each])).join(''), {
      font: 'Symbol',
      size,
    }),
  bar: strokedBar,
  root: (page, x, top, bottom, width) => page.stroke([...rootPoints(x, top, bottom), [x + 6 + width, top]]),
  bracket: (page, text, x, top, bottom) =>
    drawPieces(page, /[([]/.test(text) ? '\uf0e6\uf0e7\uf0e8' : '\uf0f6\uf0f7\uf0f8', x, top, bottom, {
      font: 'Symbol',
      size: 10,
      width: 0.4,
    }),
  rule: (page, x, top, bottom) => page.line(x + 1, top, x + 1, bottom, { width: 1.5 }),
};

export const SMATH = {
  size: 9.6,
  name: { font: 'Courier-Oblique' },
  upright: { font: 'Courier' },
  unit: { font: 'Courier', colour: '#0000ff' },
  sub: { scale: 0.8, drop: 0.45 },
  exponentScale: 1,
  unitGap: 3.2,
  sign: (text, size) =>
    rowBox(
      [...text].map((each) => ({
        ...textBox(' ', { font: 'Courier', size: 10.5 }),
        draw: (page, x, y) => page.fill(OUTLINES[each](x, y - 0.3 * size), { isEvenOdd: true }),
      })),
    ),
  bar: strokedBar,
  root(page, x, top, bottom, width) {
    const points = [...rootPoints(x, top, bottom), [x + 6 + width, top], [x + 6 + width, top + 2]];
    for (const [i, point] of points.slice(1).entries()) page.stroke([points[i], point]);
  },
  bracket(page, text, x, top, bottom) {
    const [ends, spine] = /[([]/.test(text) ? [x + 2.5, x + 1] : [x + 1, x + 2.5];
    const middle = (ends + spine) / 2;
    const square = [
      [ends, top],
      [spine, top],
      [spine, bottom],
      [ends, bottom],
    ];
    const round = [
      [ends, top],
      [middle, top + 0.7],
      [spine, top + 3],
      [spine, bottom - 3],
      [middle, bottom - 0.7],
      [ends, bottom],
    ];
    page.stroke(/[()]/.test(text) ? round : square);
  },
};

/** Words apart: `b_w` is a name, `v[2]` an element, `@kN` a unit, and `'min` is upright. */
function wordBox(word, style) {
  const { size } = style;
  if (/^(:=|[=+*<>≤≥-])$/.test(word)) return rowBox([gapBox(1.5), style.sign(word, size), gapBox(1.5)]);
  if (word.startsWith('@'))
    return rowBox([gapBox(style.unitGap), textBox(word.slice(1), { ...style.unit, size })]);
  if (word === '~') return gapBox(0.5 * size);
  if (!/^\p{L}/u.test(word)) return textBox(word.replace(/^'/, ''), { ...style.upright, size });
  const [, stem, mark, script] = /^([^_[]+)([_[]?)([^\]]*)/.exec(word);
  const drop = mark === '[' ? style.indexDrop : style.sub.drop;
  const small = lowered(textBox(script, { ...style.name, size: size * style.sub.scale }), drop * size);
  return rowBox([textBox(stem, { ...style.name, size }), ...(script ? [small] : [])]);
}

export const row =
  (...parts) =>
  (style) =>
    rowBox(
      parts.flatMap((part) =>
        typeof part === 'string' ? part.split(' ').map((word) => wordBox(word, style)) : part(style),
      ),
    );

export const fraction = (top, bottom) => (style) => {
  const [above, below] = [top, bottom].map((part) => row(part)(style));
  const width = Math.max(above.width, below.width) + 2;
  const axis = 0.28 * style.size;
  return {
    width: width + 2,
    above: axis + 2.5 + above.below + above.above,
    below: below.above + 2.5 + below.below - axis,
    draw(page, x, y) {
      style.bar(page, x + 1, y - axis, width);
      above.draw(page, x + 1 + (width - above.width) / 2, y - axis - 2.5 - above.below);
      below.draw(page, x + 1 + (width - below.width) / 2, y - axis + 2.5 + below.above);
    },
  };
};

export const power = (base, exponent) => (style) => {
  const box = row(base)(style);
  const raised = row(exponent)({ ...style, size: style.size * style.exponentScale });
  return rowBox([box, lowered(raised, 0.2 * style.size - box.above)]);
};

export const root = (body) => (style) => {
  const box = row(body)(style);
  const sign = besideBox({ ...box, above: box.above + 1 }, 7, (page, x, top, bottom) =>
    style.root(page, x, top, bottom, box.width + 1),
  );
  return rowBox([sign, box]);
};

function fenced([open, close], box, style) {
  const side = (text) => besideBox(box, 4, (page, ...place) => style.bracket(page, text, ...place));
  return rowBox([side(open), box, side(close)]);
}

export const brackets =
  (...body) =>
  (style) =>
    fenced('()', row(...body)(style), style);

export const vector =
  (...elements) =>
  (style) => {
    const column = columnBox(elements.map((element) => row(element)(style)));
    return fenced('[]', lowered(column, (column.above - column.below) / 2 - 0.28 * style.size), style);
  };

/** The rows of a program, beside its rule if the producer draws one. */
export const program =
  (...rows) =>
  (style) => {
    const column = columnBox(rows.map((each) => row(each)(style)));
    return style.rule ? rowBox([besideBox(column, 6, style.rule), column]) : column;
  };

export const words = (text) => (style) => textBox(text, { font: 'Helvetica', size: style.size });
export const apart = () => gapBox(25);

/** A PDF of one page with a line for each part. */
export function imitation(style, lines) {
  return pdfOf((page) => {
    let y = 110;
    for (const box of lines.map((line) => row(line)(style))) {
      box.draw(page, 60, y + box.above);
      y += box.above + box.below + 12;
    }
  });
}
