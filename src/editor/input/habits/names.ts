// What the names of a statement stand for, as far as the text and its outline tell.
import { type Block, codeTokens } from '../../../language/blocks';
import { unpackedNames } from '../../../language/statements/head';
import { depthChange, isSymbol, type Token } from '../../../language/lexer';
import { canonicalName } from '../../../language/names';
import { findUnit } from '../../../units/catalogue';

const CONSTANT = /^([πeg]|true|false|inf)$/;

/** A longer chain of definitions than this is taken to lead to a table. */
const MOST_FOLLOWED = 200;

function namesDefinedBy({ defines, kind, text }: Block): string[] {
  if (defines) return [defines.name];
  if (kind === 'script')
    return [...text.matchAll(/(?<=function\s+)[\p{L}\d_]+/gu)].map(([name]) => canonicalName(name));
  return (kind === 'math' && /^\s*\[/.test(text) && unpackedNames(codeTokens(text))) || [];
}

/** The index of the last token of the brackets that open at `at`, or of the last token of all. */
export function closerOf(tokens: readonly Token[], at: number): number {
  let depth = 0;
  const length = tokens.slice(at).findIndex((token) => (depth += depthChange(token)) <= 0);
  return length < 0 ? tokens.length - 1 : at + length;
}

/** Whether a value goes on to a column, as in `steel["A36"].F_y`. */
function picksMember(tokens: readonly Token[], at: number): boolean {
  const end = isSymbol(tokens[at + 1], '[') ? closerOf(tokens, at + 1) : at;
  return isSymbol(tokens[end + 1], '.');
}

/** The names that an `include` brings in, by its text. One that is not listed may bring in any. */
export type Included = ReadonlyMap<string, readonly string[]>;

export const isInclude = ({ text }: Block) => /^\s*include\s*["“”]/.test(text);

export class Names {
  constructor(
    readonly blocks: readonly Block[],
    /** That of the statement. */
    readonly index: number,
    private readonly included?: Included,
  ) {}

  /** The index of the nearest definition above, or -1. */
  definitionOf(name: string, before = this.index): number {
    return this.blocks.findLastIndex((block, at) => at < before && namesDefinedBy(block).includes(name));
  }

  isDefined(name: string): boolean {
    return this.definitionOf(name) >= 0;
  }

  hasValue(name: string): boolean {
    return CONSTANT.test(name) || this.isDefined(name);
  }

  /** Those defined above or below. */
  all(): Set<string> {
    return new Set(this.blocks.flatMap(namesDefinedBy));
  }

  isUnit(name: string): boolean {
    if (findUnit(name) ?? findUnit(name.replace(/(?<=\p{L})[2-6]$/u, ''))) return true;
    return this.blocks.some(({ defines }) => defines?.kind === 'unit' && defines.name === name);
  }

  /** An `include` above may bring in any name. */
  get areOpenEnded(): boolean {
    return this.blocks.some((block, at) => at < this.index && isInclude(block));
  }

  /** Whether a name has a value, or an `include` above may give it one. */
  mayHaveValue(name: string): boolean {
    const mayBringIn = (block: Block) =>
      isInclude(block) && (this.included?.get(block.text)?.includes(name) ?? true);
    return this.hasValue(name) || this.blocks.some((block, at) => at < this.index && mayBringIn(block));
  }

  /** Whether a name that is defined above may be a table, a row or a run, all of which take a dot. */
  mayHaveMembers(name: string): boolean {
    const { areOpenEnded } = this;
    const found = new Set([this.definitionOf(name)]);
    for (const index of found) {
      const block = this.blocks[index];
      if (!block) continue;
      if (block.kind === 'table' || found.size > MOST_FOLLOWED) return true;
      const tokens = codeTokens(block.text);
      for (const [at, { kind, text }] of tokens.entries()) {
        if (at === 0 || kind !== 'name' || picksMember(tokens, at)) continue;
        const used = this.definitionOf(text, index);
        if (used < 0 && (text === 'run' || (areOpenEnded && !this.isUnit(text)))) return true;
        found.add(used);
      }
    }
    return false;
  }
}
