// One line of a statement, as the rules of rewriting see it.
import { codeTokens } from '../../../language/blocks';
import type { Edit, Span } from '../../../language/diagnostic';
import { depthChange, isBinaryOperator, isSymbol, type Token } from '../../../language/lexer';
import { blockIndexAt, type Outline } from '../../../language/outline';
import { type Included, Names } from './names';

/** A token, with where it stands in its statement. */
export interface Placed {
  readonly token: Token;
  readonly at: number;
  /** The innermost bracket round it, if any, and the name that the bracket follows. */
  readonly bracket: string | undefined;
  readonly callee: string | undefined;
  /** It is the first token of the statement, or of a step in a block. */
  readonly isFirst: boolean;
}

/** Offsets count from the start of the statement. */
export interface Line extends Span {
  /** The offset of the statement in the sheet. */
  readonly start: number;
  /** The text and the tokens of the whole statement. */
  readonly source: string;
  readonly tokens: readonly Token[];
  /** The tokens of this line. */
  readonly own: readonly Placed[];
  readonly names: Names;
  /** While the line is being typed, more may follow, so a rule acts only on what no further key could change. */
  readonly isFinished: boolean;
}

export type Rule = (line: Line) => Edit[];

export function replace({ from, to }: Span, insert: string): Edit {
  return { from, to, insert };
}

function place(tokens: readonly Token[], source: string): Placed[] {
  const open: { bracket: string; callee: string | undefined }[] = [];
  return tokens.map((token, at) => {
    const before = tokens[at - 1];
    if (depthChange(token) < 0) open.pop();
    const { bracket, callee } = open.at(-1) ?? {};
    if (depthChange(token) > 0)
      open.push({ bracket: token.text, callee: before?.kind === 'name' ? before.text : undefined });
    const startsLine = !isBinaryOperator(before) && source.slice(before?.to, token.from).includes('\n');
    const startsStep = bracket === '{' && (startsLine || isSymbol(before, '{') || isSymbol(before, ';'));
    return { token, at, bracket, callee, isFirst: at === 0 || startsStep };
  });
}

/** Until its closing fence is typed, the lines of a script are read as formulas. */
function isInUnclosedFence({ blocks }: Outline, index: number): boolean {
  return blocks.some(({ kind, isUnclosed }, at) => isUnclosed && kind === 'script' && at < index);
}

/** The line that holds an offset of the sheet, if it is part of a formula. */
export function lineAt(
  outline: Outline,
  position: number,
  isFinished: boolean,
  included?: Included,
): Line | undefined {
  const index = blockIndexAt(outline, position);
  const block = outline.blocks[index];
  const start = outline.starts[index];
  if (start === undefined || (block?.kind !== 'math' && block?.kind !== 'check')) return undefined;
  if (isInUnclosedFence(outline, index)) return undefined;
  const source = block.text;
  const from = source.slice(0, position - start).lastIndexOf('\n') + 1;
  const to = `${source}\n`.indexOf('\n', from);
  const tokens = codeTokens(source);
  const own = place(tokens, source).filter(({ token }) => token.from >= from && token.to <= to);
  return {
    start,
    source,
    from,
    to,
    tokens,
    own,
    names: new Names(outline.blocks, index, included),
    isFinished,
  };
}
