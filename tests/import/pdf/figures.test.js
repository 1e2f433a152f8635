import { readFileSync } from 'node:fs';
import { crc32, inflateSync } from 'node:zlib';
import { parseXml } from '@rgrove/parse-xml';
import { describe, expect, test } from 'vitest';
import { imageType } from '../../../src/files/image-type';
import { separateFigures } from '../../../src/import/pdf/figures';
import { marksToSvg } from '../../../src/import/pdf/figures/svg';
import { PdfFile } from '../../../src/import/pdf/page/open';
import { pdfOf, rectangle } from './writer';

const RED_OVER_BLUE = [
  ['#ff0000', '#ff0000'],
  ['#0000ff', '#0000ff'],
];

const fixture = (name) => readFileSync(new URL(`fixtures/${name}.pdf`, import.meta.url));
const firstPage = async (bytes) => (await PdfFile.open(bytes)).page(1);
const textOf = ({ glyphs }) => glyphs.map(({ text }) => text.trim()).join('');
const pairs = (...xy) => xy.flatMap((x, i) => (i % 2 ? [] : [[x, xy[i + 1]]]));

async function separated(draw) {
  const page = await firstPage(pdfOf(draw));
  return { page, ...(await separateFigures(page)) };
}

/** The size and the RGB bytes of a PNG whose rows are stored as differences from the row above. */
function decoded(bytes) {
  const file = Buffer.from(bytes);
  const chunks = {};
  for (let at = 8; at < file.length; at += 12 + file.readUInt32BE(at)) {
    const end = at + 8 + file.readUInt32BE(at);
    expect(file.readUInt32BE(end)).toBe(crc32(file.subarray(at + 4, end)));
    chunks[file.toString('latin1', at + 4, at + 8)] = file.subarray(at + 8, end);
  }
  const width = chunks.IHDR.readUInt32BE(0);
  const height = chunks.IHDR.readUInt32BE(4);
  const data = inflateSync(chunks.IDAT);
  const rows = [];
  for (let at = 0; at < data.length; at += 3 * width + 1) {
    expect(data[at]).toBe(2);
    rows.push(
      [...data.subarray(at + 1, at + 1 + 3 * width)].map((byte, i) => (byte + (rows.at(-1)?.[i] ?? 0)) % 256),
    );
  }
  return { width, height, rows };
}

/** From x = 100 to 300, and from y = 200 to 262. */
function beam(page) {
  page.line(100, 230, 300, 230, { width: 2 });
  for (const x of [100, 300]) page.stroke(pairs(x, 230, x - 8, 243, x + 8, 243, x, 230));
  page.line(200, 200, 200, 228);
  page.fill([pairs(200, 229, 197, 221, 203, 221)]);
  page.line(100, 258, 300, 258);
  page.fill([pairs(100, 258, 107, 255, 107, 261)]);
  page.fill([pairs(300, 258, 293, 255, 293, 261)]);
  page.text('P = 5 kN', 205, 208);
  page.text('L=12m', 185, 254);
}

/** `name := √(a/b)` with the strokes of Mathcad 15: two shapes. */
function rootOfFraction(page, x, y) {
  page.text('r \uf03a\uf03d', x, y);
  page.stroke(pairs(x + 22, y, x + 24, y - 2, x + 28, y + 12, x + 32, y - 18, x + 90, y - 18));
  page.text('120', x + 50, y - 6);
  page.line(x + 35, y - 3, x + 87, y - 3);
  page.text('7', x + 56, y + 8);
}

