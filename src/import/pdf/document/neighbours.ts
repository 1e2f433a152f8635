// What a statement's surroundings say of it: words beside it describe it, and scraps within it spoil it.
import { quoted } from '../formula/quote';
import type { Token, Tokens } from '../formula/tokens';
import { grown, middleY, type Rect, touches } from '../page/rect';
import { extentOf } from './line';
import type { Passage, Statement, Text } from './passages';

const MOST_DESCRIBING_TOKENS = 30;
/** How many passages away a neighbour may be. */
const REACH = 6;

function statementsNear(passages: readonly Passage[], at: number): Statement[] {
  const near = passages.slice(Math.max(0, at - REACH), at + REACH);
  return near.filter(
    (each): each is Statement => each.kind === 'statement' && each.page === passages[at]?.page,
  );
}

function tokensIn(passage: Passage): Tokens {
  if (passage.kind === 'statement') return passage.sides.flatMap(({ tokens }) => tokens);
  if (passage.kind === 'figure') return [];
  return passage.kind === 'text' ? passage.lines.flat() : passage.rows.flat(2);
}

/** A script, a limit or a bracket that found no place. Words of prose may lie close without harm. */
function isScrap({ role, kind, text }: Token, all: Tokens): boolean {
  const isWords = all.some(
    (token) => token.kind === 'word' && token.role !== 'variable' && token.text.length > 3,
  );
  return role !== 'prose' && !(isWords && (kind === 'word' ? role !== 'variable' : !/[=(]/.test(text)));
}

function spoils(passage: Passage, statement: Statement): boolean {
  const all = tokensIn(passage);
  const scraps = all.filter((token) => isScrap(token, all));
  return statement.sides.some(({ tokens }) => {
    const side = extentOf(tokens);
    const reach = 0.35 * (tokens[0]?.size ?? 0);
    const area: Rect = { ...grown(side, -0.5), left: side.left - reach, right: side.right + reach };
    return scraps.some(({ box }) => touches(area, box));
  });
}

function describes({ box, lines }: Text, { box: formula, isMentioned }: Statement): boolean {
  const y = middleY(extentOf(lines[0] ?? []));
  const isBeside = box.left > formula.right || box.right < formula.left;
  return (
    isBeside &&
    !isMentioned &&
    y > formula.top &&
    y < formula.bottom + 2 &&
    lines.flat().length <= MOST_DESCRIBING_TOKENS
  );
}

export function withNeighboursSettled(passages: readonly Passage[]): Passage[] {
  return passages.filter((passage, at) => {
    if (
      passage.kind === 'figure' ||
      passage.kind === 'statement' ||
      (passage.kind === 'text' && passage.holdsMath)
    )
      return true;
    const near = statementsNear(passages, at);
    for (const statement of near) statement.isSpoiled ||= spoils(passage, statement);
    if (passage.kind !== 'text') return true;
    const distance = ({ box }: Statement) =>
      Math.max(passage.box.left - box.right, box.left - passage.box.right);
    const [owner] = near.filter((each) => describes(passage, each)).sort((a, b) => distance(a) - distance(b));
    owner?.words.push(passage.lines.map(quoted).join(' '));
    return !owner;
  });
}
