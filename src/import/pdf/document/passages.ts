// What a document says, in reading order: statements with their labels, text, tables and figures.
import type { Figure } from '../figures';
import { keyOf } from '../formula/formula';
import type { Lexicon } from '../formula/lexicon';
import { quoted } from '../formula/quote';
import type { Tokens } from '../formula/tokens';
import { type Rect, union } from '../page/rect';
import type { Producer } from '../producers/producer';
import { type Equation, equationsIn, type Side } from './equations';
import { cellsOf } from './input-tables';
import { extentOf, sizeOf } from './line';
import { withNeighboursSettled } from './neighbours';
import type { Phrase, PhrasedLine } from './phrases';

interface Placed {
  readonly page: number;
  box: Rect;
}

export interface Statement extends Placed {
  readonly kind: 'statement';
  readonly producer: Producer;
  readonly sides: Side[];
  /** The words beside it. */
  readonly words: string[];
  /** The page that its last side is on. */
  lastPage: number;
  /** It is part of a sentence, which is kept whole before it. */
  readonly isMentioned: boolean;
  /** Some of what is printed in it found no place in its formulas. */
  isSpoiled?: boolean;
}

export interface Text extends Placed {
  readonly kind: 'text';
  readonly lines: Tokens[];
  /** Statements were taken from it. */
  holdsMath: boolean;
}

export interface Table extends Placed {
  readonly kind: 'table';
  readonly rows: (readonly Tokens[])[];
}

export type Passage = Statement | Text | Table | (Placed & Figure & { readonly kind: 'figure' });

/** A line with more words than this around its math is a sentence. Fewer are a label. */
const MOST_LABEL_WORDS = 14;
const CONCLUSION = /^(∴|⇒|→|✓|✔|O\.?K|N\.?G|PASS|FAIL)/;
/** How many passages back a row that starts with `=` looks for its beginning. */
const REACH = 4;

/** Without the punctuation that ties them to a formula. A bare number is that of the line. */
function wordsOf(tokens: Tokens): string {
  return quoted(tokens).replace(/^[\s,;.:∴⇒→•–—-]+|[\s,;:=–—-]+$|^\d+$/g, '');
}

function isSame(a: Side | undefined, b: Side | undefined): boolean {
  return !!a?.formula && !!b?.formula && keyOf(a.formula) === keyOf(b.formula);
}

function hasNames({ tokens }: Side): boolean {
  const any = (some: Tokens): boolean =>
    some.some(
      ({ kind, role, sub, parts }) =>
        (kind === 'word' && (role === 'variable' || !!sub)) || !!parts?.some(any),
    );
  return any(tokens);
}

class Collector {
  readonly passages: Passage[] = [];

  constructor(private readonly lexicon: Lexicon) {}

  add(line: PhrasedLine): void {
    const context = { lexicon: this.lexicon, producer: line.producer };
    const found = line.phrases.map((phrase) => ({ phrase, equations: equationsIn(phrase.tokens, context) }));
    if (found.some(({ equations }) => equations.length)) this.addMath(line, found);
    else if (!this.addRow(line)) for (const phrase of line.phrases) this.addText(phrase, line.page);
  }

  private get recent(): Passage[] {
    return this.passages.slice(-REACH).reverse();
  }

