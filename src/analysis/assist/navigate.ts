// Follows names through a sheet: what one means, renaming it, and what a line uses and is used by.
import { MOST_DOUBTS, Sheet, type SheetNode } from '../../engine';
import { doubtsOf } from '../review/doubts';
import { BUILTINS, CONSTANTS } from '../../functions';
import { signatureOf } from '../../functions/builtin';
import { codeTokens } from '../../language/blocks';
import { withCommaNames } from '../../language/expressions/comma-names';
import type { Edit, Span } from '../../language/diagnostic';
import { isSymbol, tokenize } from '../../language/lexer';
import { applyEdits } from '../../language/editing/settings-edit';
import { type Expr, findNode, isElementDefinition } from '../../language/syntax';
import { definitionAt, keyOf } from '../review/originals';
import { startOf } from '../source';
import { type Brief, briefOf, nameSpanOf, placeOf, scopeAt } from './place';

function definitionUnder(sheet: Sheet, position: number): SheetNode | undefined {
  const { node, offset } = placeOf(sheet, position);
  const holds = (span: Span | undefined) => span && span.from <= offset && offset <= span.to;
  return holds(nameSpanOf(node)) ? node : sheet.referencesOf(node).find(holds)?.definition;
}

/** What the name at an offset means. A built-in has no line. */
export function describeName(
  sheet: Sheet,
  position: number,
): (Omit<Brief, 'line'> & { line?: number }) | undefined {
  const definition = definitionUnder(sheet, position);
  if (definition) return briefOf(definition, sheet);
  const { node, offset } = placeOf(sheet, position);
  const tokens = node.block.kind === 'math' || node.block.kind === 'check' ? codeTokens(node.block.text) : [];
  const at = tokens.findIndex(({ kind, from, to }) => kind === 'name' && from <= offset && offset <= to);
  const name = tokens[at]?.text ?? '';
  const builtin = isSymbol(tokens[at + 1], '(') ? BUILTINS.get(name) : undefined;
  const constant = tokens[at - 1]?.kind === 'number' ? undefined : CONSTANTS.get(name);
  if (builtin) return { name: signatureOf(builtin), value: '', description: builtin.help };
  return constant && { name, value: '', description: constant.meaning };
}

/** A broken line has no references, so there every mention of the name counts. */
function usesIn(node: SheetNode, name: string, definition: SheetNode, sheet: Sheet): Span[] {
  if (node.program)
    return sheet.referencesOf(node).filter((reference) => reference.definition === definition);
  const own = nameSpanOf(node);
  const mentions = codeTokens(node.block.text, scopeAt(node, sheet)).filter(
    ({ kind, text, from }) => kind === 'name' && text === name && from !== own?.from,
  );
  return sheet.names.above(name, node) === definition ? mentions : [];
}

/** A definition with the lines that set its elements, all of which must share a name. */
function familyOf(definition: SheetNode, name: string, sheet: Sheet): SheetNode[] {
  const all = sheet.names.definitionsOf(name);
  const at = all.indexOf(definition);
  const startsAfresh = ({ parsed }: SheetNode) => !isElementDefinition(parsed.statement);
  const first = all.findLastIndex((node, i) => i <= at && startsAfresh(node));
  const end = all.findIndex((node, i) => i > at && startsAfresh(node));
  return at < 0 ? [definition] : all.slice(Math.max(first, 0), end < 0 ? undefined : end);
}

/** Where `x[n + 1] := 2*x[n]` reads the array that it is building, which may have no definition above. */
function ownUses({ parsed: { statement } }: SheetNode): Span[] {
  if (statement.kind !== 'definition' || !statement.indices) return [];
  const uses: Expr[] = [];
  findNode(statement.expr, (part) => {
    if (part.kind === 'name' && part.name === statement.name) uses.push(part);
    return false;
  });
  return uses;
}

