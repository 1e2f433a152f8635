import { Sheet } from '../../engine';
import { UNREAD } from '../../language/markers';
import { findUnit } from '../../units/catalogue';
import { Draft, type ImportedSheet } from '../draft/draft';
import { Unreadable } from '../draft/terms';
import { type Chain, chunksOf, readChunk } from './chains';
import { Vocabulary } from './names';
import { latexToMarkdown, type Piece, piecesOf } from './pieces';
import { statementsOf, type Written } from './statements';
import { type Token, tokensOf, wordsOf } from './tokens';

/** A line with more words than this is a paragraph, and an `=` in it only mentions a value. */
const MOST_WORDS = 24;

function markdownOf({ fragments }: Piece): string {
  const scripts = (text: string) => text.replace(/(\p{L}+)([_^]\{[^{}]*\})/gu, '$\\mathrm{$1}$2$$');
  return fragments.map(({ isMath, text }) => (isMath ? `$${text.trim()}$` : scripts(text))).join('');
}

function originalOf({ fragments }: Piece): string {
  return fragments.map(({ isMath, text }) => (isMath && fragments.length > 1 ? `$${text}$` : text)).join('');
}

class TextReader {
  readonly draft = new Draft();
  private readonly names: Vocabulary;
  /** The name that the draft's last line defines, if that line has no printed value yet. */
  private open: string | undefined;

  constructor(source: string) {
    this.names = new Vocabulary(source);
  }

  read(piece: Piece): void {
    const { draft } = this;
    draft.origin = piece.line;
    const tokens = tokensOf(piece.fragments, this.names.isVariable);
    const relations = tokens.filter(({ kind }) => kind === 'relation');
    const wordCount = tokens.filter(
      ({ kind, isText, text }) => kind === 'name' && isText && text.length > 1,
    ).length;
    const isInWords = ({ text, isText }: Token) =>
      text !== ':=' && (wordCount > MOST_WORDS || (isText && text !== '=' && wordCount > 6));
    if (relations.every(isInWords) && !(piece.isDisplay && relations.length)) {
      this.open = undefined;
      if (piece.heading) draft.heading(piece.heading, markdownOf(piece).replace(/\*\*|__/g, ''));
      else if (piece.isDisplay && tokens.some(({ isText, kind }) => !isText && kind !== 'break'))
        draft.unread('it has no equals sign', originalOf(piece));
      else if (piece.isDisplay) draft.prose(wordsOf(tokens));
      else
        draft.prose(
          markdownOf(piece),
          piece.continues && /^\s*(\||[-*+] |\d+\. |\p{Ll})/u.test(markdownOf(piece)),
        );
    } else {
      this.readEquations(piece, tokens, wordCount > 8 && !piece.isDisplay);
    }
  }

  /** In `VERTICAL LOAD = 5 kip` the last word is no symbol. */
  private isLabel({ terms: [first], relations }: Chain, wordsBefore: string): boolean {
    const isWord = /^[A-Za-z]{3,}$/.test(first!.text) && !this.names.isVariable(first!.text);
    return isWord && relations[0] !== ':=' && /\p{L}$/u.test(wordsBefore);
  }

