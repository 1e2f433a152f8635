// Finds inputs and their numbers from the text alone, so that a key never waits for the sheet to be computed.
import { findUnit } from '../../units/catalogue';
import { type Block, codeTokens } from '../blocks';
import type { Span } from '../diagnostic';
import { isSymbol, type Token } from '../lexer';
import { partsOf } from './parts';

const DECIMAL = String.raw`(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][-+−–]?\d+)?`;
const FRACTION = String.raw`(?:\d+(?: +|-))?\d+/\d+(?![\d.^])|(?:\d+[ -]?)?[¼-¾⅐-⅞]`;
const POWER = String.raw`(?:\^[-+−–]?${DECIMAL}|\^\([-+−–]?\d+\)|[⁻⁺]?[⁰¹²³⁴-⁹]+)`;
const AMOUNT = String.raw`(?:${FRACTION}|${DECIMAL}(?:/${DECIMAL})?)`;
const FEET_AND_INCHES = String.raw`${AMOUNT} *(?:['′’]-?|(?:ft|feet|foot)\b) *${AMOUNT} *(?:''|["″”“]|(?:in|inch|inches)\b)`;
const SIXTIETHS = String.raw`\d+[°º˚](?:[ -]?${DECIMAL}['′’"″”]){1,2}`;
/** A value in two units is taken whole, since neither unit would be sure to suit what is typed over it. */
const NUMBER = new RegExp(
  String.raw`${FEET_AND_INCHES}|${SIXTIETHS}|${AMOUNT}(?: *[*×·⋅] *10${POWER}|${POWER})?`,
  'y',
);

const CONSTANTS = new Set(['π', 'pi', 'e', 'g']);

const isNumeral = (token: Token | undefined) => token?.kind === 'number' || token?.kind === 'fraction';

function formulaTokens(source: string): Token[] {
  const { from, to } = partsOf(source).formula;
  return codeTokens(source).filter((token) => token.from >= from && token.to <= to);
}

/** What can be typed over in a definition: each number with its sign but not its unit, and the inside of each text. */
export function valuesIn(source: string): Span[] {
  const tokens = formulaTokens(source);
  const values: Span[] = [];
  for (const [i, token] of tokens.entries()) {
    if (token.from < (values.at(-1)?.to ?? 0)) continue;
    if (token.kind === 'string') values.push({ from: token.from + 1, to: token.to - 1 });
    if (!isNumeral(token)) continue;
    const previous = tokens[i - 1];
    const earlier = tokens[i - 2];
    const followsOperand = earlier && (earlier.kind !== 'symbol' || /^[)\]]$/.test(earlier.text));
    const sign =
      (isSymbol(previous, '-') || isSymbol(previous, '+')) && !followsOperand ? previous : undefined;
    if (isSymbol(sign ? earlier : previous, '^')) continue;
    NUMBER.lastIndex = token.from;
    values.push({ from: (sign ?? token).from, to: NUMBER.test(source) ? NUMBER.lastIndex : token.to });
  }
  return values;
}

/** The value nearest to an offset; or the whole formula, if it has no number or text. */
export function valueNear(source: string, offset = 0): Span {
  const distance = ({ from, to }: Span) => Math.max(0, from - offset, offset - to);
  return valuesIn(source).sort((a, b) => distance(a) - distance(b))[0] ?? partsOf(source).formula;
}

/** Whether the block at an index is a drop-down, or a definition that uses no other. */
export function isInputAt(blocks: readonly Block[], index: number): boolean {
  const block = blocks[index];
  if (block?.kind !== 'math' || block.defines?.kind !== 'variable') return false;
  if (partsOf(block.text).choices) return true;
  const tokens = formulaTokens(block.text);
  const usesDefinition = ({ kind, text }: Token, i: number) => {
    if (kind !== 'name') return false;
    const isUnit = findUnit(text.replace(/\d$/, '')) !== undefined || findUnit(text) !== undefined;
    const outranksVariable = isUnit && /^(..+|[msN])$/.test(text) && isInUnitPhrase(tokens, i);
    if (outranksVariable) return false;
    const above = blocks.findLast(({ defines }, at) => at < index && defines?.name === text)?.defines;
    if (above) return above.kind !== 'unit';
    // Any other name comes from an `include` or an unpacking, or is a mistyped unit.
    return !(isUnit || CONSTANTS.has(text) || isSymbol(tokens[i + 1], '(') || isNumeral(tokens[i - 1]));
  };
  return !tokens.some(usesDefinition);
}

/** A unit phrase starts straight after a number or a closing bracket, and has no spaces. */
function isInUnitPhrase(tokens: readonly Token[], index: number): boolean {
  for (let i = index; i > 0; i--) {
    const previous = tokens[i - 1];
    const followsAmount = isNumeral(previous) || isSymbol(previous, ']') || isSymbol(previous, ')');
    if (tokens[i]?.kind === 'name' && followsAmount) return true;
    if (tokens[i]?.spaced) return false;
  }
  return false;
}

/** A key for each block that defines a name, such as `V#1`. Unlike a line number, it outlasts edits to other lines. */
export function definitionKeys(blocks: readonly Block[]): string[] {
  return numbered(blocks.map(({ defines }) => defines?.name));
}

/** The same, and a check is known by its text. */
export function statementKeys(blocks: readonly Block[]): string[] {
  return numbered(blocks.map(({ defines, kind, text }) => (kind === 'check' ? text : defines?.name)));
}

function numbered(names: readonly (string | undefined)[]): string[] {
  const counts = new Map<string, number>();
  return names.map((name) => {
    if (name === undefined) return '';
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return `${name}#${count}`;
  });
}

/** The formula of a statement, on one line. */
export function formulaIn(source: string): string {
  const { from, to } = partsOf(source).formula;
  return source.slice(from, to).replace(/\s*(\/\/.*)?\n\s*/g, ' ');
}
