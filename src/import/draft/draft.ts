import { printOf, Sheet } from '../../engine';
import { filesFrom, readAttached } from '../../files/resolver';
import { ON_TRUST, UNREAD } from '../../language/markers';
import type { ImportedSheet } from '../format';
import { silentGuesses } from './guesses';
import type { Claim, Origin } from './origin';
import { unsureLines } from './unsure';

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

function trustText(reason: string, description = ''): string {
  // The first `):` ends the reason.
  const marker = `${ON_TRUST} (${oneLine(reason).replaceAll('):', '),')})`;
  return oneLine(description) ? `${marker}: ${description}` : marker;
}

type DraftSettings = Record<string, string | undefined>;

/** Even empty settings are written, so that no line of the draft is taken for them. */
function settingsLines(settings: DraftSettings): string[] {
  const entries = Object.entries(settings).flatMap(([key, value]) =>
    value ? `${key}: ${oneLine(value)}` : [],
  );
  return ['---', ...entries, '---'];
}

/** A worksheet being written line by line. Words from the document can never become statements. */
export class Draft {
  readonly attachments = new Map<string, Uint8Array>();
  /** The place in the original that is being read. */
  origin: Origin | undefined;
  private lines: DraftLine[] = [];
  private readonly claims: { claim: Claim; lines: readonly DraftLine[]; isCompared: boolean }[] = [];
  private readonly guesses = new Set<DraftLine>();
  private readonly roundedInputs = new Set<DraftLine>();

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

  /** Goes on from a printed value whose formula could not be read. */
  onTrust(name: string, literal: string, reason: string, description = ''): DraftLine {
    return this.statement(`${name} := ${literal}`, trustText(reason, description));
  }

  /** This statement was read with a guess. */
  guessed(line: DraftLine): void {
    this.guesses.add(line);
  }

  /** This definition's value is a number as a program printed it, so it may have hidden digits. One on trust always may. */
  mayBeRounded(line: DraftLine): void {
    this.roundedInputs.add(line);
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
    const head = settingsLines({});
    const sheet = new Sheet(this.textUnder(head));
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

  /**
   * Writes `=?` for each print that would differ, unless its line and all that it rests on were read without a guess
   * and no hidden digits could explain it. A guess that only a check rests on is marked as taken on trust. Call it last before `finish`, with any settings that change values.
   */
  async settle(settings: DraftSettings = {}): Promise<void> {
    const head = settingsLines(settings);
    const sheet = await new Sheet(this.textUnder(head), filesFrom(readAttached(this.attachments))).complete();
    const lineAt = (number: number) => this.lines[number - 1 - head.length];
    const nodesOf = (marked: ReadonlySet<DraftLine | undefined>) =>
      new Set(sheet.nodes.filter(({ line }) => marked.has(lineAt(line))));
    for (const node of silentGuesses(nodesOf(this.guesses), sheet)) {
      const line = node.block.lineCount === 1 ? lineAt(node.line) : undefined;
      const [code, description] = line?.text.split(/ {2}\/\/ (.*)/) ?? [];
      if (line)
        line.text = `${code}  // ${trustText('we read it with a guess that no print confirms', description)}`;
    }
    for (const node of unsureLines(sheet, nodesOf(this.guesses), nodesOf(this.roundedInputs))) {
      const rows = node.block.text.slice(0, printOf(node)?.sign.to).split('\n');
      const line = lineAt(node.line + rows.length - 1);
      const column = rows.at(-1)?.length;
      if (line) line.text = `${line.text.slice(0, column)}?${line.text.slice(column)}`;
    }
  }

  private textUnder(head: readonly string[]): string {
    return `${[...head, ...this.lines.map(({ text }) => text)].join('\n').trimEnd()}\n`;
  }

  finish(settings: DraftSettings): ImportedSheet {
    const head = settingsLines(settings).map((text) => ({ text, origin: undefined }));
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
