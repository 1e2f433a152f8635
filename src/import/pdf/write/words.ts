// Writes a document's text: headings, paragraphs, and tables that are no inputs.
import type { Draft } from '../../draft/draft';
import { sizeOf } from '../document/line';
import type { Passage, Table, Text } from '../document/passages';
import { quoted } from '../formula/quote';
import { SPACE, type Token, type Tokens } from '../formula/tokens';

const MOST_HEADING_WORDS = 16;

export function escaped(text: string): string {
  return text.replace(/[\\`*_[\]<>#$|&~]/g, '\\$&');
}

/** A symbol with scripts is set as math. */
function markdownOfToken(token: Token): string {
  const [sub, sup] = [token.sub, token.sup].map((script) => quoted(script ?? []).replace('−', '-'));
  const isSimple = /^[A-Za-zΑ-Ωα-ω\d]+$/.test(token.text) && /^[A-Za-zα-ω\d,.-]*$/.test(`${sub}${sup}`);
  if (!isSimple || !(sub || sup)) return escaped(quoted([token]));
  const base = token.text.length > 1 || token.role !== 'variable' ? `\\mathrm{${token.text}}` : token.text;
  return `$${base}${sub && `_{${sub}}`}${sup && `^{${sup}}`}$`;
}

function markdownOf(tokens: Tokens): string {
  return tokens.map((token, i) => (i > 0 && token.gap > SPACE ? ' ' : '') + markdownOfToken(token)).join('');
}

export function plainTextOf({ lines }: Text): string {
  return lines.map(quoted).join(' ');
}

/** Knows a heading by its size or weight against the rest of the document. */
export class Headings {
  /** Only one heading has the largest size. */
  readonly hasOneTitle: boolean;
  private readonly bodySize: number;
  /** Largest first. */
  private readonly sizes: number[];

  constructor(passages: readonly Passage[]) {
    const texts = passages.filter((each) => each.kind === 'text');
    const math = passages
      .flatMap((each) => (each.kind === 'statement' ? each.sides : []))
      .flatMap(({ tokens }) => tokens);
    const ordinary = texts.flatMap(({ lines }) => lines.flat()).filter(({ isBold }) => !isBold);
    this.bodySize = (ordinary.length > 20 ? sizeOf(ordinary) : sizeOf(math)) || sizeOf(ordinary);
    const sizes = texts
      .filter((text) => this.isHeading(text))
      .map(({ lines }) => Math.round(sizeOf(lines.flat())));
    this.sizes = [...new Set(sizes)].sort((a, b) => b - a);
    this.hasOneTitle = sizes.filter((size) => size === this.sizes[0]).length === 1;
  }

  /** From 1, or nothing for other text. */
  levelOf(text: Text): number | undefined {
    return this.isHeading(text) ? this.sizes.indexOf(Math.round(sizeOf(text.lines.flat()))) + 1 : undefined;
  }

  private isHeading({ lines }: Text): boolean {
    const words = lines.flat().filter(({ kind }) => kind === 'word');
    const size = sizeOf(words);
    const standsOut =
      size > 1.12 * this.bodySize || (words.every(({ isBold }) => isBold) && size > 0.9 * this.bodySize);
    return words.some(({ text }) => text.length > 2) && words.length <= MOST_HEADING_WORDS && standsOut;
  }
}

export function writeParagraph({ lines }: Text, draft: Draft): void {
  const text = lines.map(markdownOf).join(' ').replace(/^• ?/, '- ');
  // Ours are the only lines that may pass for a reviewer's.
  draft.prose(text.replace(/^(Comment|Finding):/, '$1\\:'));
}

export function writeTable({ rows }: Table, draft: Draft): void {
  const [head = [], ...body] = rows.map((cells) => cells.map(markdownOf));
  if (!body.length) return draft.prose(head.join(' · '));
  for (const [i, cells] of [head, head.map(() => '---'), ...body].entries())
    draft.prose(`| ${cells.join(' | ')} |`, i > 0);
}
