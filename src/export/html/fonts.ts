// A report must look the same offline, so it carries its fonts: only those that it uses, to keep it small.
import katexCss from 'katex/dist/katex.min.css?raw';

const FILES = import.meta.glob<string>(
  [
    '../../../node_modules/katex/dist/fonts/*.woff2',
    '../../../node_modules/@fontsource/ibm-plex-sans/files/ibm-plex-sans-{latin,greek}-{400-normal,400-italic,600-normal}.woff2',
  ],
  { query: '?inline', import: 'default', eager: true },
);

/** For each KaTeX font, the classes in its output that call for it. */
const KATEX_FONTS: Record<string, string[]> = {
  'Main-Regular': ['class="katex"'],
  'Main-Italic': ['mathit', 'textit'],
  'Main-Bold': ['mathbf', 'textbf'],
  'Main-BoldItalic': ['textbf textit'],
  'Math-Italic': ['mathnormal'],
  'Math-BoldItalic': ['boldsymbol'],
  'Size1-Regular': ['delimsizing size1', 'delim-size1', 'small-op'],
  'Size2-Regular': ['delimsizing size2', 'large-op'],
  'Size3-Regular': ['delimsizing size3'],
  'Size4-Regular': ['delimsizing size4', 'delim-size4'],
  'AMS-Regular': ['amsrm', 'mathbb', 'textbb'],
  'Caligraphic-Regular': ['mathcal'],
  'Fraktur-Regular': ['mathfrak', 'textfrak'],
  'SansSerif-Regular': ['mathsf', 'textsf'],
  'Script-Regular': ['mathscr', 'textscr'],
  'Typewriter-Regular': ['mathtt', 'texttt'],
};

const ITALICS = ['<em>', 'font-style="italic"'];

/** Those of `names` that stand in `html`. It takes one pass, since a long report has megabytes of markup. */
function namesIn(html: string, names: readonly string[]): string[] {
  const sought = new Set(names.toSorted((a, b) => b.length - a.length));
  let from = 0;
  while (sought.size > 0) {
    const pattern = new RegExp([...sought].join('|'), 'g');
    pattern.lastIndex = from;
    const match = pattern.exec(html);
    if (!match) break;
    sought.delete(match[0]);
    from = match.index;
  }
  return names.filter((name) => !sought.has(name));
}

const GREEK = 'U+0370-03FF';

function face(family: string, file: string, descriptors: string): string {
  const data = Object.entries(FILES).find(([path]) => path.endsWith(`/${file}.woff2`))?.[1];
  if (!data) throw new Error(`The font ${file} is missing from the build.`);
  return `@font-face{font-family:"${family}";${descriptors};src:url(${data}) format("woff2")}`;
}

function descriptors(weight: number, style: string): string {
  return `font-weight:${weight};font-style:${style}`;
}

function katexFace(font: string): string {
  const weight = font.includes('Bold') ? 700 : 400;
  const style = font.includes('Italic') ? 'italic' : 'normal';
  return face(`KaTeX_${font.split('-')[0]}`, `KaTeX_${font}`, descriptors(weight, style));
}

function plexFace(script: string, weight: number, style: string): string {
  const range = script === 'greek' ? `;unicode-range:${GREEK}` : '';
  return face(
    'IBM Plex Sans',
    `ibm-plex-sans-${script}-${weight}-${style}`,
    descriptors(weight, style) + range,
  );
}

/** KaTeX's styles, and the fonts that `html` needs as data URLs. */
export function fontStyles(html: string): string {
  const used = namesIn(html, [...Object.values(KATEX_FONTS).flat(), ...ITALICS]);
  const usesAny = (names: readonly string[]) => names.some((name) => used.includes(name));
  const faces = Object.entries(KATEX_FONTS)
    .filter(([, classes]) => usesAny(classes))
    .map(([font]) => katexFace(font));
  const scripts = /[\u0370-\u03ff]/.test(html) ? ['latin', 'greek'] : ['latin'];
  for (const script of scripts) {
    faces.push(plexFace(script, 400, 'normal'), plexFace(script, 600, 'normal'));
    if (usesAny(ITALICS)) faces.push(plexFace(script, 400, 'italic'));
  }
  const credit =
    '/* KaTeX and its fonts: MIT licence. IBM Plex Sans: © IBM Corp., SIL Open Font License 1.1. */';
  return [credit, ...faces, katexCss.replace(/@font-face\{[^}]*\}/g, '')].join('\n');
}
