// The symbol, the words and the unit in the text of one label.
import { asName, isAbbreviation, isSymbolic } from './symbols';
import { type Habits, isOrdinaryWord } from './unit-words';
import { readUnit, suits, type UnitReading } from './units';

export interface Caption {
  readonly symbol?: string;
  /** All that is neither the symbol nor the unit. */
  readonly words: string;
  readonly unit?: UnitReading;
}

/** What ends a label and leads to its value. */
export const LEAD_IN = /\s*(?::-|:?=+>?|[:≈→：]|-+>|\.{3,}|…+)$/;

const BRACKETS = /\[[^[\]]*\]|\((?:[^()]|\([^()]*\))*\)/g;
/** After these, a letter or a unit is part of the phrase: `reaction at A`, `cost per m`. */
const NEEDS_OBJECT =
  /(^|\s)(\d[\d.,]*|[@&+*/x×-]|at|of|per|to|from|for|on|in|by|and|or|about|the|bei|pro|je|de|par|por|oder)$/i;
/** After these, a capital or a code tells which one: `bearing A`, `wall W1`. */
const NUMBERED_THINGS =
  /\b(bearing|point|support|node|joint|type|zone|case|section|grade|class|phase|wall|beam|column|pipe|pump|gear|line|grid|option|table|annex|appendix|group|category|method|part|end|side|plane|axis|direction|room|tank|layer|member|bolt|steel|concrete)$/i;

const tidy = (text: string) =>
  text
    .replace(/\s+/g, ' ')
    .replace(/ ,/g, ',')
    .replace(/^[\s,;:]+|[\s,;:]+$| [-–]\s*$/g, '');

const isWholeSymbol = (text: string) => isSymbolic(text) || isAbbreviation(text);

/** Takes out a unit in brackets, or at the end. With `hasUnit`, the value has one elsewhere. */
function withoutUnit(text: string, habits: Habits, hasUnit: boolean): { rest: string; unit?: UnitReading } {
  const read = (written: string, rest: string) => {
    const unit = rest ? readUnit(written, { habits, words: rest }) : undefined;
    return unit && (unit.isSure || !hasUnit) ? unit : undefined;
  };
  for (const { 0: group, index } of [...text.matchAll(BRACKETS)].reverse()) {
    const rest = tidy(`${text.slice(0, index)} ${text.slice(index + group.length)}`);
    const unit = read(group, rest);
    if (!unit || (unit.written === 'min' && !/time|dur|period|^t/i.test(rest))) continue;
    const isArgument = /\S/.test(text.charAt(index - 1)) && /^[^mNsAVW]$/.test(unit.written);
    if (suits(unit, rest) || (splitSymbol(rest, false).symbol && !isArgument)) return { rest, unit };
  }
  for (const { 0: joint, index } of text.matchAll(/,? in |, ?| \/ ?| [-–] | en | /g)) {
    const rest = tidy(text.slice(0, index));
    const unit = read(text.slice(index + joint.length), rest);
    if (!unit || unit.text === '' || (joint === ',' && !unit.written.includes('/') && isSymbolic(text)))
      continue;
    if (/^(min|ea|var|cum|std|sf)\.?$|^per |^\//i.test(unit.written) || NEEDS_OBJECT.test(rest)) continue;
    if (joint === ' ' && isOrdinaryWord(unit.written)) continue;
    const isLetterUnit = joint === ' ' ? unit.written === 'm' : true;
    const followsSymbol = joint !== ' ' && joint !== ',' && splitSymbol(rest, false).symbol !== undefined;
    if (unit.isSure || followsSymbol || (isLetterUnit && suits(unit, rest))) return { rest, unit };
  }
  return { rest: text };
}

/** Whether the last word of a phrase, with only a space before it, is its symbol. */
function endsInSymbol(words: string, last: string, hasSign: boolean): boolean {
  if (NEEDS_OBJECT.test(words) || !/\p{L}{3}/u.test(words) || /^[xyzXYZ]$/.test(last))
    return (
      /^[xyz]$/.test(last) && /dist|depth|arm|height|position|axis/i.test(words) && !NEEDS_OBJECT.test(words)
    );
  if (/^[A-D]$|^[A-Z]+\d+$/.test(last) && NUMBERED_THINGS.test(words)) return false;
  if (/^\p{Lu}{2,}$/u.test(last)) return hasSign && isAbbreviation(last) && /\p{Ll}/u.test(words);
  return isSymbolic(last) && !last.endsWith('.');
}

/** `hasSign` says that an equals sign follows the text. */
function splitSymbol(text: string, hasSign: boolean): Caption {
  if (isWholeSymbol(text)) return { symbol: asName(text), words: '' };
  const found = (symbol: string, words: string) => ({ symbol: asName(symbol), words: tidy(words) });
  const [, before = '', setOff = ''] =
    /^(.*\S)(?:, |: | [-–] |(?<=\p{L}{4}),)(\S+(?: \S+)?)$/u.exec(text) ?? [];
  const isName = hasSign && /^\p{L}\p{L}+$/u.test(setOff) && /^\p{Lu}/u.test(setOff) && before.includes(' ');
  if ((isWholeSymbol(setOff) && !isSymbolic(before)) || isName) return found(setOff, before);
  const [, first = '', after = ''] = /^(\S+?)(?:, |: | [-–] | (?=\(.*\)$))(.+)$/.exec(text) ?? [];
  if (isWholeSymbol(first)) return found(first, after.replace(/^\(([^()]*)\)$/, '$1'));
  for (const { 0: whole, 1: inside = '', index } of text.matchAll(
    /(?<= |\p{L}{4})[(["“]([^()[\]"”]+)[)\]"”]/gu,
  )) {
    if (isWholeSymbol(inside) && !/^([A-Z]+[\d.]{2,}|EC\d|[SU]LS|ASD|LRFD|AISC|ACI)$/.test(inside))
      return found(inside, `${text.slice(0, index)} ${text.slice(index + whole.length)}`);
  }
  const [, words = '', last = '', aside = ''] = /^(.+?),? (\S+)( \([^()]*\))?$/.exec(text) ?? [];
  return endsInSymbol(words, last, hasSign) ? found(last, words + aside) : { words: text };
}

/** Where the first equals sign outside brackets is. */
function signAt(text: string): number {
  return text.replace(BRACKETS, (group) => ' '.repeat(group.length)).search(/(?<![<>]):?=/);
}

/** With `hasUnit`, the value has its unit elsewhere, so that the `(m)` of `Mass (m)` must be a symbol. */
export function readCaption(typed: string, habits: Habits, hasUnit: boolean): Caption {
  const text = typed.replace(LEAD_IN, '');
  const { rest, unit } = withoutUnit(text, habits, hasUnit);
  const named = rest.replace(LEAD_IN, '');
  const sign = signAt(named);
  if (sign < 0) return { ...splitSymbol(named, /=$/.test(typed)), unit };
  const working = named.slice(sign).replace(/^:?=\s*/, '');
  const head = splitSymbol(tidy(named.slice(0, sign)), true);
  // `Width = b`
  if (!head.symbol && head.words && isSymbolic(working))
    return { symbol: asName(working), words: head.words, unit };
  const isWords = /^[\p{L} ]+$/u.test(working) && /\p{Ll}{4}/u.test(working);
  return { symbol: head.symbol, words: tidy(`${head.words} ${isWords ? '' : '= '}${working}`), unit };
}
