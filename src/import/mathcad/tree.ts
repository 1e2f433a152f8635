// The shape of Mathcad's XML. Any part of a tree may be missing from a damaged file.
import { FileError } from '../../base/errors';
import { DamagedXml, element, readXml, type Xml } from '../../files/xml';
import { Unreadable } from '../draft/terms';

export const INCOMPLETE = 'the formula is incomplete';

/** A `provenance` only records where the expression that it ends with was copied from. */
function withoutProvenance(node: Xml): Xml {
  const copied = node.tag === 'provenance' && node.children.at(-1);
  if (copied) return withoutProvenance(copied);
  const content = node.content.map((part) => (typeof part === 'string' ? part : withoutProvenance(part)));
  return element(node.tag, content, node.attributes);
}

export function readTree(bytes: Uint8Array): Xml {
  try {
    return withoutProvenance(readXml(bytes));
  } catch (thrown) {
    if (!(thrown instanceof DamagedXml)) throw thrown;
    throw new FileError(`is a damaged Mathcad file (${thrown.fault}). Save it again from Mathcad`);
  }
}

/** A child that a formula cannot do without. In an `apply`, part 0 is the operator and the operands follow. */
export function partOf(node: Xml, index: number): Xml {
  const part = node.children[index];
  if (!part) throw new Unreadable(INCOMPLETE);
  return part;
}

/** Several arguments or indices stand in a `sequence`, and a single one alone. */
export function spread(nodes: readonly Xml[]): Xml[] {
  return nodes.flatMap((node) => (node.tag === 'sequence' ? node.children : node));
}

export function operatorOf(node: Xml | undefined): string | undefined {
  return node?.tag === 'apply' ? node.children[0]?.tag : undefined;
}

/** The cells of a `matrix`, column by column as they are stored. */
export function cellsOf(matrix: Xml): Xml[] {
  return matrix.children.filter(({ tag }) => tag !== 'display');
}

/** The rows of a `matrix`, each of the same length. */
export function rowsOf(matrix: Xml): Xml[][] {
  const cells = cellsOf(matrix);
  if (cells.length === 0) return [];
  const height = Number(matrix.attributes.rows ?? 1);
  const width = Number(matrix.attributes.cols ?? cells.length / height);
  const isWhole = height > 0 && Number.isInteger(height) && Number.isInteger(width);
  if (!isWhole || height * width !== cells.length) throw new Unreadable(INCOMPLETE);
  const rows = Array.from({ length: height }, (): Xml[] => []);
  cells.forEach((cell, i) => rows[i % height]!.push(cell));
  return rows;
}

/** The names that a target of `:=` sets. */
export function targetsOf(target: Xml | undefined): Xml[] {
  if (!target) return [];
  if (target.tag === 'id') return [target];
  if (target.tag === 'matrix') return target.children.flatMap(targetsOf);
  return targetsOf(target.children[target.tag === 'apply' ? 1 : 0]);
}

/** The variables that a program assigns to. */
export function assignedIn(node: Xml): Xml[] {
  const isTargeted =
    node.tag === 'for' || (node.tag === 'localDefine' && node.children[0]?.tag !== 'function');
  const own = isTargeted ? targetsOf(node.children[0]) : [];
  return [...own, ...node.children.flatMap(assignedIn)];
}
