import { FileError } from '../../base/errors';
import { decodeText } from '../../files/decode';
import { withinLimits } from '../../files/limits';
import { findUnit } from '../../units/catalogue';
import type { ImportedSheet } from '../format';
import { latexToMarkdown, type Piece, piecesOf } from './pieces';
import { TextReader } from './reader';

/** Tools that read PDFs often leave a result's unit, or the `x :=` before a formula, just outside its display. */
function joined(last: Piece, piece: Piece): Piece | undefined {
  const end = last.fragments.at(-1)?.text;
  const [first, second] = piece.fragments;
  if (end === undefined || !first) return undefined;
  const isUnit = last.isDisplay && /\d\s*$/.test(end) && !second && findUnit(first.text.trim());
  const isFormula = piece.isDisplay && /=\s*$/.test(end) && !first.text.includes('=');
  if (!isUnit && !isFormula) return undefined;
  return { ...last, fragments: [...last.fragments, { ...first, text: ` ${first.text}` }] };
}

function rejoined(pieces: readonly Piece[]): Piece[] {
  const result: Piece[] = [];
  for (const piece of pieces) {
    const last = result.at(-1);
    const both = last && joined(last, piece);
    if (both) result.pop();
    result.push(both ?? piece);
  }
  return result;
}

/** A draft worksheet from a calculation in Markdown with LaTeX, in LaTeX, or in plain text. */
export async function importText(source: string, fileName: string): Promise<ImportedSheet> {
  const isLatex = /\.tex$/i.test(fileName) || /\\(documentclass|begin\{document\})/.test(source);
  const reader = new TextReader(source);
  for (const piece of rejoined(piecesOf(isLatex ? latexToMarkdown(source) : source))) reader.read(piece);
  reader.draft.switchOffBroken();
  await reader.draft.settle();
  const title = (isLatex && /\\title\{([^{}]*)\}/.exec(source)?.[1]) || fileName.replace(/\.[^.]*$/, '');
  return reader.draft.finish({ title, source: fileName });
}

export async function read(bytes: Uint8Array, fileName: string): Promise<ImportedSheet> {
  const source = decodeText(bytes);
  if (!source.trim()) throw new FileError('is empty');
  return importText(withinLimits(source), fileName);
}
