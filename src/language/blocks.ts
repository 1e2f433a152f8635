import { endsInStep, targetsIn } from './statements/assignments';
import { startsControl } from './statements/control';
import { type NameScope, withCommaNames } from './expressions/comma-names';
import { type Defined, readHead } from './statements/head';
import { isBinaryOperator, isSymbol, type Token, tokenize, withoutComments } from './lexer';
import { isRemark } from './markers';
import { cellCount, isStrayRow } from './tables/stray-row';

export type BlockKind =
  'settings' | 'blank' | 'off' | 'heading' | 'prose' | 'image' | 'table' | 'script' | 'check' | 'math';

/** The whole lines of one statement. It holds no position, so it survives edits elsewhere. */
export interface Block {
  readonly kind: BlockKind;
  /** Without the last line break. */
  readonly text: string;
  readonly lineCount: number;
  readonly defines: Defined | undefined;
  /** It looks like the rest of a statement above: it starts with an operator, or with `->` or `=`, or is a row. */
  readonly dangling: 'operator' | 'trailer' | 'row' | undefined;
  /** A `-` at the start of the next line would look like part of a definition or check. */
  readonly invitesMinus: boolean;
  /** The width of the table that it is, or that it follows with no formula between. 0 for a table from a file. */
  readonly columns: number | undefined;
  /** It opens a brace or a fence that nothing closes, so a change far below may lengthen it. */
  readonly isUnclosed: boolean;
}

const MAX_BLOCK_LENGTH = 100_000;
const FENCE = /^\s*---+\s*$/;

function lineAt(text: string, from: number): string {
  const end = text.indexOf('\n', from);
  return text.slice(from, end < 0 ? text.length : end);
}

function kindOfLine(line: string): BlockKind {
  const start = line.trimStart();
  if (start === '') return 'blank';
  if (start.startsWith('//')) return 'off';
  if (start[0] === '#') return 'heading';
  if (start.startsWith('```')) return 'script';
  if (start.startsWith('![')) return 'image';
  return start[0] === '>' && start[1] !== '=' ? 'prose' : 'math';
}

const isProse = (line: string) => kindOfLine(line) === 'prose' && !isRemark(line);

/** Without a scope, a comma that could separate two values does. */
export function codeTokens(text: string, scope?: NameScope): Token[] {
  return withCommaNames(withoutComments(tokenize(text)), scope);
}

