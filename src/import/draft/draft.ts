import { UNREAD } from '../../language/markers';
import type { SheetDocument } from '../../files/resolver';

export interface ImportedSheet extends SheetDocument {
  /** For each line of the text, the line of the original that it came from, counted from 0. */
  readonly origins: readonly number[];
}

export function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
}

/** A worksheet being written line by line. Words from the document can never become statements. */
export class Draft {
  readonly attachments = new Map<string, Uint8Array>();
  /** The place in the original that is being read. */
  origin = 0;
  private readonly lines: string[] = [];
  private readonly origins: number[] = [];

  statement(source: string, description = ''): void {
    const note = oneLine(description);
    const lines = source.split('\n');
    if (note) lines.push(`${lines.pop()}  // ${note}`);
    for (const line of lines) {
      this.lines.push(line);
      this.origins.push(this.origin);
    }
  }

  prepend(lines: readonly string[]): void {
    this.lines.unshift(...lines);
    this.origins.unshift(...lines.map(() => 0));
  }

  get last(): string {
    return this.lines.at(-1) ?? '';
  }

  replaceLast(line: string): void {
    this.lines[this.lines.length - 1] = line;
  }

  gap(): void {
    if (this.last) this.statement('');
  }

  heading(level: number, text: string): void {
    this.gap();
    this.statement(`${'#'.repeat(Math.min(3, level))} ${oneLine(text)}`);
  }

  /** `text` is Markdown. With `continues` it joins the paragraph above. */
  prose(text: string, continues = false): void {
    if (!oneLine(text)) return;
    if (this.last.startsWith('>') && !continues) this.statement('>');
    this.statement(
      `> ${oneLine(text).replace(/\$[^$]*\$|\{\{/g, (match) => (match === '{{' ? '\\{\\{' : match))}`,
    );
  }

  /** Keeps what could not be read. A name that it defines is left without a value, so that no use of it goes on quietly. */
  unread(reason: string, original: string, defines?: string): void {
    this.statement(`${UNREAD} (${oneLine(reason)}): ${oneLine(original)}`);
    if (defines) this.statement(`${defines} := ?`);
  }

  finish(settings: Record<string, string | undefined>): ImportedSheet {
    const entries = Object.entries(settings).flatMap(([key, value]) =>
      value ? `${key}: ${oneLine(value)}` : [],
    );
    const head = ['---', ...entries, '---'];
    return {
      text: `${[...head, ...this.lines].join('\n').trimEnd()}\n`,
      attachments: this.attachments,
      origins: [...head.map(() => 0), ...this.origins],
    };
  }
}