/** The first line that the new text reads in another way. */
function firstMisread(old: Sheet, renamed: Sheet): SheetNode | undefined {
  const reading = (sheet: Sheet, node: SheetNode | undefined) =>
    node &&
    [
      node.block.kind,
      sheet.referencesOf(node).map(({ definition }) => definition.index),
      node.outcome.diagnostics.map(({ code }) => code),
    ].join(' ');
  return old.nodes.find((node, i) => reading(old, node) !== reading(renamed, renamed.nodes[i]));
}

/** Renames one definition and the uses that mean it. Gives the edits, or the reason for refusing. */
export function rename(sheet: Sheet, position: number, typed: string): Edit[] | string {
  const definition = definitionUnder(sheet, position);
  if (!definition?.block.defines) return 'Put the cursor on a name that the sheet defines.';
  const { name } = definition.block.defines;
  const family = familyOf(definition, name, sheet);
  const shared = family.find(({ parent }) => parent);
  if (shared)
    return `This name comes from line ${shared.line} along with others, and cannot be renamed here.`;
  const [token, extra] = withCommaNames(tokenize(typed));
  if (token?.kind !== 'name' || extra) return `“${typed}” is not a name.`;
  const spansIn = (node: SheetNode) => {
    const own = family.includes(node) ? nameSpanOf(node) : undefined;
    const used = node.program ? family.filter((each) => node.uses.includes(each)) : family;
    const uses = used.flatMap((each) => usesIn(node, name, each, sheet));
    return own ? [own, ...ownUses(node), ...uses] : uses;
  };
  const affected = sheet.nodes.slice(family[0]?.index);
  const edits = affected.flatMap((node) => {
    const start = startOf(node, sheet);
    const spans = new Map(spansIn(node).map((span) => [span.from, span]));
    return [...spans.values()].map(({ from, to }) => ({
      from: start + from,
      to: start + to,
      insert: typed.trim(),
    }));
  });
  const renamed = new Sheet(applyEdits(sheet.outline.text, edits), sheet.files);
  const misread = firstMisread(sheet, renamed);
  if (misread)
    return `Line ${misread.line} would then mean something else by “${token.text}”. Choose another name.`;
  const records = sheet.settings.originals.flatMap(({ key, formula, from, to }) => {
    const node = definitionAt(key, sheet);
    const renamedNode = node && renamed.nodes[node.index];
    const newKey = renamedNode && keyOf(renamedNode, renamed);
    return newKey && newKey !== key ? { from, to, insert: `original: ${newKey} := ${formula}` } : [];
  });
  return [...records, ...edits];
}

export interface Trace {
  readonly subject: Brief;
  readonly uses: readonly Brief[];
  readonly usedBy: readonly Brief[];
  /** The inputs that the line rests on, however far up. */
  readonly inputs: readonly Brief[];
  /** The lines with a warning that it rests on. */
  readonly doubts: readonly Brief[];
  /** Some list was cut short. */
  readonly isPartial: boolean;
}

const MOST_LISTED = 300;

export function upstreamOf(node: SheetNode): SheetNode[] {
  const reached = new Set(node.uses);
  for (const each of reached) for (const used of each.uses) reached.add(used);
  return [...reached];
}

export function traceOf(sheet: Sheet, position: number): Trace | undefined {
  const { node } = placeOf(sheet, position);
  if (!node.block.defines && node.uses.length + node.exports.length === 0) return undefined;
  const usedBy = node.usedBy.toArray();
  const inputs = upstreamOf(node).filter(({ isInput, block }) => isInput || block.kind === 'table');
  const warned = new Set(doubtsOf(node, sheet));
  const listed = (nodes: readonly SheetNode[]) =>
    nodes
      .toSorted((a, b) => a.index - b.index)
      .slice(0, MOST_LISTED)
      .map((each) => briefOf(each, sheet));
  return {
    subject: briefOf(node, sheet),
    uses: listed(node.uses),
    usedBy: listed(usedBy),
    inputs: listed(inputs),
    doubts: listed(sheet.nodes.filter(({ line }) => warned.has(line))),
    isPartial:
      warned.size > MOST_DOUBTS || [node.uses, usedBy, inputs].some(({ length }) => length > MOST_LISTED),
  };
}
