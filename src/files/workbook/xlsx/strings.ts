import { child, textOf, type Xml } from '../../xml';
import type { TextRun } from '../model';
import { type Lettering, shownRuns, type StoredRun } from '../runs';
import { letteringOf } from './styles';

export interface RichText {
  readonly text: string;
  /** What a run leaves open comes from its cell. */
  readonly runs?: readonly (Partial<Lettering> & Pick<StoredRun, 'text'>)[];
}

/** A character that XML cannot hold is written like `_x000D_`. */
export function unescaped(text: string): string {
  if (!text.includes('_x')) return text;
  return text
    .replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .replace(/\r\n?/g, '\n');
}

/** Reads a shared string, an inline one or a comment, without any phonetic guide. */
export function richTextOf(item: Xml | undefined): RichText {
  const runs = (item?.children ?? []).flatMap((part) => {
    if (part.tag === 't') return [{ text: unescaped(textOf(part)) }];
    if (part.tag !== 'r') return [];
    const font = child(part, 'rPr');
    return [{ text: unescaped(textOf(child(part, 't'))), ...(font && letteringOf(font)) }];
  });
  const text = runs.map((run) => run.text).join('');
  return child(item, 'r') ? { text, runs } : { text };
}

export function runsOf({ text, runs }: RichText, cell: Lettering): TextRun[] | undefined {
  if (!runs && !cell.isSymbol && !cell.script) return undefined;
  return shownRuns((runs ?? [{ text }]).map((run) => ({ ...cell, ...run })));
}
