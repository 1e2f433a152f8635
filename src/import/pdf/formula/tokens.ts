// The rows of a page as words, numbers and signs.
import type { Character, Piece, Row } from '../layout/piece';
import { type Rect, union } from '../page/rect';
import type { Role } from '../producers/producer';

interface Common {
  readonly text: string;
  readonly role: Role;
  readonly box: Rect;
  readonly size: number;
  /** The space before it, in ems. */
  readonly gap: number;
  readonly isBold: boolean;
  readonly sub?: Tokens | undefined;
  readonly sup?: Tokens | undefined;
  /** How much lower its subscript is, in ems. */
  readonly subDrop?: number;
}

/** `parts` are a fraction's top and bottom, a root's body and index, or rows. A matrix's `text` is its bracket. */
export type Token = Common & {
  readonly kind: 'number' | 'word' | 'sign' | 'string' | 'fraction' | 'root' | 'matrix' | 'stack' | 'arrow';
  readonly parts?: readonly Tokens[] | undefined;
};

export type Tokens = readonly Token[];

export const CLOSERS: Readonly<Record<string, string>> = {
  '(': ')',
  '[': ']',
  '{': '}',
  '|': '|',
  '⌈': '⌉',
  '⌊': '⌋',
};

/** In ems. The narrowest space between words is about 0.22, and TeX's thin space 0.17. */
export const SPACE = 0.15;

/** In ems. Factors that stand further apart are not multiplied. */
export const WIDEST_PRODUCT_GAP = 0.68;

export const MINUS = ['−', '-', '–'];

const JOINED_SIGNS: Record<string, string> = {
  ':=': ':=',
  '<=': '≤',
  '>=': '≥',
  '=>': '⇒',
  '->': '→',
  '′′': '″',
  "''": '″',
  '..': '..',
  '...': '...',
  '\u0338=': '≠',
  '=\u0338': '≠',
};
const RESPELLED: Record<string, string> = { '≔': ':=', '…': '..' };
const RAISED = /^[⁰¹²³⁴-⁹⁺⁻]$/;
const LOWERED = /^[₀-₉]$/;
const PRIME = /^[′'’″]+$/;

function kindOf(text: string): Token['kind'] {
  if (/^\d/.test(text)) return 'number';
  return /^\p{L}/u.test(text) ? 'word' : 'sign';
}

function characterToken(character: Character, gap: number): Token {
  const { text, role, box, size, isBold } = character;
  return { kind: kindOf(text), text: RESPELLED[text] ?? text, role, box, size, gap, isBold };
}

/** The tokens of one piece, without its scripts. A bracketed row is its brackets and what they hold. */
function tokensOfPiece(piece: Piece, gap: number): Token[] {
  if (piece.kind === 'character') return [characterToken(piece, gap)];
  const common = { text: '', role: 'upright', box: piece.box, size: piece.size, gap, isBold: false } as const;
  if (piece.kind === 'fraction')
    return [{ ...common, kind: 'fraction', parts: [piece.above, piece.below].map(tokensOf) }];
  if (piece.kind === 'root')
    return [{ ...common, kind: 'root', parts: [piece.body, piece.index ?? []].flat().map(tokensOf) }];
  const parts = piece.rows.map(tokensOf);
  if (piece.kind !== 'fenced') return [{ ...common, kind: piece.kind, parts }];
  if (parts.length > 1) return [{ ...common, kind: 'matrix', text: piece.open, parts }];
  const [first, ...rest] = parts.flat();
  return [
    { ...common, kind: 'sign', text: piece.open },
    ...(first ? [{ ...first, gap: 0 }, ...rest] : []),
    { ...common, kind: 'sign', text: CLOSERS[piece.open] ?? '', gap: 0 },
  ];
}

/** The kind of the one token that two make, if they do. */
function joinedKind(last: Token, next: Token): Token['kind'] | undefined {
  if (last.kind === 'string') return /^"[^"]*$/.test(last.text) ? 'string' : undefined;
  if (last.sup || (last.sub && !PRIME.test(next.text))) return undefined;
  if (last.kind === 'sign' && next.kind === 'sign')
    return next.gap < 0.25 && JOINED_SIGNS[last.text + next.text] ? 'sign' : undefined;
  // Italic letters of math are set a little apart, by as much as they lean.
  const leans = last.role === 'variable' && next.role === 'variable' && next.kind === 'word';
  if (next.gap > (leans ? 0.235 : SPACE)) return undefined;
  const isPlain = (token: Token) => token.role === 'plain' || token.role === 'upright';
  if (last.kind === 'word') {
    if (next.kind === 'number' || next.text === '_' || PRIME.test(next.text)) return 'word';
    const isGreek =
      /\p{sc=Greek}/u.test(last.text + next.text) &&
      last.role !== 'prose' &&
      next.role !== 'prose' &&
      !/^(a|arc)?(sin|cos|tan|cot|ln|log)$/.test(last.text);
    const isAlike = last.role === next.role || (isPlain(last) && isPlain(next)) || isGreek;
    return next.kind === 'word' && isAlike ? 'word' : undefined;
  }
  if (last.kind === 'number' && next.kind === 'number') return 'number';
  return undefined;
}

