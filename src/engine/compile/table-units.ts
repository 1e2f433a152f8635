// Warns of a unit with two readings, such as `W/m·K`, in a table's header or cells.
import { Cursor } from '../../language/cursor';
import { type Diagnostic, LocatedError, type Span } from '../../language/diagnostic';
import { tokenize } from '../../language/lexer';
import type { FileReference } from '../../language/syntax';
import type { Grid } from '../../language/tables/table';
import { readUnitsOnly } from '../../language/units/phrase';
import type { Binder } from '../graph/binder';

const IN_HEADER = /[([](.*)[)\]]$/;
const IN_CELL = /^[-−+]?[\d.]+(?:e[-+]?\d+)?\s*(\p{L}.*[*·⋅×^²³/].*)/u;

function doubtsAbout(phrase: string, binder: Binder): readonly Diagnostic[] {
  const cursor = new Cursor(phrase, tokenize(phrase), binder);
  try {
    readUnitsOnly(cursor);
    return cursor.peek().kind === 'end' ? cursor.warnings : [];
  } catch (thrown) {
    if (thrown instanceof LocatedError) return [];
    throw thrown;
  }
}

function moved<T extends Span>(span: T, by: number): T {
  return { ...span, from: span.from + by, to: span.to + by };
}

/** Each spelling warns once, where it first stands. */
export function doubtTableUnits({ header, rows }: Grid, source: Grid | FileReference, binder: Binder): void {
  const phrases = new Set([
    ...header.flatMap((text) => IN_HEADER.exec(text)?.[1] ?? []),
    ...rows.flatMap((row) => row.flatMap((text) => IN_CELL.exec(text)?.[1] ?? [])),
  ]);
  for (const phrase of phrases) {
    const at = binder.node.block.text.indexOf(phrase);
    for (const doubt of doubtsAbout(phrase, binder)) {
      binder.warnings.push(
        'file' in source
          ? { ...doubt, from: source.from, to: source.to, fixes: [] }
          : { ...moved(doubt, at), fixes: doubt.fixes.map((fix) => moved(fix, at)) },
      );
    }
  }
}
