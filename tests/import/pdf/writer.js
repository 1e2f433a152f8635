// A tiny PDF writer, to imitate what programs print. Lengths are in points from the top left corner of the page.

const NARROW = /[ .,:;!|'()[\]/fijlrtI·⋅]/;
const WIDE = /[mwA-Z]/;
const FIRST_FREE_CODE = 128;
const SYMBOL_AREA = 0xf000;

const hex = (number, digits) => number.toString(16).padStart(digits, '0');
const numbers = (...values) => values.map((value) => Number(value.toFixed(4))).join(' ');
const rgb = (colour) => numbers(...[1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16) / 255));
const stream = (content, entries = '') =>
  `<<${entries}/Length ${content.length}>>\nstream\n${content}\nendstream`;

/** In ems, roughly as in Times. */
function widthOf(character, font) {
  if (font.startsWith('Courier')) return 0.6;
  if (NARROW.test(character)) return 0.3;
  return WIDE.test(character) ? 0.7 : 0.5;
}

/** How far `text` advances, unless it is given widths. */
export function advanceOf(text, { font = 'Times-Roman', size = 10 } = {}) {
  return size * [...text].reduce((sum, character) => sum + widthOf(character, font), 0);
}

/** A font that is named but not embedded, with a code, a width and a Unicode value for each character used. */
class Font {
  characters = new Map();

  constructor(name, id) {
    Object.assign(this, { name, id });
  }

  use(character, width) {
    if (!this.characters.has(character)) {
      const point = character.codePointAt(0);
      const taken = new Set([...this.characters.values()].map(({ code }) => code));
      let code = point < FIRST_FREE_CODE || point >> 8 === SYMBOL_AREA >> 8 ? point & 255 : FIRST_FREE_CODE;
      while (taken.has(code)) code = Math.max(code + 1, FIRST_FREE_CODE);
      if (code > 255) throw new Error(`Too many characters in ${this.name}`);
      this.characters.set(character, { code, width: width ?? widthOf(character, this.name) });
    }
    return this.characters.get(character);
  }

  write(add) {
    const widths = Array(256).fill(0);
    const pairs = [...this.characters].map(([character, { code, width }]) => {
      widths[code] = Math.round(width * 1000);
      return `<${hex(code, 2)}> <${Buffer.from(character, 'utf16le').swap16().toString('hex')}>`;
    });
    const map = `begincmap 1 begincodespacerange <00> <ff> endcodespacerange ${pairs.length} beginbfchar\n${pairs.join('\n')}\nendbfchar endcmap`;
    // pdf.js takes a code that has no name for a space.
    const names = [...this.characters]
      .filter(([, { code }]) => code >= FIRST_FREE_CODE)
      .map(([character, { code }]) => `${code}/uni${hex(character.charCodeAt(0), 4)}`);
    return add(
      `<</Type/Font/Subtype/Type1/BaseFont/${this.name}/Encoding<</Differences[${names.join(' ')}]>>/FirstChar 0/LastChar 255/Widths[${widths.join(' ')}]/ToUnicode ${add(stream(map))}>>`,
    );
  }
}

/** A contour is a list of `[x, y]`. A step of six numbers is a Bézier curve. */
function pathOf(contours, ending = '') {
  const operator = (step, i) => (step.length === 6 ? 'c' : 'ml'[Math.sign(i)]);
  return contours
    .map((contour) => contour.map((step, i) => `${numbers(...step)} ${operator(step, i)}`).join(' ') + ending)
    .join(' ');
}

export function rectangle(left, top, width, height) {
  return [
    [left, top],
    [left + width, top],
    [left + width, top + height],
    [left, top + height],
    [left, top],
  ];
}

class PageWriter {
  content = [];
  pictures = [];

  constructor(fonts, width, height) {
    Object.assign(this, { fonts, width, height });
  }

