// Findings that the sheet states in words, as against those that come of comparing its printed values.
import type { Sheet, SheetNode } from '../../engine';
import { FINDING, findingWords, isRemark } from '../../language/markers';
import { displayText, displayValue } from '../results/display';
import { commentOn } from './findings';

export interface StatedFinding {
  readonly line: number;
  /** The statement that it stands under; its own line if it stands alone. */
  readonly about: number;
  /** What that statement defines, if anything. */
  readonly subject: string;
  /** `{{0}}` stands for the first of `values`. One that failed is undefined. */
  readonly markdown: string;
  readonly values: readonly (string | undefined)[];
  readonly comment: string | undefined;
}

export function isStatedFinding({ block }: SheetNode): boolean {
  return block.kind === 'prose' && FINDING.test(block.text);
}

/** The statement that a finding is about. Other findings and comments may stand between. */
export function concernOf(finding: SheetNode, { nodes }: Sheet): SheetNode {
  let index = finding.index - 1;
  while (isRemark(nodes[index]?.block.text ?? '')) index--;
  const above = nodes[index];
  return above && above.block.kind !== 'blank' && above.block.kind !== 'settings' ? above : finding;
}

export function statedFindingAt(node: SheetNode, sheet: Sheet): StatedFinding {
  const { statement } = node.parsed;
  const { texts, values } = statement.kind === 'prose' ? statement : { texts: [], values: [] };
  const concern = concernOf(node, sheet);
  const markdown = texts.map((text, i) => (i === 0 ? text : `{{${i - 1}}}${text}`)).join('');
  return {
    line: node.line,
    about: concern.line,
    subject: concern.block.defines?.name ?? '',
    markdown: findingWords(markdown).trim(),
    values: values.map(({ display: spec }, i) => {
      const value = node.outcome.liveValues?.[i];
      if (value === undefined) return undefined;
      return displayText(displayValue(value, { settings: sheet.settings, spec }));
    }),
    comment: commentOn(node, sheet),
  };
}

export function statedFindingsOf(sheet: Sheet, limit = Infinity): StatedFinding[] {
  return sheet.nodes
    .filter(isStatedFinding)
    .slice(0, limit)
    .map((node) => statedFindingAt(node, sheet));
}

/** With its live values filled in, and without Markdown's escapes. */
export function findingText({ markdown, values }: StatedFinding): string {
  return markdown.replace(
    /\\([!-/:-@[-`{-~])|\{\{(\d+)\}\}/g,
    (_, escaped: string | undefined, index: string) => escaped ?? values[Number(index)] ?? 'no value',
  );
}