  private readEquations(piece: Piece, tokens: readonly Token[], isSentence: boolean): void {
    const results: (Written & { words: string[] })[] = [];
    let before: string[] = [];
    let leader: (typeof results)[number] | undefined;
    const unread = (reason: string, text: string, defines?: string) => {
      results.push({ source: `${UNREAD} (${reason}): ${[...before, text].join(' ')}`, words: [] });
      if (defines) results.push({ source: `${defines} := ?`, words: [] });
      if (defines)
        this.names.defined.set(defines.replace(/\(.*/, ''), {
          isFunction: defines.includes('('),
        });
      [before, leader] = [[], undefined];
    };
    const chunks = chunksOf(tokens, this.names);
    for (const chunk of chunks) {
      let lead = '';
      for (const found of readChunk(chunk, this.names)) {
        if (found.kind === 'words') {
          lead = found.text;
          before.push(found.text);
          continue;
        }
        if (found.kind === 'unread') {
          unread(found.reason, chunks.length === 1 ? originalOf(piece) : found.text, found.defines);
          continue;
        }
        try {
          if (this.isLabel(found.chain, lead)) throw new Unreadable('the left side is a label, not a symbol');
          const written = statementsOf(found.chain, this.names).map((each) => ({
            ...each,
            words: [] as string[],
          }));
          // Words between two equations describe the first, unless they lead straight into the second.
          const own = (lead && !lead.endsWith(')')) || !leader ? before.splice(leader ? -1 : 0) : [];
          leader?.words.push(...before);
          leader = written.findLast(({ source }) => source.startsWith('check ')) ?? written[0]!;
          leader.words.push(...own);
          results.push(...written);
          before = [];
        } catch (thrown) {
          if (!(thrown instanceof Unreadable)) throw thrown;
          unread(
            thrown.message,
            found.chain.terms.map(({ text }, i) => `${found.chain.relations[i - 1] ?? ''} ${text}`).join(' '),
          );
        }
        lead = '';
      }
    }
    leader?.words.push(...before.splice(0));
    const isDescribed = !isSentence || tokens.some(({ text }) => text === ':=');
    if (!isDescribed) this.draft.prose(markdownOf(piece));
    for (const result of results)
      this.write(
        result,
        isDescribed ? result.words.filter((words) => words && !/^O\.?K\.?$/i.test(words)).join('; ') : '',
      );
    if (isDescribed && before.join('')) this.draft.prose(before.join(' '));
  }

  /** A result straight after its definition goes on the same line. */
  private write({ source, defines, restates }: Written, description: string): void {
    const { draft } = this;
    if (restates && restates === this.open && !draft.last.startsWith('>')) {
      const [code, note] = draft.last.split(/ {2}\/\/ (.*)/);
      const words = [note, description].filter(Boolean).join('; ');
      draft.replaceLast(`${code}${source.slice(restates.length)}${words && `  // ${words}`}`);
    } else {
      draft.statement(source.replace(/\s+/g, ' '), description);
    }
    this.open = defines;
  }
}

/** Tools that read PDFs often leave a result's unit, or the `x :=` before a formula, just outside its display. */
function rejoined(pieces: readonly Piece[]): Piece[] {
  const joined: Piece[] = [];
  for (const piece of pieces) {
    const last = joined.at(-1);
    const [end, [first]] = [last?.fragments.at(-1)!.text ?? '', piece.fragments];
    const isUnit =
      last?.isDisplay && /\d\s*$/.test(end) && piece.fragments.length === 1 && findUnit(first!.text.trim());
    const isFormula = piece.isDisplay && /=\s*$/.test(end) && !first!.text.includes('=');
    if (isUnit || isFormula)
      joined[joined.length - 1] = {
        ...last!,
        fragments: [...last!.fragments, { ...first!, text: ` ${first!.text}` }],
      };
    else joined.push(piece);
  }
  return joined;
}

/** Switches off any line that the language itself rejects, so that only true findings are left as errors. */
function withoutBrokenLines(draft: ImportedSheet): ImportedSheet {
  const broken = new Sheet(draft.text).nodes.filter(
    ({ parsed }) => parsed.statement.kind === 'broken' && parsed.diagnostics[0]!.code !== 'placeholder',
  );
  const [lines, origins] = [draft.text.split('\n'), [...draft.origins]];
  for (const { line, block, parsed } of broken.toReversed()) {
    const head = block.defines ? [`${block.text.split(' := ')[0]} := ?`] : [];
    const reason = parsed.diagnostics[0]!.message.replaceAll('`', '').split('. ')[0]!.replace(/\.$/, '');
    lines.splice(
      line - 1,
      block.lineCount,
      ...block.text.split('\n').map((each) => `${UNREAD} (${reason}): ${each}`),
      ...head,
    );
    origins.splice(line - 1, 0, ...head.map(() => origins[line - 1]!));
  }
  return { ...draft, text: lines.join('\n'), origins };
}

/** A draft worksheet from a calculation in Markdown with LaTeX, in LaTeX, or in plain text. */
export function importText(source: string, fileName: string): ImportedSheet {
  const isLatex = /\.tex$/i.test(fileName) || /\\(documentclass|begin\{document\})/.test(source);
  const reader = new TextReader(source);
  for (const piece of rejoined(piecesOf(isLatex ? latexToMarkdown(source) : source))) reader.read(piece);
  const title = (isLatex && /\\title\{([^{}]*)\}/.exec(source)?.[1]) || fileName.replace(/\.[^.]*$/, '');
  return withoutBrokenLines(reader.draft.finish({ title, source: fileName }));
}
