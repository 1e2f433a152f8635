// A piece of a document as it is quoted in the draft.
import type { Piece } from './pieces';

export function markdownOf({ fragments }: Piece): string {
  const scripts = (text: string) => text.replace(/(\p{L}+)([_^]\{[^{}]*\})/gu, '$\\mathrm{$1}$2$$');
  return fragments.map(({ isMath, text }) => (isMath ? `$${text.trim()}$` : scripts(text))).join('');
}

export function originalOf({ fragments }: Piece): string {
  return fragments.map(({ isMath, text }) => (isMath && fragments.length > 1 ? `$${text}$` : text)).join('');
}
