// Lines of words. Whatever could be a mistyped formula stays one, and so gets an error.
import type { Edit } from '../../../language/diagnostic';
import { isSymbol, type Token } from '../../../language/lexer';
import { nearest } from '../../../language/names';
import { type Line, replace, type Rule } from './line';
import { SHARED_FUNCTIONS } from './spellings';

const KEYWORD =
  /^(check|table|plot|show|unit|include|if|else|for|while|try|return|break|continue|end|true|false)$/;
const WORD = /^(\p{Lu}?\p{Ll}{3,}|\p{Lu}\p{Ll}{2}|\p{Lu}{4,}|of|to|is|on|by|at|be)(['’]s)?$/u;
const VOWEL = /[aeiouy]|[^\p{ASCII}\p{Script=Greek}]/iu;
const MATH_SIGN = /^([*^+<>|{}[]|\*\*|<>|->)$/;
/** These start an instruction, however short. */
const VERB = /^(Use|Try|See|Assume|Note|Per|Provide|Say|Take|Ignore|Neglect|Therefore|From|Not?)\b/;

/** The most words in the title of a sheet, and in that of a section. */
const LONGEST_TITLE = 8;
const LONGEST_HEADING = 2;

function longestRun(tokens: readonly Token[], isWord: (token: Token) => boolean): number {
  let run = 0;
  let longest = 0;
  for (const token of tokens) {
    run = isWord(token) ? run + 1 : 0;
    longest = Math.max(longest, run);
  }
  return longest;
}

function isText({ own, names, source }: Line): boolean {
  const tokens = own.map(({ token }) => token);
  const [first, second] = tokens;
  const defined = names.all();
  if (!first || KEYWORD.test(first.text) || defined.has(first.text)) return false;
  if (first.kind !== 'name' && first.kind !== 'number') return false;
  const usesNames = tokens.some(
    ({ kind, text }) => kind === 'name' && (defined.has(text) || text.includes('_')),
  );
  const isWord = ({ kind, text, to }: Token) => {
    if (kind === 'symbol') return /^(and|or|not)$/.test(text) && !usesNames && !names.areOpenEnded;
    if (kind !== 'name' || !WORD.test(text) || !VOWEL.test(text) || source.charAt(to) === '(') return false;
    return !defined.has(text) && !names.isUnit(text) && !SHARED_FUNCTIONS.has(text);
  };
  const run = longestRun(tokens, isWord);
  if (tokens.some(({ kind, text }) => kind === 'symbol' && MATH_SIGN.test(text)))
    return tokens.length > 3 && tokens.slice(0, 3).every(isWord);
  if (first.kind === 'number') {
    const isNumbered = /^\s*\d+(\.\d+)*[.)] \p{Lu}/u.test(source) && !usesNames;
    return run >= (isNumbered ? 1 : 3);
  }
  if (SHARED_FUNCTIONS.has(first.text) || (isSymbol(second, '(') && !second?.spaced)) return run >= 3;
  if (run >= 2) return true;
  const isCapitalised = /^\p{Lu}/u.test(first.text);
  if (!isWord(first) || !isCapitalised || nearest(first.text, defined).length > 0) return false;
  if (usesNames) return tokens.filter(isWord).length > 1 && second?.kind === 'name';
  if (second && second.kind !== 'symbol') return true;
  // One word, perhaps with a full stop or a remark in brackets, is a name if another sheet may define it.
  return first.text.length > 3 && !names.areOpenEnded && (!second || /^[.,(]$/.test(second.text));
}

/** A short line with a capital and no full stop is a heading. Other lines each make a paragraph. */
function markOf(text: string, { names: { blocks, index } }: Line): string {
  const isTop = blocks.slice(0, index).every(({ kind }) => kind === 'blank' || kind === 'settings');
  const length = text.replace(/\s*\(.*\)$/, '').split(/\s+/).length;
  const isTitle = /^\p{Lu}.*[^.,;!?]$/u.test(text) && !VERB.test(text);
  if (isTitle && length <= LONGEST_HEADING) return '## ';
  if (isTitle && isTop && length <= LONGEST_TITLE) return '# ';
  return blocks[index - 1]?.kind === 'prose' ? '>\n> ' : '> ';
}

/** Moves a first line of several words into the settings, if they still have the title of a blank sheet. */
function asTitle(title: string, { start, to, names: { blocks, index } }: Line): Edit[] | undefined {
  const [settings] = blocks;
  const lead = settings?.kind === 'settings' && /^[^]*\ntitle: (?=Untitled$)/m.exec(settings.text);
  const isFirst = blocks.slice(1, index).every(({ kind }) => kind === 'blank');
  if (!lead || !isFirst || !title.includes(' ')) return undefined;
  const from = lead[0].length - start;
  const lineBreak = index < blocks.length - 1 ? 1 : 0;
  return [
    replace({ from, to: from + 'Untitled'.length }, title),
    replace({ from: 0, to: to + lineBreak }, ''),
  ];
}

export const words: Rule = (line) => {
  const typed = line.source.slice(line.from, line.to);
  if (!line.isFinished || line.from > 0 || /[=:≔≤≥≠]/.test(typed) || !isText(line)) return [];
  const mark = markOf(typed.trim(), line);
  const title = mark.startsWith('#') ? asTitle(typed.trim(), line) : undefined;
  return title ?? [{ from: 0, to: typed.search(/\S/), insert: mark }];
};