/** The length of the settings at the top of the sheet, or 0. Without a closing fence they end at the first statement. */
export function settingsLength(text: string): number {
  let from = 0;
  let line = lineAt(text, from);
  while (line.trim() === '' && from + line.length < text.length)
    line = lineAt(text, (from += line.length + 1));
  if (!FENCE.test(line)) return 0;
  let unclosedEnd = from + line.length;
  let inEntries = true;
  while ((from += line.length + 1) <= text.length) {
    line = lineAt(text, from);
    if (FENCE.test(line)) return from + line.length;
    const isEntry = /^\s*[A-Za-z][\w -]*:(?!=)/.test(line);
    if (!isEntry && /:=|≔|^\s*(#|>|check\s)/.test(line)) break;
    inEntries &&= isEntry;
    if (inEntries) unclosedEnd = from + line.length;
  }
  return unclosedEnd;
}

function bracketBalance(tokens: readonly Token[], depth: number): number {
  for (const { kind, text } of tokens) {
    if (kind !== 'symbol') continue;
    if (text === '(' || text === '[') depth++;
    else if ((text === ')' || text === ']') && depth > 0) depth--;
  }
  return depth;
}

function braceBalance(tokens: readonly Token[]): number {
  let depth = 0;
  for (const token of tokens) depth += Number(isSymbol(token, '{')) - Number(isSymbol(token, '}'));
  return depth;
}

const goesOn = (line: readonly Token[]) => isBinaryOperator(line.at(-1)) && !endsInStep(line);

/** Where a formula ends: it goes on while a bracket is open or a line ends in an operator. */
function endOfFormula(
  text: string,
  firstLineEnd: number,
  firstTokens: readonly Token[],
): { end: number; isUnclosed: boolean } {
  let end = firstLineEnd;
  let depth = bracketBalance(firstTokens, 0);
  let braces = braceBalance(firstTokens);
  let last = firstTokens;
  for (let from = end + 1; from <= text.length && (depth > 0 || braces > 0 || goesOn(last));) {
    const isHopeless =
      braces > 0 &&
      (from - firstLineEnd > MAX_BLOCK_LENGTH || (end === firstLineEnd && !text.includes('}', end)));
    if (isHopeless) break;
    const line = lineAt(text, from);
    const kind = kindOfLine(line);
    if (
      (kind !== 'math' && kind !== 'off' && kind !== 'blank') ||
      (kind === 'blank' && depth === 0 && braces <= 0)
    )
      break;
    if (kind === 'math') {
      const tokens = codeTokens(line);
      const head = readHead(tokens);
      if (braces > 0 ? head.keyword === 'check' : head.defines || head.keyword) break;
      braces += braceBalance(tokens);
      depth = bracketBalance(tokens, depth);
      if (braces <= 0 && tokens.some((token) => isSymbol(token, '}')))
        depth = Math.min(depth, bracketBalance(firstTokens, 0));
      last = tokens;
      end = from + line.length;
    }
    from += line.length + 1;
  }
  // An unclosed block keeps only its indented lines, so that it neither swallows the sheet nor lets its names out.
  return braces > 0
    ? { end: endOfRun(text, firstLineEnd, (line) => /^(\s+\S|\})/.test(line)), isUnclosed: true }
    : { end, isUnclosed: false };
}

function endOfRun(text: string, end: number, belongs: (line: string) => boolean): number {
  while (end < text.length) {
    const line = lineAt(text, end + 1);
    if (!belongs(line)) break;
    end += line.length + 1;
  }
  return end;
}

/** Whether the line only opens a body, unlike a sentence that happens to start with "if" or "for". */
function awaitsBody(line: string): boolean {
  const tokens = codeTokens(line);
  if (targetsIn(tokens, line).length > 0 || tokens.some((token) => isSymbol(token, '}'))) return false;
  return tokens.length <= 2 || tokens.some(({ text }) => /^([<>=!]=?|\.\.|\{|:|then|do)$/.test(text));
}

const indentOf = (line: string) => line.search(/\S/);

/**
 * Where an `if` or a loop outside a block ends. Its body is what is indented under it; with nothing indented, the
 * lines up to `end`, a check or a blank line. Left to itself, that body would be run whatever the condition.
 */
function endOfBody(text: string, start: number, end: number): number {
  const indent = indentOf(lineAt(text, start));
  let isFlat = awaitsBody(text.slice(start, end));
  let isAwaited = isFlat;
  for (let from = end + 1; from <= text.length; from += lineAt(text, from).length + 1) {
    const line = lineAt(text, from);
    const kind = kindOfLine(line);
    if (kind === 'off' || kind === 'blank') {
      isFlat &&= isAwaited || kind === 'off';
      continue;
    }
    if (kind !== 'math') break;
    if (/^\s*(end ?(if|for|while)?|\})\s*$/i.test(line) && indentOf(line) <= indent) {
      end = from + line.length;
      isFlat = false;
      continue;
    }
    const tokens = codeTokens(line);
    if (/^\s*(\}\s*)?(else|elif|elseif)\b/i.test(line) && !isSymbol(tokens[1], ':=')) {
      isAwaited = awaitsBody(line.replace('}', ''));
      isFlat = isAwaited;
    } else {
      const isIndented = indentOf(line) > indent;
      if (!isIndented && (!isFlat || readHead(tokens).keyword)) break;
      isFlat &&= !isIndented;
      isAwaited = false;
    }
    end = from + line.length;
  }
  return end;
}

