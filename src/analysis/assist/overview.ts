// Lists of a sheet's parts for the side panel.
import type { Sheet, SheetNode } from '../../engine';
import { doubtsOf, unsureAmong } from '../review/doubts';
import { definitionKeys, statementKeys } from '../../language/editing/fields';
import { commentOf } from '../../language/markers';
import { chooseUnit } from '../../units/choose';
import { formatNumber } from '../../units/format';
import { amountIn, Quantity } from '../../units/quantity';
import { ratioText } from '../results/display';
import { type Standing, standingOf, summarize } from '../results/summary';
import { type Brief, briefOf } from './place';

export interface Section {
  readonly line: number;
  readonly level: number;
  readonly title: string;
  /** These count what stands in its subsections too. */
  pass: number;
  /** Checks that pass but rest on a warning. They are not counted in `pass`. */
  doubt: number;
  fail: number;
  errors: number;
}

export function sectionsOf(sheet: Sheet): Section[] {
  const sections: Section[] = [];
  let open: Section[] = [];
  for (const node of sheet.nodes) {
    const { statement } = node.parsed;
    if (statement.kind === 'heading') {
      const section = {
        line: node.line,
        level: statement.level,
        title: statement.text,
        pass: 0,
        doubt: 0,
        fail: 0,
        errors: 0,
      };
      open = [...open.filter(({ level }) => level < section.level), section];
      sections.push(section);
    }
    const { brokenAt, check } = node.outcome;
    const standing = check && standingOf(node, sheet);
    for (const section of open) {
      if (brokenAt || standing === 'error') section.errors++;
      else if (standing) section[standing]++;
    }
  }
  return sections;
}

export interface InputEntry extends Brief {
  /** Finds the definition in a later text too. */
  readonly key: string;
  readonly section: string;
  readonly hasChoices: boolean;
  readonly problem: string | undefined;
}

/** A mistyped input must stay in the list, or it could not be mended there. */
function isListed(node: SheetNode): boolean {
  return (
    node.isInput ||
    (node.outcome.brokenAt === node &&
      node.block.kind === 'math' &&
      node.block.defines?.kind === 'variable' &&
      node.uses.length === 0)
  );
}

/** The inputs that hold every word of `filter`, up to `limit`, and how many there are in all. */
export function inputsOf(
  sheet: Sheet,
  filter: string,
  limit: number,
): { inputs: InputEntry[]; total: number } {
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
  const inputs: InputEntry[] = [];
  let section = '';
  let total = 0;
  const keys = definitionKeys(sheet.outline.blocks);
  for (const node of sheet.nodes) {
    if (node.parsed.statement.kind === 'heading') section = node.parsed.statement.text;
    const key = keys[node.index];
    if (!key || !isListed(node)) continue;
    if (!words.every((word) => `${section} ${node.block.text}`.toLowerCase().includes(word))) continue;
    total++;
    if (total > limit) continue;
    const { choices, diagnostics } = node.outcome;
    const problem = diagnostics[0]?.message
      .replace('{line}', String(diagnostics[0].related?.line))
      .replaceAll('`', '');
    inputs.push({
      ...briefOf(node, sheet),
      section,
      key,
      hasChoices: !!choices,
      problem,
    });
  }
  return { inputs, total };
}

export interface CheckEntry {
  readonly line: number;
  readonly label: string;
  readonly standing: Standing;
  /** Those of `doubts` that are unsure readings. The others have a warning. */
  readonly unsure: readonly number[];
  /** The lines in doubt that it rests on. */
  readonly doubts: readonly number[];
  readonly ratio: number | undefined;
  readonly ratioText: string | undefined;
}

export function checkEntry(node: SheetNode, sheet: Sheet): CheckEntry {
  const { check } = node.outcome;
  const label = node.parsed.description || briefOf(node, sheet).name;
  return {
    line: node.line,
    label,
    standing: standingOf(node, sheet),
    doubts: doubtsOf(node, sheet),
    unsure: unsureAmong(doubtsOf(node, sheet), sheet),
    ratio: check?.ratio,
    ratioText: check && ratioText(check),
  };
}

