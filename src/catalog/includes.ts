// Which sheets an `include` names.
import { type Block, codeTokens } from '../language/blocks';
import { readHead } from '../language/statements/head';
import { EMPTY_OUTLINE, updateOutline } from '../language/outline';

function includedBy({ kind, text }: Block): string[] {
  if (kind !== 'math' || !text.includes('include')) return [];
  const tokens = codeTokens(text);
  const [, file] = tokens;
  return file && readHead(tokens).keyword === 'include' ? [file.text] : [];
}

/** Finds the files that a text includes. Given one version after another, it reads again only what changed. */
export class IncludeFinder {
  private outline = EMPTY_OUTLINE;

  namesIn(text: string): string[] {
    if (!text.includes('include')) return [];
    this.outline = updateOutline(this.outline, text).outline;
    return this.outline.blocks.flatMap(includedBy);
  }
}

interface Named {
  readonly name: string;
  readonly firstName: string;
  readonly isTemplate?: boolean | undefined;
}

/** A name that fits two sheets fits none, since to pick one would be a guess. */
export function entryNamed<Entry extends Named>(file: string, all: readonly Entry[]): Entry | undefined {
  const entries = all.filter(({ isTemplate }) => !isTemplate);
  const wanted = file.replace(/\.calc$/i, '').toLowerCase();
  const byName = entries.filter(({ name }) => name.toLowerCase() === wanted);
  const found = byName.length
    ? byName
    : entries.filter(({ firstName }) => firstName.toLowerCase() === wanted);
  return found.length === 1 ? found[0] : undefined;
}
