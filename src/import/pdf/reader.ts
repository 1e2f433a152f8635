// From the pages of a PDF to a draft. Pages are laid out as they come, and read once all are known.
import { Draft } from '../draft/draft';
import type { ImportedSheet } from '../format';
import { inReadingOrder } from './document/columns';
import { withCompoundNames } from './document/compound-names';
import { withInputTables } from './document/input-tables';
import type { Line } from './document/line';
import { type Passage, passagesOf, type Text } from './document/passages';
import { phrased } from './document/phrases';
import { withoutRunningText } from './document/running-text';
import { type Figure, separateFigures } from './figures';
import { Lexicon } from './formula/lexicon';
import { tokensOf } from './formula/tokens';
import { linesOf } from './layout';
import type { Page } from './page/marks';
import { boxOf } from './page/rect';
import { producerOf, TYPESET } from './producers';
import { Scope } from './write/scope';
import { StatementWriter } from './write/statements';
import { Headings, plainTextOf, writeParagraph, writeTable } from './write/words';

const MOST_LABEL_WORDS = 12;

/** Whether a text only names the one statement under it. */
function isLabel(text: Text, [next, after]: readonly Passage[]): boolean {
  const [line, second] = text.lines;
  const isShort = !second && (line?.length ?? 0) <= MOST_LABEL_WORDS && line?.at(-1)?.text !== '.';
  const isAlone = next?.kind === 'statement' && !next.isMentioned && after?.kind !== 'statement';
  return isShort && isAlone && next.page === text.page && text.box.left < next.box.right;
}

/** Is given the pages in order. */
export class PdfReader {
  private readonly lines: Line[] = [];
  private readonly figures: (Figure & { page: number })[] = [];
  private readonly heights = new Map<number, number>();
  private producer = TYPESET;

  async add(page: Page): Promise<void> {
    const { figures, rest } = await separateFigures(page);
    const producer = producerOf(rest, this.producer);
    for (const row of linesOf(rest, producer))
      this.lines.push({ tokens: tokensOf(row), page: page.number, producer });
    for (const figure of figures.toSorted((a, b) => a.box.bottom - b.box.bottom))
      this.figures.push({ ...figure, page: page.number });
    this.heights.set(page.number, page.box.bottom);
    this.producer = producer;
  }

  async finish(fileName: string): Promise<ImportedSheet> {
    const lines = withCompoundNames(
      withInputTables(inReadingOrder(withoutRunningText(this.lines, this.heights))),
    );
    const lexicon = new Lexicon();
    for (const { tokens, producer } of lines) lexicon.study(tokens, producer);
    const passages = passagesOf(phrased(lines), this.figures, lexicon);
    const scope = new Scope(lexicon.variables);
    if (lines.some(({ producer }) => producer.isMathcad)) scope.origin = 0;

    const draft = new Draft();
    const headings = new Headings(passages);
    const statements = passages.filter((each) => each.kind === 'statement');
    const writer = new StatementWriter(draft, scope, lexicon, statements);
    let title: string | undefined;
    let count = 0;
    for (const [i, passage] of passages.entries()) {
      draft.origin = { page: passage.page, box: boxOf(passage.box) };
      const level = passage.kind === 'text' ? headings.levelOf(passage) : undefined;
      const next = passages[i + 1];
      if (passage.kind === 'statement') await writer.write(count++);
      else if (passage.kind === 'table') writeTable(passage, draft);
      else if (passage.kind === 'figure') {
        const name = `${fileName.replace(/\.[^.]*$/, '').replace(/[^\p{L}\d]+/gu, '-')}-${draft.attachments.size + 1}${passage.extension}`;
        draft.attachments.set(name, passage.bytes);
        draft.statement(`![](${name})`);
      } else if (level === 1 && !title && !count) title = plainTextOf(passage);
      else if (level) draft.heading(level - Number(!!title && headings.hasOneTitle), plainTextOf(passage));
      else if (next?.kind === 'statement' && isLabel(passage, passages.slice(i + 1, i + 3)))
        next.words.unshift(plainTextOf(passage).replace(/\s*[:;]$/, ''));
      else writeParagraph(passage, draft);
    }
    const origin = scope.origin === 1 ? undefined : String(scope.origin);
    await draft.settle({ origin });
    return draft.finish({ title: title ?? fileName.replace(/\.[^.]*$/, ''), source: fileName, origin });
  }
}