/** In sheet order; where there are more than `limit`, the worst. */
export function checksOf(sheet: Sheet, limit: number): CheckEntry[] {
  const checks = sheet.nodes.filter(({ block }) => block.kind === 'check');
  const severity = (node: SheetNode) => {
    const standing = standingOf(node, sheet);
    if (standing === 'pass') return node.outcome.check?.ratio ?? 0;
    return standing === 'doubt' ? 2 : 3;
  };
  const kept =
    checks.length > limit
      ? checks
          .sort((a, b) => severity(b) - severity(a))
          .slice(0, limit)
          .sort((a, b) => a.index - b.index)
      : checks;
  return kept.map((node) => checkEntry(node, sheet));
}

/** The inputs that are one number, each with a range to try it over. */
export function dialsOf(sheet: Sheet): (Brief & { key: string; range: string[] })[] {
  const keys = definitionKeys(sheet.outline.blocks);
  return sheet.nodes.flatMap((node) => {
    const { value } = node.outcome;
    const key = keys[node.index];
    if (!key || !node.isInput || !(value instanceof Quantity)) return [];
    const unit = chooseUnit(value, undefined);
    const amount = amountIn(value, unit);
    const ends = (amount ? [amount / 2, amount * 2] : [0, 1]).sort((a, b) => a - b);
    return {
      ...briefOf(node, sheet),
      key,
      range: ends.map((end) => `${formatNumber(end, { kind: 'digits', count: 3 })} ${unit.text}`.trim()),
    };
  });
}

/** After an import: what was not read or was taken on trust, findings, lines with a mistake of their own, and prints that differ or are unsure. */
export function needingAttention(sheet: Sheet): number[] {
  const { unread, onTrust, printed, findings } = summarize(sheet);
  const broken = sheet.nodes.filter(
    (node) => node.outcome.brokenAt === node && node.outcome.diagnostics[0]?.code !== 'placeholder',
  );
  const lines = [unread, onTrust, findings, printed.unsure, printed.differs, broken.map(({ line }) => line)];
  return [...new Set(lines.flat())].sort((a, b) => a - b);
}

/** The lines that a what-if can aim at: checks with a ratio, and named numbers that are computed. */
export function targetsOf(sheet: Sheet): (Brief & { key: string })[] {
  const keys = statementKeys(sheet.outline.blocks);
  return sheet.nodes.flatMap((node) => {
    const { check, value } = node.outcome;
    const key = keys[node.index] ?? '';
    if (check?.ratio !== undefined)
      return { ...briefOf(node, sheet), key, value: `ratio ${ratioText(check)}` };
    return value instanceof Quantity && node.uses.length > 0 && node.block.defines && !node.isInput
      ? { ...briefOf(node, sheet), key }
      : [];
  });
}

export function commentsOf({ nodes }: Sheet): { line: number; text: string }[] {
  return nodes.flatMap(({ block, index, line }) => {
    const text = block.kind === 'prose' ? commentOf(block.text) : undefined;
    // A comment speaks of the statement above it.
    return text ? { line: nodes[index - 1]?.line ?? line, text } : [];
  });
}

/** Names the checks that have moved between passing, being in doubt and failing. A spell of not computing in between is no change. */
export class FlipWatch {
  private readonly standings = new WeakMap<SheetNode, Standing>();

  observe(sheet: Sheet): CheckEntry[] {
    const flipped: CheckEntry[] = [];
    for (const node of sheet.nodes) {
      if (!node.outcome.check) continue;
      const standing = standingOf(node, sheet);
      const earlier = this.standings.get(node) ?? standing;
      if (earlier !== standing && flipped.length < 50) flipped.push(checkEntry(node, sheet));
      this.standings.set(node, standing);
    }
    return flipped;
  }
}
