// The equations of one piece of a document, each with the words that describe it and the results that it states.
import type { Claim } from '../draft/origin';
import { Unreadable } from '../draft/terms';
import { type Chain, chunksOf, readChunk } from './chains';
import type { Vocabulary } from './names';
import { originalOf } from './original';
import type { Piece } from './pieces';
import { linesOfRelations, valuesIn } from './results';
import { statementsOf, type Written } from './statements';
import type { Token } from './tokens';

export interface Entry extends Written {
  /** Of the document, counted from 1. */
  readonly line: number;
  readonly words: string[];
  readonly claims: readonly (Claim & { readonly isCompared: boolean })[];
  /** What it would have defined, had it been read. */
  readonly withoutValue?: string | undefined;
}

function chainText({ terms, relations }: Chain): string {
  return terms.map(({ text }, i) => `${relations[i - 1] ?? ''} ${text}`).join(' ');
}

/** In `VERTICAL LOAD = 5 kip` the last word is no symbol. */
function isLabel({ terms, relations }: Chain, wordsBefore: string, names: Vocabulary): boolean {
  const left = terms[0]?.text ?? '';
  const isWord = /^[A-Za-z]{3,}$/.test(left) && !names.isVariable(left);
  return isWord && relations[0] !== ':=' && /\p{L}$/u.test(wordsBefore);
}

class Equations {
  readonly entries: Entry[] = [];
  /** Words that no equation has taken yet. */
  readonly words: string[] = [];
  /** The statement of the last equation that takes its description. */
  private leader: Entry | undefined;

  constructor(
    private readonly names: Vocabulary,
    private readonly lineOf: (relation: Token | undefined) => number,
  ) {}

  private firstLine(tokens: readonly Token[]): number {
    return this.lineOf(tokens.find(({ kind }) => kind === 'relation'));
  }

  addUnread(reason: string, text: string, tokens: readonly Token[], defines?: string): void {
    const name = defines?.replace(/\(.*/, '');
    const claims = valuesIn(tokens, this.names).map(({ equals, printed }, i) => ({
      origin: { line: this.lineOf(equals) },
      name: i === 0 ? name : undefined,
      printed,
      isCompared: false,
    }));
    this.entries.push({
      source: [...this.words.splice(0), text].join(' '),
      unreadBecause: reason,
      withoutValue: defines,
      line: this.firstLine(tokens),
      words: [],
      claims,
    });
    if (name) this.names.defined.set(name, { isFunction: name !== defines });
    this.leader = undefined;
  }

  /** `lead` is the words that stand right before it. */
  addChain(chain: Chain, tokens: readonly Token[], lead: string): void {
    try {
      if (isLabel(chain, lead, this.names)) throw new Unreadable('the left side is a label, not a symbol');
      this.addStatements(statementsOf(chain, this.names), tokens, lead);
    } catch (thrown) {
      if (!(thrown instanceof Unreadable)) throw thrown;
      this.addUnread(thrown.message, chainText(chain), tokens);
    }
  }

  private addStatements(written: readonly Written[], tokens: readonly Token[], lead: string): void {
    const line = this.firstLine(tokens);
    const origin = { line: this.lineOf(tokens.findLast(({ text }) => text === '=')) };
    const entries = written.map((each): Entry => ({
      ...each,
      line,
      words: [],
      claims: each.result ? [{ ...each.result, origin }] : [],
    }));
    const own = this.takeOwnWords(lead);
    this.close();
    this.leader = entries.findLast(({ source }) => source.startsWith('check ')) ?? entries[0];
    this.leader?.words.push(...own);
    this.entries.push(...entries);
  }

  /** Words between two equations describe the first, unless they lead straight into the second. */
  private takeOwnWords(lead: string): string[] {
    if (!this.leader) return this.words.splice(0);
    return lead && !lead.endsWith(')') ? this.words.splice(-1) : [];
  }

  /** Gives the words that are left to the last equation, if that was read. */
  close(): void {
    this.leader?.words.push(...this.words.splice(0));
  }
}

export function equationsOf(
  piece: Piece,
  tokens: readonly Token[],
  names: Vocabulary,
): { entries: Entry[]; leftOver: string[] } {
  const chunks = chunksOf(tokens, names);
  const lines = linesOfRelations(piece, chunks.flat(), names);
  const equations = new Equations(names, (relation) => (relation && lines.get(relation)) ?? piece.line + 1);
  for (const chunk of chunks) {
    let lead = '';
    for (const found of readChunk(chunk, names)) {
      if (found.kind === 'words') {
        lead = found.text;
        equations.words.push(found.text);
      } else if (found.kind === 'unread') {
        const text = chunks.length === 1 ? originalOf(piece) : found.text;
        equations.addUnread(found.reason, text, found.tokens, found.defines);
      } else {
        equations.addChain(found.chain, found.tokens, lead);
        lead = '';
      }
    }
  }
  equations.close();
  return { entries: equations.entries, leftOver: equations.words };
}
