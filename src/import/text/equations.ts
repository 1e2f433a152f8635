// The statements of one piece of a document, each with the words that describe it and the results that it states.
import { Unreadable } from '../draft/terms';
import { withoutAsides } from './asides';
import { type Chain, chunksOf, readChunk } from './chains';
import type { Statement } from './entries';
import { withLabels } from './labels';
import type { Vocabulary } from './names';
import { originalOf } from './original';
import type { Piece } from './pieces';
import { valuesIn } from './results';
import { statementsOf, type Written } from './statements';
import { isRelation, spellingOf, type Token } from './tokens';
import { verdictAfter, withoutOk } from './verdicts';

/** A statement, and the words that it has gathered so far. */
type Described = Omit<Statement, 'description'> & { readonly words: string[] };

/** `Exposure = C` and `λ = N/A` give a word, not a value, and `Demand < Capacity` compares words. */
function isInWords({ terms, relations: [relation] }: Chain, names: Vocabulary): boolean {
  const [, value, more] = terms;
  if (!value || more || relation === ':=') return false;
  const isUnknown = (text: string, pattern: RegExp) => pattern.test(text) && !names.isVariable(text);
  if (relation === '=') return value.text === 'N/A' || isUnknown(value.text, /^[A-Za-z]+$/);
  return terms.every(({ text }) => isUnknown(text, /^[A-Za-z]{4,}$/));
}

class Equations {
  readonly statements: Described[] = [];
  /** Words that no equation has taken yet. */
  readonly words: string[] = [];
  /** The statement of the last equation that takes its description. */
  private leader: Described | undefined;

  constructor(
    private readonly piece: Piece,
    private readonly tokens: readonly Token[],
    private readonly names: Vocabulary,
  ) {}

  private lineOf(token: Token | undefined): number {
    return this.piece.line + 1 + (token?.row ?? 0);
  }

  addUnread(reason: string, text: string, tokens: readonly Token[], head?: string): void {
    const name = head?.replace(/\(.*/, '');
    const values = valuesIn(tokens, this.names);
    const result = name && name === head && values[0]?.isOfFirstName ? values.shift() : undefined;
    this.statements.push({
      kind: 'statement',
      line: this.lineOf(tokens.find(isRelation)),
      head,
      unread: { reason, text: [...this.words.splice(0), text].join(' ') },
      print: result && { text: result.printed, line: this.lineOf(result.equals) },
      words: [],
      otherClaims: values.map(({ equals, printed }, i) => ({
        origin: { line: this.lineOf(equals) },
        name: i === 0 && !result ? name : undefined,
        printed,
      })),
    });
    if (name) this.names.define(name, { isFunction: name !== head });
    this.leader = undefined;
  }

  /** `lead` is the words that stand right before it. */
  addChain(chain: Chain, tokens: readonly Token[], lead: string): void {
    const compares = chain.relations.some((relation) => !/^:?=$/.test(relation));
    const verdict = compares ? verdictAfter(this.tokens, tokens.at(-1)) : undefined;
    const isCondition = !verdict && /\b(if|for|when|where|unless)$/i.test(lead);
    const isComparison = !/^:?=$/.test(chain.relations[0] ?? '');
    if ((isCondition && isComparison) || isInWords(chain, this.names)) {
      this.words.push(spellingOf(tokens.slice(chain.start)));
      return;
    }
    try {
      this.addStatements(statementsOf(chain, verdict, this.names), chain, tokens, lead);
    } catch (thrown) {
      if (!(thrown instanceof Unreadable)) throw thrown;
      this.addUnread(thrown.message, spellingOf(tokens.slice(chain.start)), tokens);
    }
  }

  private addStatements(
    written: readonly Written[],
    chain: Chain,
    tokens: readonly Token[],
    lead: string,
  ): void {
    const line = this.lineOf(tokens.find(isRelation));
    const resultLine = this.lineOf(tokens.findLast(({ text }) => text === '='));
    const asides = [...new Set(tokens.flatMap(({ aside }) => aside ?? []))];
    const first = tokens[chain.start];
    // `height (0.6h) = 15 ft` may only remark on its label.
    const isGuess = asides.length > 0 || (lead !== '' && first?.text === '(' && first.isText);
    const label = tokens.find((token) => token.label && token.text === written[0]?.head)?.label;
    const statements = written.map(({ printed, claimed, ...rest }, i): Described => ({
      ...rest,
      kind: 'statement',
      line,
      label: i === 0 ? label : undefined,
      isGuess,
      print: printed === undefined ? undefined : { text: printed, line: resultLine },
      otherClaims: claimed === undefined ? [] : [{ origin: { line: resultLine }, printed: claimed }],
      words: [],
    }));
    const own = this.takeOwnWords(lead);
    this.close();
    this.leader = statements.findLast(({ check }) => check) ?? statements[0];
    this.leader?.words.push(...own);
    if (label && label.replace(/\s/g, '').toLowerCase() !== written[0]?.head?.toLowerCase())
      statements[0]?.words.push(label);
    if (asides.length > 0) statements[0]?.words.push(`(${asides.join(', ')})`);
    this.statements.push(...statements);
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

function descriptionOf(words: readonly string[]): string {
  return words
    .map((each) => withoutOk(each).replace(/^\d+[.)] /, ''))
    .filter((each) => each && !/^(and|where|with|so|then|use|[–—])$/i.test(each))
    .join('; ')
    .replaceAll('; (', ' (');
}

export function equationsOf(
  piece: Piece,
  tokens: readonly Token[],
  names: Vocabulary,
): { statements: Statement[]; leftOver: string[] } {
  const chunks = chunksOf(tokens, names);
  const equations = new Equations(piece, tokens, names);
  for (const chunk of chunks) {
    // A form leaves some of its values blank.
    if (chunk.findIndex(isRelation) === chunk.length - 1 && !piece.isDisplay && !names.usesColonEquals) {
      equations.words.push(spellingOf(chunk));
      continue;
    }
    let lead = '';
    for (const found of readChunk(withLabels(withoutAsides(chunk, names), names), names)) {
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
  const statements = equations.statements.map(({ words, ...rest }) => ({
    ...rest,
    description: descriptionOf(words.filter((each) => each !== 'N/A')),
    isVoid: rest.isVoid || (words.includes('N/A') && !rest.print && !rest.isInput && !rest.unread),
  }));
  return { statements, leftOver: equations.words };
}
