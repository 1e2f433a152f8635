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
  for (let from = 0; sought.size > 0;) {
    const pattern = Object.assign(new RegExp([...sought].join('|'), 'g'), { lastIndex: from });
    const match = pattern.exec(html);
    if (!match) break;
    sought.delete(match[0]);
    from = match.index;
  }
  return names.filter((name) => !sought.has(name));
}

const GREEK = 'U+0370-03FF';

function face(family: string, file: string, descriptors: string): string {
  const [, data] = Object.entries(FILES).find(([path]) => path.endsWith(`/${file}.woff2`))!;
  return `@font-face{font-family:"${family}";${descriptors};src:url(${data}) format("woff2")}`;
}

function descriptors(bold: number | false, italic: boolean): string {
  return `font-weight:${bold || 400};font-style:${italic ? 'italic' : 'normal'}`;
}

/** KaTeX's styles, and the fonts that `html` needs as data URLs. */
export function fontStyles(html: string): string {
  const used = namesIn(html, [...Object.values(KATEX_FONTS).flat(), ...ITALICS]);
  const faces = Object.entries(KATEX_FONTS)
    .filter(([, classes]) => classes.some((name) => used.includes(name)))
    .map(([font]) =>
      face(
        `KaTeX_${font.split('-')[0]}`,
        `KaTeX_${font}`,
        descriptors(/Bold/.test(font) && 700, /Italic/.test(font)),
      ),
    );
  for (const script of /[\u0370-\u03ff]/.test(html) ? ['latin', 'greek'] : ['latin']) {
    for (const style of [
      '400-normal',
      '600-normal',
      ...(ITALICS.some((name) => used.includes(name)) ? ['400-italic'] : []),
    ]) {
      const range = script === 'greek' ? `;unicode-range:${GREEK}` : '';
      faces.push(
        face(
          'IBM Plex Sans',
          `ibm-plex-sans-${script}-${style}`,
          descriptors(style.startsWith('600') && 600, style.endsWith('italic')) + range,
        ),
      );
    }
  }
  const credit =
    '/* KaTeX and its fonts: MIT licence. IBM Plex Sans: © IBM Corp., SIL Open Font License 1.1. */';
  return [credit, ...faces, katexCss.replace(/@font-face\{[^}]*\}/g, '')].join('\n');
}
