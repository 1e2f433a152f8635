// Cuts Markdown, LaTeX or plain text into headings and lines, and each line into words and math.

export interface Fragment {
  readonly isMath: boolean;
  readonly text: string;
}

export interface Piece {
  /** Where it starts in the document, counted from 0. */
  readonly line: number;
  readonly heading?: number;
  /** It is math set off on its own. */
  readonly isDisplay?: boolean;
  /** No blank line stands between it and the piece before. */
  readonly continues?: boolean;
  readonly fragments: readonly Fragment[];
}

const ENVIRONMENTS =
  'equation|align|alignat|flalign|gather|multline|eqnarray|displaymath|math|aligned|split|gathered';
const NO_PARAGRAPH = String.raw`(?:(?!\n[^\S\n]*\n)[^]){0,20000}?`;
const MATH = new RegExp(
  [
    String.raw`\$\$(?<display>[^$]{1,20000})\$\$`,
    String.raw`\\\[(?<bracket>${NO_PARAGRAPH})(?<!\\)\\\]`,
    String.raw`\\begin\{(?<kind>(?:${ENVIRONMENTS})\*?)\}(?<environment>[^]{0,20000}?)\\end\{\k<kind>\}`,
    String.raw`\\\((?<round>${NO_PARAGRAPH})\\\)`,
    String.raw`\$(?<inline>(?:\\.|[^$\\\n])+)\$(?!\d)`,
    String.raw`\\[$\\]`,
    String.raw`\n`,
  ].join('|'),
  'g',
);

/** Rewrites a LaTeX document's markup as Markdown, keeping its math and its line numbers. */
export function latexToMarkdown(source: string): string {
  const blank = (text: string) => text.replace(/[^\n]/g, '');
  const levels: Record<string, string> = {
    chapter: '#',
    section: '#',
    subsection: '##',
    subsubsection: '###',
    paragraph: '###',
  };
  return source
    .replace(/(?<!\\)%.*/g, '')
    .replace(/^[^]*?\\begin\{document\}/, blank)
    .replace(/\\end\{document\}[^]*/, '')
    .replace(
      /\\(chapter|(?:sub){0,2}section|paragraph)\*?\{((?:[^{}]|\{[^{}]*\})*)\}/g,
      (_, kind: string, title: string) => `${levels[kind]} ${title}`,
    )
    .replace(
      /\\(?:label|vspace\*?|hspace\*?|includegraphics(?:\[[^\]]*\])?|title|author|date)\{[^{}]*\}/g,
      '',
    )
    .replace(
      /\\begin\{tabular\}\{(?:[^{}]|\{[^{}]*\})*\}|\\(?:begin|end)\{(?:itemize|enumerate|center|figure|table|tabular|description)\}(?:\[\w+\])?/g,
      '',
    )
    .replace(
      /\\(?:maketitle|noindent|newpage|centering|hline|toprule|midrule|bottomrule|tableofcontents|(?:big|med|small)skip)\b/g,
      '',
    )
    .replace(/\\item\b/g, '-');
}

/** Markup that may stand in the words of any of the formats, as the plain text that it means. */
function plainWords(text: string): string {
  const entities: Record<string, string> = {
    lt: '<',
    gt: '>',
    amp: '&',
    nbsp: ' ',
    le: '≤',
    ge: '≥',
    deg: '°',
    times: '×',
    middot: '·',
    minus: '−',
  };
  return text
    .replace(/<sub>([^<]*)<\/sub>/gi, '_{$1}')
    .replace(/<sup>(st|nd|rd|th)<\/sup>/gi, '$1')
    .replace(/<sup>([^<]*)<\/sup>/gi, '^{$1}')
    .replace(/<\/t[dh]>/gi, '\t')
    .replace(/<\/?(?:[biu]|em|strong|br|span|div|p|table|t[rdh]|thead|tbody)(?:\s[^<>]*)?\/?>/gi, ' ')
    .replace(/&(\w+);/g, (whole, name: string) => entities[name] ?? whole)
    .replace(/\\(?:textbf|textit|emph|underline|texttt|caption)\{([^{}]*)\}/g, '$1')
    .replace(/\\([%&#_*])/g, '$1')
    .replace(/(?<=\d)~(?=\S)/g, ' ');
}

export function piecesOf(source: string): Piece[] {
  const pieces: Piece[] = [];
  let fragments: Fragment[] = [];
  let line = 0;
  let start = 0;
  let copied = 0;
  let continues = false;
  let words = '';

  function endWords(): void {
    if (words) fragments.push({ isMath: false, text: plainWords(words) });
    words = '';
  }

  function endPiece(): boolean {
    endWords();
    const [first] = fragments;
    const [marker = '', hashes] = (first && !first.isMath && /^\s*(#{1,6})\s+/.exec(first.text)) || [];
    if (hashes) fragments[0] = { isMath: false, text: first!.text.slice(marker.length) };
    const hasContent = fragments.some(({ isMath, text }) =>
      isMath ? text.trim() : !/^\s*(```\w*|-{3,}|={3,})?\s*$/.test(text),
    );
    if (hasContent) pieces.push({ line: start, heading: hashes?.length, continues, fragments });
    [fragments, start] = [[], line];
    return hasContent;
  }

  for (const match of `${source}\n`.matchAll(MATH)) {
    const { display, bracket, environment, round, inline } = match.groups!;
    words += source.slice(copied, match.index);
    copied = match.index + match[0].length;
    const block = display ?? bracket ?? environment;
    const span = round ?? inline;
    if (block !== undefined) {
      endPiece();
      pieces.push({ line, isDisplay: true, fragments: [{ isMath: true, text: block }] });
    } else if (span !== undefined) {
      endWords();
      fragments.push({ isMath: true, text: span });
    } else if (match[0] !== '\n') {
      words += match[0] === '\\\\' ? '\t' : match[0];
    }
    line += match[0].split('\n').length - 1;
    if (match[0] === '\n') continues = endPiece();
    else if (block !== undefined) start = line;
  }
  return pieces;
}
