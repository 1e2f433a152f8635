import { type Entry, isStatement, type Statement } from './entries';
import { equationsOf } from './equations';
import { isRow, isRule } from './layout';
import { decimalMarkOf, Vocabulary } from './names';
import { markdownOf, originalOf } from './original';
import type { Fragment, Piece } from './pieces';
import { withEqualsSigns } from './rows';
import { isRelation, type Token, tokensOf, wordsOf } from './tokens';

/** A line with more words than this is a paragraph, and an `=` in it only mentions a value. */
const MOST_WORDS = 24;
const MOST_IN_DESCRIPTION = 6;
/** A short line in capitals. */
const TITLE = /^\s*\p{Lu}{2}[^\p{Ll}\t$|]{3,60}(?<![,.\s])\s*$/u;
/** A table row, a list item, or the rest of a sentence. */
const CONTINUATION = /^\s*(\||[-*+] |\d+\. |\p{Ll})/u;

/** The bars of a Markdown table part cells as tabs do. */
function fragmentsOf(piece: Piece): readonly Fragment[] {
  if (!isRow(piece)) return piece.fragments;
  return piece.fragments.map((each) =>
    each.isMath ? each : { ...each, text: each.text.replaceAll('|', '\t') },
  );
}

/** Reads the pieces of a document, one after another, as words or as statements. */
export class TextReader {
  readonly entries: Entry[] = [];
  private readonly names: Vocabulary;
  /** Whether the last two entries are the head of a table and the rule beneath it. */
  private isUnderHead = false;

  constructor(source: string) {
    this.names = new Vocabulary(decimalMarkOf(source));
  }

  read(piece: Piece): void {
    const typed = tokensOf(fragmentsOf(piece), this.names.isVariable);
    const wordCount = typed.filter(
      ({ kind, isText, text }) => kind === 'name' && isText && text.length > 1,
    ).length;
    const mayBeRow = !piece.isDisplay && !piece.heading && wordCount <= MOST_WORDS;
    const tokens = mayBeRow ? withEqualsSigns(typed, this.names) : typed;
    const relations = tokens.filter(isRelation);
    const hasVerdict = tokens.some(({ text }) => /^(OK|NG)$/.test(text));
    const isInWords = ({ text, isText }: Token) =>
      text !== ':=' && (wordCount > MOST_WORDS || (isText && text !== '=' && wordCount > 6 && !hasVerdict));
    const hasCells = tokens.some(({ text }) => text === '\t');
    if (relations.every(isInWords) && !(piece.isDisplay && relations.length)) this.addWords(piece, tokens);
    else this.addEquations(piece, tokens, wordCount > 8 && !piece.isDisplay && !hasCells);
    this.isUnderHead = isRow(piece) && isRule(piece) && !isStatement(this.entries.at(-2));
  }

  private addProse({ line, continues: isAdjacent }: Piece, markdown: string): void {
    const continues = isAdjacent && CONTINUATION.test(markdown);
    if (markdown.trim()) this.entries.push({ kind: 'words', line: line + 1, markdown, continues });
  }

  private addWords(piece: Piece, tokens: readonly Token[]): void {
    const { heading, isDisplay } = piece;
    const line = piece.line + 1;
    const markdown = markdownOf(piece);
    if (heading) {
      this.entries.push({ kind: 'words', line, heading, markdown: markdown.replace(/\*\*|__/g, '') });
    } else if (!isDisplay) {
      this.addProse(piece, markdown);
      if (tokens.some(({ text }) => text === '=')) this.addMentions(piece, tokens);
    } else if (tokens.some(({ isText, kind }) => !isText && kind !== 'break')) {
      const unread = { reason: 'it has no equals sign', text: originalOf(piece).trim() };
      this.entries.push({ kind: 'statement', line, description: '', unread });
    } else {
      this.addProse(piece, wordsOf(tokens));
    }
  }

  /** They are read apart from the document, since they define nothing unless a formula needs them. */
  private addMentions(piece: Piece, tokens: readonly Token[]): void {
    const { statements } = equationsOf(piece, tokens, new Vocabulary(this.names.decimalMark));
    const mentions = statements.filter(({ isInput, label }) => isInput && !label);
    this.entries.push(
      ...mentions.map((each) => ({ ...each, description: '', isMention: true, isGuess: true })),
    );
  }

  /** A sentence is kept whole above its equations. Fewer words than that describe them. */
  private addEquations(piece: Piece, tokens: readonly Token[], isSentence: boolean): void {
    const { statements, leftOver } = equationsOf(piece, tokens, this.names);
    if (statements.length === 0 && !piece.isDisplay) return this.addProse(piece, markdownOf(piece));
    if (this.isUnderHead) this.entries.splice(-2);
    const words = [...statements.map(({ description }) => description), ...leftOver].join(' ').split(/\s+/);
    const isDescribed =
      !isSentence || words.length <= MOST_IN_DESCRIPTION || tokens.some(({ text }) => text === ':=');
    if (!isDescribed) this.addProse(piece, markdownOf(piece));
    else if (statements.length > 0) this.promoteTitle();
    for (const statement of statements)
      this.addStatement(isDescribed ? statement : { ...statement, description: '' });
    if (isDescribed) this.addProse(piece, leftOver.join(' '));
  }

  /** Plain text has no other way to mark a heading than capitals above its equations. */
  private promoteTitle(): void {
    const last = this.entries.at(-1);
    if (last?.kind !== 'words' || last.heading || !TITLE.test(last.markdown)) return;
    this.entries[this.entries.length - 1] = {
      ...last,
      heading: 2,
      markdown: last.markdown.replace(/:\s*$/, ''),
    };
  }

  /** A result straight after its definition goes on the same line. */
  private addStatement(statement: Statement): void {
    const last = this.entries.at(-1);
    const isOpen =
      isStatement(last) && last.head !== undefined && !last.print && !last.isInput && !last.isVoid;
    if (!isOpen || statement.restates !== last.head) {
      this.entries.push(statement);
      return;
    }
    const description = [last.description, statement.description].filter(Boolean).join('; ');
    this.entries[this.entries.length - 1] = { ...last, description, print: statement.print };
  }
}