  /**
   * Sets text on the baseline `y`, and returns the x at which it ends. `font` is any name, such as Times-Italic,
   * Courier or Symbol. U+F020 to U+F0FF stand for Symbol's own codes. `width`, in ems, holds for a character from
   * its first use in a font. `angle` is in degrees, anticlockwise.
   */
  text(text, x, y, { font = 'Times-Roman', size = 10, colour = '#000000', width, angle = 0 } = {}) {
    if (!this.fonts.has(font)) this.fonts.set(font, new Font(font, `F${this.fonts.size}`));
    const face = this.fonts.get(font);
    const used = [...text].map((character) => face.use(character, width));
    const cos = Math.cos((angle * Math.PI) / 180);
    const sin = Math.sin((angle * Math.PI) / 180);
    const codes = used.map(({ code }) => hex(code, 2)).join('');
    this.content.push(
      `${rgb(colour)} rg BT /${face.id} ${size} Tf ${numbers(cos, -sin, -sin, -cos, x, y)} Tm <${codes}> Tj ET`,
    );
    return x + size * used.reduce((sum, each) => sum + each.width, 0);
  }

  stroke(contour, { colour = '#000000', width = 0.75 } = {}) {
    this.content.push(`${rgb(colour)} RG ${width} w ${pathOf([contour])} S`);
  }

  line(x1, y1, x2, y2, style) {
    this.stroke(
      [
        [x1, y1],
        [x2, y2],
      ],
      style,
    );
  }

  /** One shape of one or more contours. */
  fill(contours, { colour = '#000000', isEvenOdd = false } = {}) {
    this.content.push(`${rgb(colour)} rg ${pathOf(contours, ' h')} ${isEvenOdd ? 'f*' : 'f'}`);
  }

  /** Confines what `draw` draws to a contour. */
  clip(contour, draw) {
    this.content.push(`q ${pathOf([contour], ' h')} W n`);
    draw();
    this.content.push('Q');
  }

  /** `rows` are lists of `#rrggbb`, from the top down. */
  picture(rows, left, top, width, height) {
    this.content.push(
      `q ${numbers(width, 0, 0, -height, left, top + height)} cm /P${this.pictures.length} Do Q`,
    );
    const kind = '/Subtype/Image/ColorSpace/DeviceRGB/BitsPerComponent 8/Filter/ASCIIHexDecode';
    const data = `${rows.flat().join('').replaceAll('#', '')}>`;
    this.pictures.push(stream(data, `${kind}/Width ${rows[0].length}/Height ${rows.length}`));
  }

  write(add, parent, fonts) {
    const content = add(stream([`1 0 0 -1 0 ${this.height} cm`, ...this.content].join('\n')));
    const pictures = this.pictures.map((picture, i) => `/P${i} ${add(picture)}`).join('');
    const resources = `<</Font ${fonts}/XObject<<${pictures}>>>>`;
    return add(
      `<</Type/Page/Parent ${parent}/MediaBox[0 0 ${this.width} ${this.height}]/Resources${resources}/Contents ${content}>>`,
    );
  }
}

/** The bytes of a PDF with one A4 page for each function, which draws on the page that it is given. */
export function pdfOf(drawings, { width = 595, height = 842 } = {}) {
  const fonts = new Map();
  const pages = [drawings].flat().map((draw) => {
    const page = new PageWriter(fonts, width, height);
    draw(page);
    return page;
  });

  const objects = ['<</Type/Catalog/Pages 2 0 R>>', ''];
  const add = (object) => `${objects.push(object)} 0 R`;
  const fontList = add(`<<${[...fonts.values()].map((font) => `/${font.id} ${font.write(add)}`).join('')}>>`);
  const kids = pages.map((page) => page.write(add, '2 0 R', fontList));
  objects[1] = `<</Type/Pages/Count ${kids.length}/Kids[${kids.join(' ')}]>>`;

  let file = '%PDF-1.4\n';
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [i, object] of objects.entries()) {
    table += `${String(file.length).padStart(10, '0')} 00000 n \n`;
    file += `${i + 1} 0 obj\n${object}\nendobj\n`;
  }
  const trailer = `trailer\n<</Size ${objects.length + 1}/Root 1 0 R>>\nstartxref\n${file.length}\n%%EOF\n`;
  return new TextEncoder().encode(file + table + trailer);
}