describe('a part of a page as SVG', () => {
  test('holds what is inside the box, in the order of drawing, with text kept as text', async () => {
    const page = await firstPage(
      pdfOf((page) => {
        page.fill([rectangle(90, 90, 60, 20)], { colour: '#ffff00' });
        page.text('<&', 100, 104);
        page.line(90, 100, 150, 100, { colour: '#ff0000' });
        page.text('outside', 100, 300);
      }),
    );
    const svg = await marksToSvg(page, { left: 80, top: 80, right: 180, bottom: 120 });
    const { attributes, children } = parseXml(svg).root;
    expect(attributes).toMatchObject({ viewBox: '80 80 100 40', width: '100pt' });
    const drawn = children
      .slice(2)
      .map((each) => each.text || each.attributes.stroke || each.attributes.fill);
    expect(drawn).toEqual(['#ffff00', '<', '&', '#ff0000']);
    expect(imageType(new TextEncoder().encode(svg))).toBe('image/svg+xml');
  });

  test('keeps a clip', async () => {
    const page = await firstPage(
      pdfOf((page) => page.clip(rectangle(100, 90, 20, 20), () => page.line(50, 100, 300, 100))),
    );
    const svg = await marksToSvg(page, page.box);
    expect(svg).toMatch(
      /<clipPath id="(\w+)"><rect x="100" y="90" width="20" height="20".*url\(#\1\)"><path/,
    );
  });

  test('writes the outline of an embedded glyph once', async () => {
    const page = await firstPage(fixture('tex-steel-beam'));
    const glyphs = page.glyphs.filter(({ text, size }) => text === '=' && size > 10);
    const svg = await marksToSvg({ glyphs, shapes: [], pictures: [] }, page.box);
    expect(glyphs.length).toBeGreaterThan(20);
    expect(svg.match(/<use /g)).toHaveLength(glyphs.length);
    expect(svg.match(/<path /g)).toHaveLength(1);
  });
});

describe('pictures', () => {
  test('one picture is a PNG, the right way up', async () => {
    const { figures, rest } = await separated((page) => page.picture(RED_OVER_BLUE, 100, 200, 80, 60));
    expect(figures).toMatchObject([
      { extension: '.png', box: { left: 100, top: 200, right: 180, bottom: 260 } },
    ]);
    expect(decoded(figures[0].bytes).rows).toEqual([
      [255, 0, 0, 255, 0, 0],
      [0, 0, 255, 0, 0, 255],
    ]);
    expect(rest.pictures).toEqual([]);
  });

  test('a fine one is averaged down to 200 dpi', async () => {
    const row = Array.from({ length: 200 }, (_, x) => (x % 2 ? '#c80000' : '#000000'));
    const { figures } = await separated((page) => page.picture(Array(100).fill(row), 100, 200, 36, 18));
    const { width, height, rows } = decoded(figures[0].bytes);
    expect([width, height, ...rows[49].slice(0, 3)]).toEqual([100, 50, 100, 0, 0]);
  });

  test('tiles make one figure', async () => {
    const { figures } = await separated((page) => {
      for (const y of [200, 205, 210]) for (const x of [100, 150]) page.picture(RED_OVER_BLUE, x, y, 50, 5);
    });
    expect(figures).toMatchObject([{ box: { left: 100, top: 200, right: 200, bottom: 215 } }]);
    expect(new TextDecoder().decode(figures[0].bytes).match(/<image /g)).toHaveLength(6);
  });

  test('a label over a picture goes with it, and a formula stays', async () => {
    const { figures, rest } = await separated((page) => {
      page.picture(RED_OVER_BLUE, 100, 200, 300, 200);
      page.text('flange', 120, 220);
      rootOfFraction(page, 150, 300);
      page.text('b = 3 m', 150, 370);
    });
    expect(figures).toHaveLength(1);
    expect(textOf(rest)).toBe('r\uf03a\uf03d1207b=3m');
    expect(rest.shapes).toHaveLength(2);
  });

  test('a scan stays on its page', async () => {
    const { figures, rest } = await separated((page) => page.picture(RED_OVER_BLUE, 0, 0, 595, 842));
    expect([figures.length, rest.pictures.length]).toEqual([0, 1]);
  });
});

describe('drawings', () => {
  test('take their labels, and leave the lines above, below and beside them', async () => {
    const { figures, rest } = await separated((page) => {
      page.text('a = 2 m', 170, 186);
      beam(page);
      page.text('L = 6 m', 170, 280);
      rootOfFraction(page, 315, 232);
    });
    expect(figures).toMatchObject([{ extension: '.svg' }]);
    expect(textOf(rest)).toBe('a=2mL=6mr\uf03a\uf03d1207');
    expect(rest.shapes).toHaveLength(2);
  });

  test('a plot takes its numbers and the titles of its axes', async () => {
    const { figures, rest } = await separated((page) => {
      page.stroke(rectangle(100, 200, 200, 100));
      page.stroke(Array.from({ length: 41 }, (_, i) => [100 + 5 * i, 300 - i ** 2 / 16]));
      for (const i of [0, 1, 2, 3, 4]) page.text(String(i), 98 + 50 * i, 312);
      page.text('time (s)', 185, 326);
      page.text('speed', 92, 265, { angle: 90 });
      page.text('Results', 60, 360);
    });
    expect([figures.length, textOf(rest), rest.shapes.length]).toEqual([1, 'Results', 0]);
  });

  test('one that touches a frame of formulas leaves the frame and the formulas', async () => {
    const { figures, rest } = await separated((page) => {
      page.stroke(rectangle(92, 150, 400, 300));
      beam(page);
      page.text('b = 300 mm', 110, 340);
      rootOfFraction(page, 110, 400);
    });
    expect([figures.length, textOf(rest), rest.shapes.length]).toEqual([1, 'b=300mmr\uf03a\uf03d1207', 3]);
  });

  test('one that touches a frame of inputs leaves the inputs', async () => {
    const { figures, rest } = await separated((page) => {
      page.stroke(rectangle(92, 150, 400, 300));
      beam(page);
      page.text('σ = 30 MPa', 110, 340);
    });
    expect([figures.length, textOf(rest), rest.shapes.length]).toEqual([1, 'σ=30MPa', 1]);
  });

  test.each([
    ['tex-steel-beam', /w=99|L=12m/, 'L=7.2m'],
    ['katex-retaining-wall', /H=5\.0m|B=3\.0m/, 'H=4.2m'],
  ])('the sketch of %s takes its labels', async (name, labels, input) => {
    const page = await firstPage(fixture(name));
    const { figures, rest } = await separateFigures(page);
    const plain = (marks) => textOf(marks).replace(/(?<=\d):(?=\d)/g, '.');
    expect(plain(page)).toMatch(labels);
    expect(plain(rest)).not.toMatch(labels);
    expect(plain(rest)).toContain(input);
    expect(figures).toHaveLength(1);
  });
});

describe('what is no figure', () => {
  const UNTOUCHED = {
    'a table with a split corner cell': (page) => {
      for (const i of [0, 1, 2, 3]) {
        page.line(100, 200 + 20 * i, 340, 200 + 20 * i, { colour: '#dddddd' });
        page.line(100 + 80 * i, 200, 100 + 80 * i, 260, { colour: '#dddddd' });
      }
      page.line(100, 200, 180, 220);
      for (const y of [214, 234, 254]) for (const x of [190, 270]) page.text('12.5', x, y);
    },
    'a program with bars and roots': (page) => {
      page.line(140, 180, 140, 330);
      for (const y of [200, 235, 270, 305]) rootOfFraction(page, 145, y);
    },
    'outlined operators beside a drawing of brackets': (page) => {
      page.text('x', 100, 200, { font: 'Courier-Oblique' });
      page.fill([rectangle(110, 196, 5.6, 0.4), rectangle(110, 198.5, 5.6, 0.4)], { isEvenOdd: true });
      page.stroke(pairs(124, 170, 121, 175, 120, 180, 120, 215, 121, 220, 124, 225), { width: 1.44 });
      for (const x of [126, 134, 142]) {
        page.line(x, 200, x + 3, 222);
        page.line(x + 3, 222, x + 7, 172);
        page.line(x + 7, 172, 220, 172);
      }
      page.text('25', 160, 200, { font: 'Courier' });
    },
  };

  test.each(Object.keys(UNTOUCHED))('%s stays whole', async (name) => {
    const { page, figures, rest } = await separated(UNTOUCHED[name]);
    expect(figures).toEqual([]);
    expect(rest).toEqual(page);
  });

  test.each(['calcpad-slab', 'mathjax2-efficalc-column', 'mathjax3-bolt-group', 'writer-vessel'])(
    '%s keeps all its text',
    async (name) => {
      const page = await firstPage(fixture(name));
      const { figures, rest } = await separateFigures(page);
      expect([figures.length, textOf(rest)]).toEqual([0, textOf(page)]);
    },
  );

  const FURNITURE = {
    'a grid of lines': (page) => {
      for (let x = 40; x < 560; x += 14) page.line(x, 40, x, 800, { colour: '#ddeefe' });
      for (let y = 40; y < 800; y += 14) page.line(40, y, 560, y, { colour: '#ddeefe' });
    },
    'a grid in strips': (page) => {
      for (let y = 40; y < 800; y += 20) page.picture(RED_OVER_BLUE, 40, y, 520, 20);
    },
    'a page frame': (page) => page.stroke(rectangle(30, 30, 535, 780)),
    'a highlight': (page) => page.fill([rectangle(95, 275, 120, 45)], { colour: '#ff8080' }),
    'a watermark in the margin': (page) => {
      for (const y of [33, 37, 41]) page.picture(RED_OVER_BLUE, 117, y, 352, 4);
    },
    'a watermark across the page': (page) => page.text('DRAFT', 150, 500, { size: 90, angle: 45 }),
  };

  test.each(Object.keys(FURNITURE))('%s goes, and the formulas stay', async (name) => {
    const { figures, rest } = await separated((page) => {
      FURNITURE[name](page);
      for (const y of [300, 400, 500, 600, 700]) rootOfFraction(page, 100, y);
    });
    expect([figures.length, rest.pictures.length, rest.shapes.length]).toEqual([0, 0, 10]);
    expect(textOf(rest)).toBe('r\uf03a\uf03d1207'.repeat(5));
  });
});
