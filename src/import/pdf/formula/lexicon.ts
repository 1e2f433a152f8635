// What a whole document uses its words for, which is known before any formula is read.
import { BUILTINS } from '../../../functions';
import { canonicalName } from '../../../language/names';
import { findUnit } from '../../../units/catalogue';
import type { Producer } from '../producers/producer';
import { definesOurUnit } from './own-units';
import { quoted } from './quote';
import { SPACE, type Token, type Tokens } from './tokens';

const RELATIONS = new Set(['=', ':=', '≡', '≈', '≅', '←']);

const LOOK_ALIKES = new Map(
  [...'АВЕКМНОРСТХаеорсхуΑΒΕΖΗΙΚΜΝΟΡΤΧ'].map((letter, i) => [letter, 'ABEKMHOPCTXaeopcxyABEZHIKMNOPTX'[i]]),
);

const ACCENTS: Record<string, string> = {
  '\u0304': 'bar',
  '\u0302': 'hat',
  '\u0307': 'dot',
  '\u0303': 'tilde',
};

/** Units as other programs and languages spell them. */
const UNIT_SPELLINGS = new Map(
  `°=deg °C=degC °F=degF Δ°C=deltaC Δ°F=deltaF degree=deg degrees=deg Ω=ohm sec=s gm=gram t=tonne kpa=kPa Kpa=kPa
  KPa=kPa Mpa=MPa KN=kN KNm=kNm Kip=kip Kips=kips м=m мм=mm см=cm кг=kg Н=N кН=kN МН=MN Па=Pa кПа=kPa МПа=MPa ГПа=GPa
  кНм=kNm с=s т=tonne`
    .split(/\s+/)
    .map((pair) => [pair.slice(0, pair.indexOf('=')), pair.slice(pair.indexOf('=') + 1)]),
);
const MATHCAD_MASSES = new Map([
  ['lb', 'lbm'],
  ['oz', 'ozm'],
]);

const FUNCTION_SPELLINGS = new Map(
  `arcsin=asin arccos=acos arctan=atan arctg=atan tg=tan ctg=cot lg=log sqr=sqrt len=length ceiling=ceil Re=re Im=im
  switch=if If=if Min=min Max=max MIN=min MAX=max SQRT=sqrt average=mean transp=transpose`
    .split(/\s+/)
    .map((pair) => [pair.slice(0, pair.indexOf('=')), pair.slice(pair.indexOf('=') + 1)]),
);

/** A word's letters as one name would have them, whichever alphabet they were typed in. */
export function stemOf(text: string): string {
  const letters = [...text.replace(/[′’]/g, "'").replaceAll('″', "''")];
  const isMixed = letters.length === 1 || /[a-z]/i.test(text);
  const alike = letters.map((letter) => (isMixed && LOOK_ALIKES.get(letter)) || letter).join('');
  return alike.replace(/\p{M}/gu, (mark) => ACCENTS[mark] ?? '');
}

export function subscriptOf({ sub }: Token): string {
  return sub ? `_${stemOf(quoted(sub)).replace(/\s/g, '')}` : '';
}

export function spellingOf(word: Token): string {
  return stemOf(word.text) + subscriptOf(word);
}

export function hasIndex({ subDrop = 0 }: Token, { indexDrop = Infinity }: Producer): boolean {
  return subDrop > indexDrop;
}