/** Switched-off rows may stand between a table's rows. */
function endOfRows(text: string, end: number): number {
  for (;;) {
    const pastOff = endOfRun(text, end, (line) => kindOfLine(line) === 'off');
    const pastRows = endOfRun(text, pastOff, (line) => /^\s*\|/.test(line));
    if (pastRows === pastOff) return end;
    end = pastRows;
  }
}

function block(kind: BlockKind, text: string, details: Partial<Block> = {}): Block {
  let lineCount = 1;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) lineCount++;
  const { defines, dangling, invitesMinus = false, columns, isUnclosed = false } = details;
  return { kind, text, lineCount, defines, dangling, invitesMinus, columns, isUnclosed };
}

/** Whether the block after either of the two would be read alike. */
export function leaveSameOpen(a: Block, b: Block): boolean {
  return a.invitesMinus === b.invitesMinus && a.columns === b.columns;
}

function danglingOf(first: Token | undefined, invitesMinus: boolean): Block['dangling'] {
  if (first?.kind !== 'symbol') return undefined;
  if (first.text === '->' || first.text === '=') return 'trailer';
  if (first.text === '-') return invitesMinus ? 'operator' : undefined;
  return isBinaryOperator(first) || /^(\*\*|&&|=<|=>|<>)$/.test(first.text) ? 'operator' : undefined;
}

/** Reads the block that starts at `from`, which is the start of a line. */
export function readBlock(text: string, from: number, above: Block | undefined): Block {
  const settings = from === 0 ? settingsLength(text) : 0;
  if (settings) return block('settings', text.slice(0, settings));
  const line = lineAt(text, from);
  const lineEnd = from + line.length;
  const kind = kindOfLine(line);
  const underDefinition = above?.invitesMinus ?? false;
  const columns = above?.columns;
  if (kind === 'prose' && isProse(line))
    return block(kind, text.slice(from, endOfRun(text, lineEnd, isProse)), { columns });
  if (kind === 'script') {
    const codeEnd = endOfRun(text, lineEnd, (next) => kindOfLine(next) !== kind);
    const fence = lineAt(text, codeEnd + 1);
    const isClosed = codeEnd < text.length && fence.trim() === '```';
    return block(kind, isClosed ? text.slice(from, codeEnd + 1 + fence.length) : line, {
      isUnclosed: !isClosed,
    });
  }
  if (kind !== 'math') return block(kind, line, { invitesMinus: kind === 'off' && underDefinition, columns });

  const tokens = codeTokens(line);
  if (tokens.length === 0) return block('blank', line, { columns });
  if (FENCE.test(line)) return block(kind, line);
  const head = readHead(tokens);
  if (head.keyword === 'table') {
    const end = tokens.length > 2 ? lineEnd : endOfRows(text, lineEnd);
    const source = text.slice(from, end);
    const header = /^\s*\|.*/m.exec(source)?.[0];
    return block('table', source, { defines: head.defines, columns: header ? cellCount(header) : 0 });
  }
  if (!head.keyword && line.includes('|') && isStrayRow(line, tokens, columns))
    return block(kind, line, { dangling: 'row', columns });
  // A name with its `:=` on the next line is one broken definition, so that no earlier value stands in.
  const next = tokens.length === 1 ? lineAt(text, lineEnd + 1) : '';
  const headEnd = /^\s*(:=|≔)/.test(next) ? lineEnd + 1 + next.length : lineEnd;
  const { end, isUnclosed } = endOfFormula(text, headEnd, tokens);
  if (startsControl(tokens)) return block(kind, text.slice(from, endOfBody(text, from, end)), { isUnclosed });
  const source = text.slice(from, end);
  const { keyword, defines } = end === lineEnd ? head : readHead(codeTokens(source));
  const dangling = danglingOf(tokens[0], underDefinition);
  const invitesMinus =
    defines !== undefined ||
    keyword === 'unpacking' ||
    keyword === 'check' ||
    dangling === 'operator' ||
    (dangling === 'trailer' && underDefinition);
  return block(keyword === 'check' ? 'check' : kind, source, { defines, dangling, invitesMinus, isUnclosed });
}
