// The programs whose prints we know, each recognised by what it draws. A PDF's own properties name only the driver.
import { drawnSigns } from '../layout/drawn-signs';
import type { Glyph, Page } from '../page/marks';
import { familyOf, worksheetProse } from './fonts';
import type { Producer, Role } from './producer';

const PRIME_UNIT = '#00008b';
const PRIME_CONSTANT = '#556b2f';
const SMATH_UNIT = '#0000ff';
const CALCPAD_VARIABLES = ['#0066dd', '#0066cc'];
const CALCPAD_UNIT = '#008866';

const MATH_FONT = /^(CM(MI|SY|EX)|LMMath|MathJax|MJX|KaTeX|OpenSymbol|[rn]?[tp]x(mi|sy))|Math/i;
const MATH_ITALIC = /[\u{1D434}-\u{1D467}\u{1D6E2}-\u{1D71B}ℎ]/u;

const isSymbolFont = ({ font }: Glyph) => /^Symbol/i.test(font.name);

/** The colons of Mathcad 15's `:=`, which it draws as two glyphs of Symbol. */
function symbolDefiners({ glyphs }: Page): Glyph[] {
  const isColon = (glyph: Glyph) => glyph.text === '\uf03a' || (glyph.text === ':' && isSymbolFont(glyph));
  return glyphs.filter((glyph, i) => isColon(glyph) && /[=\uf03d]/.test(glyphs[i + 1]?.text ?? ''));
}

const PRIME: Producer = {
  name: 'Mathcad Prime',
  // Word has `≔` too, in a font that keeps its name.
  recognizes: ({ glyphs }) =>
    glyphs.some(({ text, font }) => text === '≔' && !/Cambria|KaTeX|Latin|STIX|MathJax|MJX/i.test(font.name)),
  rolesOn({ glyphs }) {
    const definers = glyphs.filter(({ text }) => text === '≔');
    const prose = worksheetProse(glyphs, definers);
    return (glyph) => {
      if (prose.has(glyph)) return 'prose';
      if (glyph.colour === PRIME_CONSTANT) return 'variable';
      return glyph.colour === PRIME_UNIT ? 'unit' : 'plain';
    };
  },
  isWorksheet: true,
  isComputed: true,
  isMathcad: true,
  indexDrop: 0.42,
  closesPrograms: true,
};

const MATHCAD_15: Producer = {
  name: 'Mathcad 15',
  recognizes: (page) => symbolDefiners(page).length > 0,
  rolesOn(page) {
    const prose = worksheetProse(page.glyphs, symbolDefiners(page));
    return (glyph) => (prose.has(glyph) ? 'prose' : 'plain');
  },
  isWorksheet: true,
  isComputed: true,
  isMathcad: true,
  largestScript: 1.02,
  indexDrop: 0.49,
};

const SMATH: Producer = {
  name: 'SMath Studio',
  recognizes: (page) => drawnSigns(page).some(({ text }, i, all) => text === ':' && all[i + 1]?.text === '='),
  rolesOn({ glyphs }) {
    const isCourier = ({ font }: Glyph) => /courier|mono|consol/i.test(font.name);
    const prose = worksheetProse(glyphs, []);
    const hasItalics = glyphs.some(({ isItalic }) => isItalic);
    const hasCourier = glyphs.some(isCourier);
    return (glyph) => {
      if (hasCourier ? !isCourier(glyph) : prose.has(glyph)) return 'prose';
      if (glyph.isItalic) return 'variable';
      if (glyph.colour === SMATH_UNIT) return 'unit';
      return hasItalics ? 'upright' : 'plain';
    };
  },
  isWorksheet: true,
  isComputed: true,
  largestScript: 1.02,
  indexDrop: 0.6,
  drawsOperators: true,
};

const isCalcpadVariable = ({ colour, isItalic }: Glyph) => isItalic && CALCPAD_VARIABLES.includes(colour);

const CALCPAD: Producer = {
  name: 'Calcpad',
  recognizes: ({ glyphs }) => glyphs.some(isCalcpadVariable),
  rolesOn({ glyphs }) {
    // The sign after a variable is in the font of the math, which need not be that of the variable.
    const signs = glyphs.filter(
      ({ text }, i) => text === '=' && glyphs.slice(Math.max(0, i - 2), i).some(isCalcpadVariable),
    );
    const fonts = signs.map(({ font }) => familyOf(font)).sort();
    const variable = glyphs.find(isCalcpadVariable);
    const families = new Set([fonts[Math.floor(fonts.length / 2)], variable && familyOf(variable.font)]);
    return (glyph) => {
      if (isCalcpadVariable(glyph)) return 'variable';
      if (glyph.colour === CALCPAD_UNIT) return 'unit';
      const isMath = families.has(familyOf(glyph.font)) || /[(){|√∫∑∏∈≤≥≠≡←∧∨]/.test(glyph.text);
      return isMath ? 'upright' : 'prose';
    };
  },
  isWorksheet: false,
  isComputed: true,
  largestScript: 1.12,
};

function typesetRole(glyph: Glyph): Role {
  if (MATH_ITALIC.test(glyph.text)) return 'variable';
  if (!MATH_FONT.test(glyph.font.name)) return glyph.isItalic ? 'variable' : 'plain';
  return glyph.isItalic ? 'variable' : 'upright';
}

/** TeX, KaTeX, MathJax, Word's equations, and math that is simply typed. */
export const TYPESET: Producer = {
  name: 'Typeset math',
  recognizes: ({ glyphs }) => glyphs.some(({ text, font }) => text === '=' && MATH_FONT.test(font.name)),
  rolesOn: () => typesetRole,
  isWorksheet: false,
  isComputed: false,
};

const PRODUCERS = [PRIME, MATHCAD_15, SMATH, CALCPAD];

/** A package may hold prints of several programs. A page with no sign of its own is like the one before. */
export function producerOf(page: Page, previous: Producer): Producer {
  const known = PRODUCERS.find((producer) => producer.recognizes(page));
  if (known) return known;
  const isPrime = previous === PRIME && page.glyphs.some(({ font }) => /Mathcad/.test(font.name));
  return !isPrime && TYPESET.recognizes(page) ? TYPESET : previous;
}