  private addMath(
    line: PhrasedLine,
    found: readonly { phrase: Phrase; equations: readonly Equation[] }[],
  ): void {
    const items = found.flatMap(({ phrase: { tokens }, equations }) => [
      ...equations.flatMap((equation, i) => [
        tokens.slice(equations[i - 1]?.end ?? 0, equation.start),
        equation,
      ]),
      tokens.slice(equations.at(-1)?.end ?? 0),
    ]);
    const words = items
      .flatMap((item) => ('sides' in item ? [] : item))
      .filter(({ kind }) => kind === 'word');
    const isMentioned =
      found.some(({ phrase, equations }) => equations.length > 0 && isSentence(phrase, equations)) &&
      words.length > 5;
    if (isMentioned) for (const { phrase } of found) this.addText(phrase, line.page, true);
    // Labels come before their formulas, unless the line starts with a formula.
    const labelsLead = items.some(
      (item, i) => !('sides' in item) && wordsOf(item) && !items.slice(0, i).some((each) => 'sides' in each),
    );
    const waiting: string[] = [];
    let last: Statement | undefined;
    for (const item of items) {
      if ('sides' in item) {
        last = this.addStatement(item.sides, line, isMentioned);
        last?.words.push(...waiting.splice(0));
      } else if (!isMentioned && item.length) {
        // More numbers after a bare one are the rest of a row, of a matrix or a table.
        if (
          last &&
          last.sides.at(-1)?.formula?.kind === 'number' &&
          item.every(({ kind, role }) => kind !== 'word' && role !== 'prose') &&
          item[0]?.kind === 'number'
        )
          last.isSpoiled = true;
        const trails = last && (!labelsLead || /^[([]/.test(wordsOf(item)) || CONCLUSION.test(quoted(item)));
        if (wordsOf(item)) (trails ? last?.words : waiting)?.push(wordsOf(item));
      }
    }
    last?.words.push(...waiting);
  }

  /** A row that starts with its sign, or says the same name again, goes on from the statement above. */
  private addStatement(
    sides: readonly Side[],
    { page, producer }: PhrasedLine,
    isMentioned: boolean,
  ): Statement | undefined {
    const [head, ...rest] = sides;
    const box = extentOf(sides.flatMap(({ tokens }) => tokens));
    const above = this.recent.find(
      (each): each is Statement =>
        each.kind === 'statement' && each.box.left < box.right && box.left < each.box.right + 40,
    );
    const end = above?.sides.at(-1);
    const isUnfinished =
      !!end &&
      !!above &&
      above.sides.length > 1 &&
      (hasNames(end) || end.formula?.kind === 'operator' || end.formula?.kind === 'call');
    const isRestated =
      isSame(head, above?.sides[0]) &&
      isUnfinished &&
      !rest.some(hasNames) &&
      rest[0]?.sign === '=' &&
      above.sides[1]?.sign === '=';
    const isSubstituted =
      !!above &&
      sides.length === 2 &&
      above.sides.length === 2 &&
      rest[0]?.sign !== '=' &&
      rest[0]?.sign === end?.sign &&
      !sides.some(hasNames) &&
      above.sides.some(hasNames);
    const goesOn = !head?.tokens.length || isRestated || isSubstituted;
    if (above && goesOn && !producer.isWorksheet) {
      if (!isSubstituted) above.sides.push(...rest);
      if (above.page === page) above.box = union([above.box, box]);
      above.lastPage = page;
      return above;
    }
    if (!sides.some(({ tokens }) => tokens.length)) return undefined;
    const statement: Statement = {
      kind: 'statement',
      page,
      box,
      producer,
      sides: [...sides],
      words: [],
      lastPage: page,
      isMentioned,
    };
    this.passages.push(statement);
    return statement;
  }

  private addRow({ phrases, page }: PhrasedLine): boolean {
    const last = this.passages.at(-1);
    const box = union(phrases.map((phrase) => phrase.box));
    const cells = phrases.flatMap(({ tokens }) => (phrases.length > 2 ? cellsOf(tokens) : [tokens]));
    const isBelow =
      last?.kind === 'table' && last.page === page && box.top - last.box.bottom < 2 * sizeOf(cells.flat());
    if (isBelow && cells.length === last.rows[0]?.length) {
      last.rows.push(cells);
      last.box = union([last.box, box]);
    } else if (cells.length > 2 || (cells.length === 2 && cells[1]?.[0]?.kind === 'number'))
      this.passages.push({ kind: 'table', page, box, rows: [cells] });
    else return false;
    return true;
  }

  private addText({ tokens, box }: Phrase, page: number, holdsMath = false): void {
    const near = this.recent.filter(
      (each) => each.page === page && Math.abs(box.top - each.box.bottom) < 0.75 * sizeOf(tokens),
    );
    const paragraph = near.find(
      (each): each is Text => each.kind === 'text' && continuesText(each, tokens, box),
    );
    const last = this.passages.at(-1);
    if (paragraph) {
      paragraph.lines.push(tokens);
      paragraph.box = union([paragraph.box, box]);
      paragraph.holdsMath ||= holdsMath;
    } else if (
      CONCLUSION.test(quoted(tokens)) &&
      tokens.length < MOST_LABEL_WORDS &&
      last?.kind === 'statement'
    )
      last.words.push(wordsOf(tokens));
    else this.passages.push({ kind: 'text', page, box, lines: [tokens], holdsMath });
  }
}

function isSentence({ tokens }: Phrase, equations: readonly Equation[]): boolean {
  const count = (from: number | undefined, to?: number) =>
    tokens.slice(from, to).filter(({ kind }) => kind === 'word').length;
  const stretches = [
    ...equations.map(({ start }, i) => count(equations[i - 1]?.end ?? 0, start)),
    count(equations.at(-1)?.end),
  ];
  const total = stretches.reduce((sum, each) => sum + each, 0);
  const goesOn =
    (stretches.at(-1) ?? 0) > 1 &&
    (stretches[0] ?? 0) > 1 &&
    !/^[([∴⇒→]/.test(tokens[equations.at(-1)?.end ?? 0]?.text ?? '');
  return total > MOST_LABEL_WORDS || goesOn;
}

function continuesText({ lines, box: above }: Text, tokens: Tokens, box: Rect): boolean {
  const last = lines.at(-1) ?? [];
  const em = sizeOf(tokens);
  const isAlike = Math.abs(sizeOf(last) - em) < 0.05 * em && last.at(-1)?.isBold === tokens[0]?.isBold;
  const startsItem = /^([•–-] |\(?(\d+|[a-z]|[ivx]+)[.)] |\[)/.test(quoted(tokens));
  const isFull = extentOf(last).right > box.right - 6 * em || /^\p{Ll}/u.test(quoted(tokens));
  return isAlike && !startsItem && isFull && Math.abs(box.left - above.left) < 2 * em;
}

export function passagesOf(
  lines: readonly PhrasedLine[],
  figures: readonly (Placed & Figure)[],
  lexicon: Lexicon,
): Passage[] {
  const collector = new Collector(lexicon);
  let next = 0;
  const addFiguresAbove = (page: number, top: number) => {
    for (
      let figure = figures[next];
      figure && (figure.page - page || figure.box.bottom - top) < 0;
      figure = figures[++next]
    )
      collector.passages.push({ ...figure, kind: 'figure' });
  };
  for (const line of lines) {
    addFiguresAbove(line.page, line.phrases[0]?.box.bottom ?? 0);
    collector.add(line);
  }
  addFiguresAbove(Infinity, 0);
  return withNeighboursSettled(collector.passages);
}
