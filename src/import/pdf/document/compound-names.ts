// Names of several tokens: a ratio such as `KL/r`, and a label such as `Dead load`.
import { findUnit } from '../../../units/catalogue';
import { BUILTINS } from '../../../functions';
import { SPACE, type Token, type Tokens } from '../formula/tokens';
import { union } from '../page/rect';
import { type Line, splitWhere } from './line';

const MOST_WORDS = 4;

const isPlainWord = ({ kind, role, sub, sup }: Token) =>
  kind === 'word' && role !== 'variable' && role !== 'prose' && !sub && !sup;

function keyOf(tokens: Tokens): string {
  return tokens.map(({ text }) => text.toLowerCase()).join(' ');
}

/** What stands before the first `=` of a region, if it is such a name. */
function compoundIn(region: Tokens): Tokens | undefined {
  const head = region.slice(
    0,
    Math.max(
      0,
      region.findIndex(({ text }) => text === '='),
    ),
  );
  const [first, second, third] = head;
  const last = head.at(-1);
  if (!first || !second || !last) return undefined;
  if (head.length === 3 && second.text === '/' && third)
    return [first, third].every((each) => isPlainWord(each) && each.role === 'upright') ? head : undefined;
  // A label may end in the symbol itself, as in `Span L`.
  const endsInWord =
    /^\p{Lu}?\p{Ll}{2,}$/u.test(last.text) && !findUnit(last.text) && !BUILTINS.has(first.text);
  return head.length <= MOST_WORDS && head.every(isPlainWord) && endsInWord ? head : undefined;
}

function joined(tokens: Tokens, names: ReadonlyMap<string, string>): Tokens {
  const result: Token[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const first = tokens[at];
    if (!first) break;
    const choices = first.kind === 'word' ? [4, 3, 2].map((length) => tokens.slice(at, at + length)) : [];
    const words = choices.find(
      (each) => names.has(keyOf(each)) && each.slice(1).every(({ gap }) => gap < 4 * SPACE),
    );
    // In a sentence they are only words.
    const isInFormula =
      words &&
      (!result.length || !isPlainWord(result.at(-1) ?? first) || first.gap > 1) &&
      tokens.some(({ text }) => /[=<>≤≥]/.test(text));
    if (words && (isInFormula || words[1]?.text === '/')) {
      const box = union(words.map((word) => word.box));
      result.push({ ...first, text: names.get(keyOf(words)) ?? '', box, sup: words.at(-1)?.sup });
      at += words.length - 1;
    } else
      result.push(first.parts ? { ...first, parts: first.parts.map((part) => joined(part, names)) } : first);
  }
  return result;
}

export function withCompoundNames(lines: readonly Line[]): readonly Line[] {
  const names = new Map<string, string>();
  for (const { tokens, producer } of lines) {
    if (producer.isComputed) continue;
    const regions = splitWhere(
      tokens,
      ({ gap, text }, at) => gap > 1.5 && text !== '=' && tokens[at - 1]?.text !== '=',
    );
    for (const name of regions.map(compoundIn))
      if (name) names.set(keyOf(name), name.map(({ text }) => text).join(name[1]?.text === '/' ? '' : '_'));
  }
  return names.size
    ? lines.map((line) => (line.producer.isComputed ? line : { ...line, tokens: joined(line.tokens, names) }))
    : lines;
}
