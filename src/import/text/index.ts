import { FileError } from '../../base/errors';
import { decodeText } from '../../files/decode';
import { withinLimits } from '../../files/limits';
import { Draft } from '../draft/draft';
import type { ImportedSheet } from '../format';
import { isStatement } from './entries';
import { mended } from './layout';
import { latexToMarkdown, piecesOf } from './pieces';
import { TextReader } from './reader';
import { chooseReadings } from './readings/choose';
import { withImpliedFormulas } from './readings/implied';
import { inOrderOfUse } from './readings/order';
import { writeEntries } from './write';

/** A draft worksheet from a calculation in Markdown with LaTeX, in LaTeX, or in plain text. */
export async function importText(source: string, fileName: string): Promise<ImportedSheet> {
  const isLatex = /\.tex$/i.test(fileName) || /\\(documentclass|begin\{document\})/.test(source);
  const reader = new TextReader(source);
  for (const piece of mended(piecesOf(isLatex ? latexToMarkdown(source) : source))) reader.read(piece);
  const { entries, formulas } = withImpliedFormulas(inOrderOfUse(reader.entries));
  const draft = new Draft();
  writeEntries(draft, entries, await chooseReadings(entries.filter(isStatement), formulas));
  draft.switchOffBroken();
  await draft.settle();
  const title = (isLatex && /\\title\{([^{}]*)\}/.exec(source)?.[1]) || fileName.replace(/\.[^.]*$/, '');
  return draft.finish({ title, source: fileName });
}

export async function read(bytes: Uint8Array, fileName: string): Promise<ImportedSheet> {
  const source = decodeText(bytes);
  if (!source.trim()) throw new FileError('is empty');
  return importText(withinLimits(source), fileName);
}