export function isArithmetic(token: Token | undefined): boolean {
  return token?.kind === 'sign' && token.role !== 'prose' && /^([+−·×*/÷^([=≈≅≡<>≤≥]|:=)$/.test(token.text);
}

/** Where the bracket opens that closes at `end`, if it holds only names. */
function parametersStart(tokens: Tokens, end: number): number | undefined {
  for (let at = end - 1; tokens[at]?.kind === 'word'; at -= 2) {
    const before = tokens[at - 1]?.text;
    if (before === '(') return at - 1;
    if (before !== ',' && before !== ';') break;
  }
  return undefined;
}

/** Whether the token closes a bracket of math, and not a label such as `(a)` or a remark. */
function closesFactor(tokens: Tokens, at: number): boolean {
  if (!/^[)\]]$/.test(tokens[at]?.text ?? '')) return false;
  const open = tokens.findLastIndex(({ text }, i) => i < at && /^[([]$/.test(text));
  const isWord = ({ kind, role, text }: Token) => kind === 'word' && role !== 'variable' && text.length > 3;
  return open >= 0 && (open > 0 || at > 2) && !tokens.slice(open, at).some(isWord);
}

/** Where the name, or the `f(x, y)`, starts that ends at `end`, if nothing makes it part of a formula. */
export function headStart(tokens: Tokens, end: number): number | undefined {
  const open = tokens[end]?.text === ')' ? parametersStart(tokens, end) : undefined;
  const start = open === undefined ? end : open - 1;
  const word = tokens[start];
  const before = tokens[start - 1];
  if (word?.kind !== 'word' || word.role === 'prose' || word.sup || tokens[end]?.sup) return undefined;
  const isWords =
    before?.kind === 'word' &&
    !BUILTINS.has(before.text) &&
    before.role !== 'variable' &&
    !before.sub &&
    word.gap > SPACE;
  const isPunctuation =
    before?.kind === 'sign' &&
    (!isArithmetic(before) || before.text === '(') &&
    !before.sup &&
    !closesFactor(tokens, start - 1);
  // Where math has a font of its own, it has a minus sign too.
  const isTyped = tokens[end + 1]?.role !== 'upright' || before?.role === 'upright';
  const isHyphenated =
    before?.text === '-' && (word.gap < SPACE || (isTyped && tokens[start - 2]?.role === 'variable'));
  const isFree =
    !before || before.role === 'prose' || word.gap > 0.7 || isWords || (isPunctuation && !isHyphenated);
  return isFree || tokens[end + 1]?.text === ':=' || tokens[end + 1]?.text === '←' ? start : undefined;
}

export class Lexicon {
  readonly variables = new Set<string>();
  readonly functions = new Set<string>();
  /** The variables that are set in italics, and so are not meant by an upright letter. */
  readonly italics = new Set<string>();
  private points = 0;
  private commas = 0;

  /** Notes what a line defines, and how it writes decimals. */
  study(tokens: Tokens, producer: Producer): void {
    for (const [i, token] of tokens.entries()) {
      for (const part of token.parts ?? []) this.study(part, producer);
      if (token.kind === 'number' && token.role !== 'prose') this.countMark(tokens, i);
      const defines =
        RELATIONS.has(token.text) && token.role !== 'prose' && !(producer.isWorksheet && token.text === '=');
      const isUnit =
        defines &&
        producer.isWorksheet &&
        !tokens[i - 1]?.sub &&
        definesOurUnit(tokens[i - 1]?.text ?? '', tokens.slice(i + 1));
      if (defines && !isUnit) this.studyHead(tokens, i - 1, producer);
    }
  }

  /** Nothing where the document shows neither, or both alike. */
  get decimalMark(): '.' | ',' | undefined {
    if (this.commas > 2 * this.points) return ',';
    return this.points > 0 ? '.' : undefined;
  }

  isVariable(spelling: string): boolean {
    return this.variables.has(spelling) || this.variables.has(canonicalName(spelling));
  }

  /** Our name for a function that is built in, or the document's for one of its own. */
  functionNamed(spelling: string): string | undefined {
    if (this.functions.has(spelling)) return spelling;
    const name = FUNCTION_SPELLINGS.get(spelling) ?? spelling;
    return (BUILTINS.has(name) || name === 'if') && !this.variables.has(spelling) ? name : undefined;
  }

  unitNamed(text: string, { isWorksheet }: Producer): string | undefined {
    const name = (isWorksheet && MATHCAD_MASSES.get(text)) || UNIT_SPELLINGS.get(text) || text;
    return findUnit(name) ? name : undefined;
  }

  /** Letters side by side, such as `wL`, as the names that they spell. Nothing unless there is just one way. */
  split(stem: string, subscript: string): string[] | undefined {
    const ways = (rest: string): string[][] => {
      const whole = this.isKnown(rest + subscript) ? [[rest + subscript]] : [];
      const cuts = Array.from({ length: rest.length - 1 }, (_, i) => i + 1);
      const known = cuts.filter((cut) => this.isKnown(rest.slice(0, cut)));
      return [
        ...whole,
        ...known.flatMap((cut) => ways(rest.slice(cut)).map((tail) => [rest.slice(0, cut), ...tail])),
      ];
    };
    const found = stem.length <= 8 ? ways(stem) : [];
    return found.length === 1 ? found[0] : undefined;
  }

  private isKnown(spelling: string): boolean {
    return this.isVariable(spelling) || spelling === 'π' || spelling === 'g';
  }

  private studyHead(tokens: Tokens, end: number, producer: Producer): void {
    const last = tokens[end];
    const names = last?.kind === 'matrix' ? (last.parts?.flat() ?? []) : [];
    const start = headStart(tokens, end);
    const [word, ...parameters] = start === undefined ? [] : tokens.slice(start, end + 1);
    if (word && parameters.length && BUILTINS.has(word.text) && tokens[end + 1]?.text !== ':=') return;
    if (word && hasIndex(word, producer)) this.variables.add(stemOf(word.text));
    else if (word?.role === 'variable') this.italics.add(spellingOf(word));
    if (word) (parameters.length ? this.functions : this.variables).add(spellingOf(word));
    for (const name of [...names, ...parameters])
      if (name.kind === 'word') this.variables.add(spellingOf(name));
  }

  /** Only a mark that cannot be between thousands counts. */
  private countMark(tokens: Tokens, at: number): void {
    const [before, whole, comma, fraction] = [-1, 0, 1, 2].map((offset) => tokens[at + offset]);
    if (/^(0\.\d+|\d+\.(\d{1,2}|\d{4,}))$/.test(whole?.text ?? '') && before) this.points++;
    const isTight =
      comma?.text === ',' && comma.gap < SPACE && fraction?.kind === 'number' && fraction.gap < 0.2;
    if (
      isTight &&
      (isArithmetic(before) || !before) &&
      before?.text !== '(' &&
      (fraction.text.length !== 3 || whole?.text === '0')
    )
      this.commas++;
  }
}
