import { child, findAll, type Xml } from '../../files/xml';
import type { Draft } from '../draft/draft';
import type { Origin } from '../draft/origin';
import type { MathcadFile } from './container';
import type { Translator } from './expression';
import { writePicture, writePlot } from './figures';
import { StatementWriter } from './statements';
import { StoredResults } from './stored';
import { asMarkdown, type Paragraph, paragraphOf } from './text';

const LEFT_OUT = new Map([
  ['component', 'an embedded component'],
  ['excelComponent', 'an embedded spreadsheet'],
  ['reference', 'a reference to another sheet: import that one and `include` it'],
  ['plot', 'this kind of plot'],
]);
const ONLY_FOR_LOOKS = /^(rendering|pageBreak|indexes|link|formattingOverride)$/;
const LONGEST_DESCRIPTION = 120;

/** The region that holds each part and each formula. One without an id goes by its position. */
function originsIn(root: Xml): Map<Xml, Origin> {
  const origins = new Map<Xml, Origin>();
  findAll(root, 'region').forEach((region, position) => {
    const id = Number.parseInt(region.attributes['region-id'] ?? '');
    const origin = { region: Number.isNaN(id) ? position : id };
    for (const part of [...region.children, ...findAll(region, 'math')]) origins.set(part, origin);
  });
  return origins;
}

/** Writes the regions of a file in their stored order, which is the order of evaluation. */
export class RegionWriter {
  private readonly stored: StoredResults;
  private readonly statements: StatementWriter;
  private readonly origins: Map<Xml, Origin>;

  /** Where `file` is the copy of an included sheet, `reference` is the region that includes it. */
  constructor(
    private readonly file: MathcadFile,
    private readonly translator: Translator,
    private readonly draft: Draft,
    private readonly reference?: Origin,
  ) {
    this.stored = new StoredResults(file, translator.scope.names);
    this.statements = new StatementWriter(file, translator, draft, this.stored);
    this.origins = originsIn(file.root);
  }

  writeAll(): void {
    const maths = findAll(this.file.root, 'math');
    for (const math of maths.filter((each) => child(each, 'globalDefine'))) {
      this.draft.origin = this.originOf(math);
      this.statements.write(math, '');
    }
    this.regions(child(this.file.root, 'regions')?.children ?? []);
    for (const math of maths) this.stored.record(math, this.originOf(math), this.draft);
  }

  private originOf(part: Xml): Origin {
    return this.reference ?? this.origins.get(part) ?? { region: -1 };
  }

  private paragraphs(text: Xml): Paragraph[] {
    return findAll(this.file.words(text), 'p', 'Paragraph')
      .map(paragraphOf)
      .filter(({ words }) => words);
  }

  /** Runs of regions that stand level with each other. */
  private rows(regions: readonly Xml[]): Xml[][] {
    const tolerance = this.file.isPrime ? 15 : 4;
    const rows: { height: number; regions: Xml[] }[] = [];
    for (const region of regions) {
      const height = Number(region.attributes['align-y'] ?? region.attributes.top);
      const row = rows.at(-1);
      if (row && Math.abs(height - row.height) < tolerance) row.regions.push(region);
      else rows.push({ height, regions: [region] });
    }
    return rows.map((row) => row.regions);
  }

  /** Short words alone on a row with one formula describe it. */
  private describedFormula(row: readonly Xml[]): { math: Xml; description: string } | undefined {
    const parts = row.flatMap(({ children }) => children);
    const math = parts.find(({ tag }) => tag === 'math');
    const text = parts.find(({ tag }) => tag === 'text');
    if (row.length !== 2 || !math || !text) return undefined;
    if (findAll(text, 'math').length > 0 || child(math, 'globalDefine')) return undefined;
    const [label, more] = this.paragraphs(text);
    if (!label || more || label.level || label.words.length > LONGEST_DESCRIPTION) return undefined;
    return { math, description: label.words.replace(/:$/, '') };
  }

  private regions(regions: readonly Xml[]): void {
    for (const row of this.rows(regions)) {
      const described = this.describedFormula(row);
      if (described) this.math(described.math, described.description);
      else for (const part of row.flatMap(({ children }) => children)) this.part(part);
    }
  }

  private math(math: Xml, description = ''): void {
    this.draft.origin = this.originOf(math);
    if (!child(math, 'globalDefine') && !this.statements.takesConstraint(math))
      this.statements.write(math, description);
  }

  private part(part: Xml): void {
    if (ONLY_FOR_LOOKS.test(part.tag)) return;
    this.draft.origin = this.originOf(part);
    if (part.tag === 'math') return this.math(part);
    if (part.tag === 'spec-table') return findAll(part, 'math').forEach((math) => this.math(math));
    if (/^area$/i.test(part.tag))
      return this.regions(
        child(part, 'regions')?.children ?? part.children.filter(({ tag }) => tag === 'region'),
      );
    if (part.tag === 'solveblock') return this.solveBlock(part);
    const copy = part.tag === 'reference' && !this.reference && this.file.included(part);
    if (copy) return this.include(copy, part);
    if (part.tag === 'picture') return writePicture(part, this.file, this.draft);
    if (child(part, 'xyPlot')) return writePlot(part, this.translator, this.draft);
    if (part.tag === 'text') return this.text(part);
    this.leaveOut(part);
  }

  private text(part: Xml): void {
    for (const { words, level } of this.paragraphs(part)) {
      if (level) this.draft.heading(level, words);
      else this.draft.prose(asMarkdown(words));
    }
    for (const math of findAll(part, 'math'))
      if (this.file.isPrime || findAll(math, 'define', 'eval').length) this.math(math);
  }

  private leaveOut(part: Xml): void {
    const reason = LEFT_OUT.get(part.tag) ?? 'an object that is not a formula';
    this.draft.unread(reason, part.attributes.href ?? part.tag);
    for (const output of findAll(part, 'outputs').flatMap(({ children }) => children))
      this.statements.withoutValue(findAll(output, 'id')[0]);
  }

  private include(copy: MathcadFile, reference: Xml): void {
    const { scope } = this.translator;
    const name = reference.attributes.href ?? 'another sheet';
    const outerOrigin = scope.origin;
    this.draft.prose(asMarkdown(`From the stored copy of ${name}:`));
    scope.origin = copy.origin;
    new RegionWriter(copy, this.translator, this.draft, this.originOf(reference)).writeAll();
    scope.origin = outerOrigin;
    this.draft.prose(asMarkdown(`End of ${name}.`));
  }

  private solveBlock(part: Xml): void {
    const { statements, translator } = this;
    translator.constraints = [];
    for (const region of child(part, 'regions')?.children ?? []) {
      const node = child(region, 'math')?.children[0];
      const category = region.attributes['solve-block-category'];
      if (node && category === 'constraint') translator.constraints.push(node);
      else if (node?.tag === 'define' && category !== 'solver' && node.children[0]?.tag !== 'function')
        statements.guesses.push(node);
      else region.children.forEach((each) => this.part(each));
    }
    statements.guesses = [];
  }
}