function append(tokens: Token[], next: Token): void {
  const last = tokens.at(-1);
  const kind = last && joinedKind(last, next);
  if (!last || !kind) {
    const opensString = /^["“]$/.test(next.text) && last?.kind !== 'number' && next.role !== 'prose';
    tokens.push(opensString ? { ...next, kind: 'string', text: '"' } : next);
    return;
  }
  const spaced = kind === 'string' && next.gap > SPACE ? ' ' : '';
  const text = last.text + spaced + next.text.replace('”', '"');
  tokens[tokens.length - 1] = {
    ...last,
    kind,
    text: kind === 'sign' ? (JOINED_SIGNS[text] ?? text) : text,
    role: next.role === 'variable' && kind === 'word' && next.kind === 'word' ? 'variable' : last.role,
    box: union([last.box, next.box]),
  };
}

/** A raised prime belongs to the name, and a raised ring is a degree sign after the number. */
function attach(tokens: Token[], place: 'sub' | 'sup', script: Tokens): void {
  const base = tokens.at(-1);
  const [first, ...rest] = script;
  if (!base || !first) return;
  const box = union([base.box, ...script.map((token) => token.box)]);
  const isMark = (first.text === '°' || (PRIME.test(first.text) && base.kind !== 'word')) && !rest.length;
  if (place === 'sup' && isMark) tokens.push({ ...first, size: base.size, gap: 0 });
  else if (place === 'sup' && (PRIME.test(first.text) || first.text === '*') && base.kind === 'word') {
    tokens[tokens.length - 1] = { ...base, box, text: base.text + first.text.replace('*', '″') };
    attach(tokens, place, rest);
  } else tokens[tokens.length - 1] = { ...base, box, [place]: [...(base[place] ?? []), ...script] };
}

/** Makes one number of digits and the point among them. */
function withDecimals(tokens: Tokens): Token[] {
  const result: Token[] = [];
  for (const token of tokens) {
    const point = result.at(-1);
    const whole = result.at(-2);
    const isFraction = token.kind === 'number' && token.gap < SPACE && point?.text === '.' && !point.sub;
    const hasWhole = whole?.kind === 'number' && !whole.sup && !!point && point.gap < SPACE;
    const startsNumber = !whole || whole.kind === 'sign' || (point?.gap ?? 0) > SPACE;
    if (!isFraction || !(hasWhole || startsNumber)) {
      result.push(token);
      continue;
    }
    const [first = point] = result.splice(hasWhole ? -2 : -1);
    const text = `${hasWhole ? first.text : ''}.${token.text}`;
    result.push({ ...token, text, gap: first.gap, box: union([first.box, token.box]) });
  }
  return result;
}

/** Calcpad sets subscripts in the font of its prose. */
function scriptOf(row: Row, base: Piece): Tokens {
  const isProse = base.kind === 'character' && base.role === 'prose';
  return tokensOf(row).map((token) =>
    token.role === 'prose' && !isProse ? { ...token, role: 'plain' } : token,
  );
}

export function tokensOf(row: Row): Token[] {
  const tokens: Token[] = [];
  let right: number | undefined;
  for (const piece of row.pieces) {
    const measured =
      right === undefined
        ? 0
        : (piece.box.left - right) / Math.min(row.size, Math.max(piece.size, tokens.at(-1)?.size ?? 0));
    const isSpaced = piece.kind === 'character' && piece.followsSpace && measured > 0.05;
    const gap = isSpaced ? Math.max(measured, 0.25) : measured;
    const place = piece.kind === 'character' && tokens.length ? scriptCharacter(piece) : undefined;
    if (place) attachCharacter(tokens, place.place, place.token);
    else for (const token of tokensOfPiece(piece, gap)) append(tokens, token);
    if (piece.sub) attach(tokens, 'sub', scriptOf(piece.sub, piece));
    const last = tokens.at(-1);
    if (last && piece.sub)
      tokens[tokens.length - 1] = { ...last, subDrop: (piece.sub.baseline - piece.baseline) / piece.size };
    if (piece.sup) attach(tokens, 'sup', scriptOf(piece.sup, piece));
    right = Math.max(
      right ?? -Infinity,
      piece.box.right,
      piece.sub?.box.right ?? 0,
      piece.sup?.box.right ?? 0,
    );
  }
  return withDecimals(tokens);
}

/** A character such as ², which is a script by itself. */
function scriptCharacter(character: Character): { place: 'sub' | 'sup'; token: Token } | undefined {
  if (!RAISED.test(character.text) && !LOWERED.test(character.text)) return undefined;
  const token = characterToken({ ...character, text: character.text.normalize('NFKC') }, 0);
  return { place: RAISED.test(character.text) ? 'sup' : 'sub', token };
}

function attachCharacter(tokens: Token[], place: 'sub' | 'sup', token: Token): void {
  const base = tokens.at(-1);
  if (!base) return;
  const script = [...(base[place] ?? [])];
  append(script, token);
  tokens[tokens.length - 1] = { ...base, [place]: script, box: union([base.box, token.box]) };
}
