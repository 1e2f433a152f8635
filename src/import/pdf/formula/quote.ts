// Tokens as a line of plain text, for words and for quoting what could not be read.
import { CLOSERS, SPACE, type Token, type Tokens } from './tokens';

function grouped(tokens: Tokens = []): string {
  const text = quoted(tokens);
  return tokens.length > 1 && !/^[−-]?[\p{L}\d.,_]+$/u.test(text) ? `(${text})` : text;
}

function bodyOf({ kind, text, parts = [] }: Token): string {
  const rows = parts.map(quoted).join('; ');
  if (kind === 'fraction') return `${grouped(parts[0])}/${grouped(parts[1])}`;
  if (kind === 'root') return `${parts[1] ? grouped(parts[1]) : ''}√(${quoted(parts[0] ?? [])})`;
  if (kind === 'matrix') return `${text}${rows}${CLOSERS[text] ?? ''}`;
  if (kind === 'stack') return `{ ${rows} }`;
  return kind === 'arrow' ? `${rows} →`.trim() : text;
}

export function quoted(tokens: Tokens): string {
  const texts = tokens.map((token, i) => {
    const space = i > 0 && token.gap > SPACE ? ' ' : '';
    const sub = token.sub ? `_${grouped(token.sub)}` : '';
    const sup = token.sup ? `^${grouped(token.sup)}` : '';
    return space + bodyOf(token) + sub + sup;
  });
  return texts.join('');
}
