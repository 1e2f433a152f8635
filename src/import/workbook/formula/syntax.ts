// Reads a formula's text. The result does not depend on the cell, so the cells of a shared formula share it.
import {
  type AstExpression,
  isArrayNode,
  isBinaryNode,
  isCallNode,
  isErrorNode,
  isLetNode,
  isLiteralNode,
  isReferenceNode,
  isUnaryNode,
  parse,
  parseA1Ref,
  parseStructRef,
  type RangeA1,
  tokenize,
} from '@borgar/fx/xlsx';
import type { Call, Formula, Reference } from './tree';

export interface ColumnsOfTable {
  readonly kind: 'columns';
  readonly table: string;
  readonly columns: readonly string[];
  readonly sections: readonly string[];
}

export type Syntax =
  | Exclude<Formula, Reference | Call>
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly Syntax[] }
  | { readonly kind: 'cells'; readonly tab: string | undefined; readonly range: RangeA1 }
  | { readonly kind: 'name'; readonly tab: string | undefined; readonly name: string }
  | ColumnsOfTable;

const LINK = { kind: 'opaque', reason: 'it comes from another file' } as const;
const UNKNOWN = { kind: 'opaque', reason: 'its formula is of a kind that we cannot read' } as const;
const UNARY: Record<string, string> = { '-': 'negate', '#': 'ANCHORARRAY' };

/** Excel's own limit is 8,192 characters, which also bounds how deep a formula can nest. */
const LONGEST = 8192;

function isLink({ workbookName }: { workbookName?: string }): boolean {
  return !!workbookName && workbookName !== '0';
}

function referenceOf(text: string, isOfTable: boolean): Syntax {
  const ofTable = isOfTable ? parseStructRef(text) : undefined;
  if (ofTable) {
    const { table = '', columns = [], sections = [] } = ofTable;
    return isLink(ofTable) ? LINK : { kind: 'columns', table, columns, sections };
  }
  const reference = parseA1Ref(text);
  if (!reference) return /^'?\[/.test(text) ? LINK : UNKNOWN;
  if (isLink(reference)) return LINK;
  const tab = reference.sheetName || undefined;
  if ('name' in reference) return { kind: 'name', tab, name: reference.name };
  return { kind: 'cells', tab, range: reference.range };
}

function itemOf(node: AstExpression): Exclude<Formula, Reference | Call> {
  if (isLiteralNode(node)) return { kind: 'constant', value: node.value };
  return isErrorNode(node) ? { kind: 'error', error: node.value } : UNKNOWN;
}

function syntaxOf(node: AstExpression | null | undefined): Syntax {
  if (!node) return { kind: 'missing' };
  if (isLiteralNode(node) || isErrorNode(node)) return itemOf(node);
  if (isReferenceNode(node)) return referenceOf(node.value, node.kind === 'table');
  if (isArrayNode(node)) return { kind: 'array', rows: node.elements.map((row) => row.map(itemOf)) };
  if (isBinaryNode(node)) return { kind: 'call', name: node.operator, args: node.arguments.map(syntaxOf) };
  if (isUnaryNode(node)) {
    const operand = syntaxOf(node.arguments[0]);
    if (node.operator === '+') return operand;
    return { kind: 'call', name: UNARY[node.operator] ?? node.operator, args: [operand] };
  }
  if (isLetNode(node)) {
    const pairs = node.declarations.flatMap(({ id, init }): Syntax[] => [
      { kind: 'name', tab: undefined, name: id.name },
      syntaxOf(init),
    ]);
    return { kind: 'call', name: 'LET', args: [...pairs, syntaxOf(node.body)] };
  }
  if (!isCallNode(node) || !('name' in node.callee)) return UNKNOWN;
  const name = node.callee.name.toUpperCase().replace(/^(_XL\w+?\.)+/, '');
  return { kind: 'call', name: name === 'SINGLE' ? '@' : name, args: node.arguments.map(syntaxOf) };
}

/** `Tab!#REF!` is what a deleted reference leaves, outside any text in quotes. */
function withPlainErrors(text: string): string {
  if (!text.includes('#REF!')) return text;
  return text.replace(
    /"[^"]*"|(?:'(?:[^']|'')+'!|[\p{L}\d_.]+!)?#REF!(?:\$?[A-Z]+\$?\d+(?::\$?[A-Z]+\$?\d+)?)?/gu,
    (match) => (match.startsWith('"') ? match : '#REF!'),
  );
}

export function readSyntax(text: string): Syntax {
  if (text.length > LONGEST) return UNKNOWN;
  let node: AstExpression;
  try {
    node = parse(tokenize(withPlainErrors(text)), { looseRefCalls: true });
  } catch (thrown) {
    // The parser has no error type of its own, but marks its errors with the text.
    if (thrown instanceof Error && 'source' in thrown) return /\[\d+\]/.test(text) ? LINK : UNKNOWN;
    throw thrown;
  }
  return syntaxOf(node);
}
