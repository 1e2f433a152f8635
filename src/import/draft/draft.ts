import { Sheet } from '../../engine';
import { UNREAD } from '../../language/markers';
import type { ImportedSheet } from '../format';
import type { Claim, Origin } from './origin';

/** One line of a draft. It keeps its identity while others are put in above it. */
export interface DraftLine {
  text: string;
  readonly origin: Origin | undefined;
}

function spaced(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, ' ');
}

export function oneLine(text: string): string {
  return spaced(text).trim();
}

function unreadText(reason: string, original: string): string {
  return `${UNREAD} (${oneLine(reason)}): ${original}`;
}

function placeholderText(head: string): string {
  return `${head} := ?`;
}

/** A worksheet being written line by line. Words from the document can never become statements. */
export class Draft {
  readonly attachments = new Map<string, Uint8Array>();
  /** The place in the original that is being read. */
  origin: Origin | undefined;
  private lines: DraftLine[] = [];
  private readonly claims: { claim: Claim; lines: readonly DraftLine[]; isCompared: boolean }[] = [];

  /** Gives the statement's first line. */
  statement(source: string, description = ''): DraftLine {
    const note = oneLine(description);
    const [text = '', ...rest] = (note ? `${source}  // ${note}` : source).split('\n');
    const { origin } = this;
    const first = { text, origin };
    this.lines.push(first);
    for (const each of rest) this.lines.push({ text: each, origin });
    return first;
  }

  /** Lines of our own, which come from nowhere in the original. */
  prepend(texts: readonly string[]): void {
    this.lines.unshift(...texts.map((text) => ({ text, origin: undefined })));
  }

  get last(): DraftLine | undefined {
    return this.lines.at(-1);
  }

  gap(): void {
    if (this.last?.text) this.statement('');
  }

  heading(level: number, text: string): void {
    this.gap();
    this.statement(`${'#'.repeat(Math.min(3, level))} ${oneLine(text)}`);
  }

  /** `text` is Markdown. With `continues` it joins the paragraph above. */
  prose(text: string, continues = false): void {
    if (!oneLine(text)) return;
    if (this.last?.text.startsWith('>') && !continues) this.statement('>');
    const inert = oneLine(text).replace(/\$[^$]*\$|\{\{/g, (match) => (match === '{{' ? '\\{\\{' : match));
    this.statement(`> ${inert}`);
  }

  /** Keeps what could not be read. */
  unread(reason: string, original: string): DraftLine {
    return this.statement(unreadText(reason, spaced(original).trimStart()));
  }

  /** Leaves a name, or a function such as `f(x)`, without a value, so that no use of it goes on quietly. */
  placeholder(head: string): void {
    this.statement(placeholderText(head));
  }

  /** Records a result of the original, which the statements that start at `lines` compute. */
  compared(claim: Claim, lines: readonly DraftLine[]): void {
    this.claims.push({ claim, lines, isCompared: true });
  }

  /** Records a result of the original that nothing in the sheet is compared with. */
  notCompared(claim: Claim, line?: DraftLine): void {
    this.claims.push({ claim, lines: line ? [line] : [], isCompared: false });
  }

  /** Marks as unread any statement that the language itself rejects, so that only true findings are left as errors. */
  switchOffBroken(): void {
    // Settings come first, so that no line of the draft is taken for them.
    const head = ['---', '---'];
    const sheet = new Sheet([...head, ...this.lines.map(({ text }) => text)].join('\n').trimEnd() + '\n');
    const placeholders = new Map<DraftLine | undefined, string>();
    for (const { line, block, parsed } of sheet.nodes) {
      const [mistake] = parsed.diagnostics;
      if (parsed.statement.kind !== 'broken' || !mistake || mistake.code === 'placeholder') continue;
      const reason = mistake.message.replaceAll('`', '').replace(/\.( [^]*)?$/, '');
      const start = line - 1 - head.length;
      const broken = this.lines.slice(start, start + block.lineCount);
      for (const each of broken) each.text = unreadText(reason, each.text);
      if (block.defines) placeholders.set(broken.at(-1), placeholderText(block.text.replace(/ := [^]*/, '')));
    }
    this.lines = this.lines.flatMap((line) => {
      const text = placeholders.get(line);
      return text ? [line, { text, origin: line.origin }] : line;
    });
  }

  finish(settings: Record<string, string | undefined>): ImportedSheet {
    const entries = Object.entries(settings).flatMap(([key, value]) =>
      value ? `${key}: ${oneLine(value)}` : [],
    );
    const head = ['---', ...entries, '---'].map((text) => ({ text, origin: undefined }));
    const all: DraftLine[] = [...head, ...this.lines];
    const numbers = new Map(all.map((line, i) => [line, i + 1]));
    const text = all.map((line) => line.text).join('\n');
    return {
      text: `${text.trimEnd()}\n`,
      attachments: this.attachments,
      origins: all.map(({ origin }) => origin),
      results: this.claims.map(({ claim, lines, isCompared }) => ({
        ...claim,
        lines: lines.flatMap((line) => numbers.get(line) ?? []),
        isCompared,
      })),
    };
  }
}
