import { Draft, type DraftLine } from '../draft/draft';
import { equationsOf, type Entry } from './equations';
import { Vocabulary } from './names';
import { markdownOf, originalOf } from './original';
import type { Piece } from './pieces';
import { type Token, tokensOf, wordsOf } from './tokens';

/** A line with more words than this is a paragraph, and an `=` in it only mentions a value. */
const MOST_WORDS = 24;
/** A table row, a list item, or the rest of a sentence. */
const CONTINUATION = /^\s*(\||[-*+] |\d+\. |\p{Ll})/u;

/** Writes the pieces of a document, one after another, as prose or as statements. */
export class TextReader {
  readonly draft = new Draft();
  private readonly names: Vocabulary;
  /** The definition last written, if it has no printed value yet. */
  private open: { name: string; line: DraftLine } | undefined;

  constructor(source: string) {
    this.names = new Vocabulary(source);
  }

  read(piece: Piece): void {
    this.draft.origin = { line: piece.line + 1 };
    const tokens = tokensOf(piece.fragments, this.names.isVariable);
    const relations = tokens.filter(({ kind }) => kind === 'relation');
    const wordCount = tokens.filter(
      ({ kind, isText, text }) => kind === 'name' && isText && text.length > 1,
    ).length;
    const isInWords = ({ text, isText }: Token) =>
      text !== ':=' && (wordCount > MOST_WORDS || (isText && text !== '=' && wordCount > 6));
    if (relations.every(isInWords) && !(piece.isDisplay && relations.length)) this.writeWords(piece, tokens);
    else this.writeEquations(piece, tokens, wordCount > 8 && !piece.isDisplay);
  }

  private writeWords(piece: Piece, tokens: readonly Token[]): void {
    const { draft } = this;
    const markdown = markdownOf(piece);
    const hasMath = tokens.some(({ isText, kind }) => !isText && kind !== 'break');
    this.open = undefined;
    if (piece.heading) draft.heading(piece.heading, markdown.replace(/\*\*|__/g, ''));
    else if (piece.isDisplay && hasMath) draft.unread('it has no equals sign', originalOf(piece).trim());
    else if (piece.isDisplay) draft.prose(wordsOf(tokens));
    else draft.prose(markdown, piece.continues && CONTINUATION.test(markdown));
  }

  /** A sentence is kept whole above its equations. Fewer words than that describe them. */
  private writeEquations(piece: Piece, tokens: readonly Token[], isSentence: boolean): void {
    const { entries, leftOver } = equationsOf(piece, tokens, this.names);
    const isDescribed = !isSentence || tokens.some(({ text }) => text === ':=');
    if (!isDescribed) this.draft.prose(markdownOf(piece));
    for (const entry of entries) {
      const words = isDescribed ? entry.words.filter((each) => each && !/^O\.?K\.?$/i.test(each)) : [];
      this.writeEntry(entry, words.join('; '));
    }
    if (isDescribed) this.draft.prose(leftOver.join(' '));
  }

  private writeEntry(entry: Entry, description: string): void {
    const { draft } = this;
    draft.origin = { line: entry.line };
    const line = this.lineFor(entry, description);
    if (entry.withoutValue) draft.placeholder(entry.withoutValue);
    for (const { isCompared, ...claim } of entry.claims) {
      if (isCompared) draft.compared(claim, [line]);
      else draft.notCompared(claim, line);
    }
    this.open = entry.defines ? { name: entry.defines, line } : undefined;
  }

  /** A result straight after its definition goes on the same line. */
  private lineFor({ source, restates, unreadBecause }: Entry, description: string): DraftLine {
    const { draft, open } = this;
    if (unreadBecause) return draft.unread(unreadBecause, source);
    if (!open || restates !== open.name || draft.last !== open.line)
      return draft.statement(source.replace(/\s+/g, ' '), description);
    const [code, note] = open.line.text.split(/ {2}\/\/ (.*)/);
    const words = [note, description].filter(Boolean).join('; ');
    open.line.text = `${code}${source.slice(open.name.length)}${words && `  // ${words}`}`;
    return open.line;
  }
}
