import { rejectForeignAssignment, targetsIn } from './statements/assignments';
import { type Block, codeTokens } from './blocks';
import { withCommaNames } from './expressions/comma-names';
import { rejectCommasInNumbers } from './expressions/commas';
import { rejectControl, startsControl } from './statements/control';
import { Cursor } from './cursor';
import { fail, LocatedError, NO_DIAGNOSTICS, replaceWith } from './diagnostic';
import {
  expectEnd,
  readCheck,
  readDefinition,
  readFunction,
  readResultLine,
  readShown,
  readUnitDefinition,
  readInclude,
  readUnpacking,
} from './statements/formula';
import { parseImage, readPlot, readShow } from './statements/figure';
import { readHead, unpackedNames } from './statements/head';
import { MAX_TOKENS, type Token, tokenize, withoutComments } from './lexer';
import { withTrustNoted } from './on-trust';
import { withLineEnds } from './expressions/program';
import { parseHeading, parseProse } from './statements/prose';
import { parseScript } from './statements/script';
import { readSettings } from './settings';
import type { Expr, Parsed, Scope, Statement } from './syntax';
import { readTable } from './tables/table';

function readStatement(block: Block, cursor: Cursor, tokens: readonly Token[]): Statement {
  const first = cursor.peek();
  if (block.dangling) {
    fail(
      'leading-operator',
      `A line cannot start with \`${first.text}\`. To go on from the line above, end that line with the operator.`,
      first,
    );
  }
  if (block.kind === 'math' && block.defines?.kind === 'variable') return readDefinition(cursor);
  if (/^\s*---+\s*$/.test(block.text)) {
    fail('misplaced-settings', 'Settings between `---` lines must stand at the very top of the sheet.', {
      from: first.from,
      to: block.text.length,
    });
  }
  if (block.kind === 'check') return readCheck(cursor);
  if (block.kind === 'table') return readTable(cursor);
  const { keyword } = readHead(tokens);
  if (keyword === 'unpacking') return readUnpacking(cursor, unpackedNames(tokens)!);
  if (keyword === 'include') return readInclude(cursor);
  if (keyword === 'show' && !block.defines) return readShow(cursor);
  if (keyword === 'plot' && !block.defines) return readPlot(cursor);
  if (/^check$/i.test(first.text) && cursor.peek(1).kind !== 'symbol' && !cursor.isDefined(first.text)) {
    fail(
      'unexpected-token',
      '`check` is written in lower case. If this line is text, start it with `>`.',
      first,
      [replaceWith(first, 'check')],
    );
  }
  switch (block.defines?.kind) {
    case 'function':
      return readFunction(cursor);
    case 'unit':
      return readUnitDefinition(cursor);
    default:
      return readResultLine(cursor);
  }
}

function rejectOtherLanguages(tokens: readonly Token[], source: string): void {
  if (!startsControl(tokens)) return rejectForeignAssignment(tokens, source);
  rejectControl(tokens, source, [...new Set(targetsIn(tokens, source).map(({ name }) => name))]);
}

function parseMath(block: Block, scope: Scope): Parsed {
  const all = tokenize(block.kind === 'table' ? block.text.split('\n', 1)[0]! : block.text);
  const code = withoutComments(all);
  const tokens = withCommaNames(code, scope);
  const startsLine = (at: number) => /^\s*$/.test(block.text.slice(block.text.lastIndexOf('\n', at) + 1, at));
  const comments =
    code === all ? [] : all.filter(({ kind, from }) => kind === 'comment' && !startsLine(from));
  const description = comments.map(({ text }) => text).join(' ');
  const cursor = new Cursor(block.text, withLineEnds(tokens, block.text), scope);
  try {
    if (all.at(-1)?.kind === 'excess') {
      const message = `This statement has more than ${MAX_TOKENS.toLocaleString('en')} parts. Attach long data as a CSV table.`;
      fail('too-complex', message, all[0]!);
    }
    if (block.dangling === 'row') {
      const message =
        'A row of a table starts with `|`, and comes straight after `table name` or another row.';
      fail('stray-row', message, { from: cursor.peek().from, to: block.text.length });
    }
    if (block.kind === 'math' && !block.defines) rejectOtherLanguages(tokens, block.text);
    rejectCommasInNumbers(tokens);
    const statement = readStatement(block, cursor, tokens);
    expectEnd(cursor);
    const diagnostics = cursor.warnings.length ? cursor.warnings : NO_DIAGNOSTICS;
    const parsed = { statement, description, diagnostics };
    const defines = block.defines !== undefined || statement.kind === 'unpacking';
    return defines ? withTrustNoted(parsed, comments[0], block.text) : parsed;
  } catch (thrown) {
    if (!(thrown instanceof LocatedError)) throw thrown;
    return { statement: { kind: 'broken' }, description, diagnostics: [thrown.diagnostic] };
  }
}

/** Parses one block. Mistakes come back as diagnostics; nothing a user can type makes it throw. */
export function parseBlock(block: Block, scope: Scope): Parsed {
  switch (block.kind) {
    case 'blank':
    case 'off':
      return { statement: { kind: block.kind }, description: '', diagnostics: [] };
    case 'settings':
      return {
        statement: { kind: 'settings' },
        description: '',
        diagnostics: readSettings(block.text).diagnostics,
      };
    case 'heading':
      return parseHeading(block.text);
    case 'prose':
      return parseProse(block.text, scope);
    case 'script':
      return parseScript(block);
    case 'image':
      return parseImage(block.text);
    case 'table':
    case 'check':
    case 'math':
      return parseMath(block, scope);
  }
}

/** A formula on its own; nothing if it has a mistake. */
export function parseFormula(source: string, scope: Scope): Expr | undefined {
  try {
    const tokens = codeTokens(source, scope);
    rejectCommasInNumbers(tokens);
    const cursor = new Cursor(source, tokens, scope);
    const { expr } = readShown(cursor);
    expectEnd(cursor);
    return expr;
  } catch (thrown) {
    if (thrown instanceof LocatedError) return undefined;
    throw thrown;
  }
}
