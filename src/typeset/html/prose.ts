import MarkdownIt from 'markdown-it';
import { INLINE_MATH } from '../../language/statements/prose';
import type { MathNode } from '../math/tree';
import { texOf } from '../tex';
import { escapeHtml } from './escape';
import { ownMathHtml, userMathHtml } from './katex';
import { unitTextHtml } from './marks';

/** Each is typeset, or else plain text. */
type LiveValues = readonly (MathNode | string | undefined)[];

const markdown = new MarkdownIt({ html: false }).disable(['image', 'heading', 'lheading', 'code']);
markdown.validateLink = (url) => /^(https?:\/\/|mailto:)/i.test(url);
// An address stays as typed: it is escaped when written, and a browser encodes it when it is followed.
markdown.normalizeLink = markdown.normalizeLinkText = (url) => url;

/** Adds an inline construct that becomes HTML of our making. */
function addInline(
  name: string,
  pattern: RegExp,
  draw: (inside: string, values: LiveValues) => string,
): void {
  const sticky = new RegExp(pattern.source, 'y');
  markdown.inline.ruler.after('escape', name, (state, silent) => {
    sticky.lastIndex = state.pos;
    const match = sticky.exec(state.src);
    if (!match || sticky.lastIndex > state.posMax) return false;
    const [whole, inside = ''] = match;
    if (!silent) {
      const token = state.push(name, '', 0);
      token.content = inside;
    }
    state.pos += whole.length;
    return true;
  });
  markdown.renderer.rules[name] = (tokens, at, _options, env) =>
    draw(tokens[at]!.content, (env as { values: LiveValues }).values);
}

addInline('math', INLINE_MATH, (tex) => userMathHtml(tex));
addInline('display-math', /\$\$([^$]+)\$\$/, (tex) => userMathHtml(tex, true));
addInline('live', /\{\{(\d+)\}\}/, (index, values) => {
  const value = values[Number(index)];
  if (value === undefined) return '<span class="gp-no-value">no value</span>';
  const html = typeof value === 'string' ? unitTextHtml(value) : ownMathHtml(texOf(value));
  return `<span class="gp-live">${html}</span>`;
});

markdown.renderer.rules.link_open = (tokens, at, options, _env, renderer) => {
  const link = tokens[at]!;
  link.attrSet('target', '_blank');
  link.attrSet('rel', 'noopener noreferrer');
  return renderer.renderToken(tokens, at, options);
};

export function proseHtml(source: string, values: LiveValues): string {
  return markdown.render(source, { values });
}

/** One line of prose, to stand inside other text. */
export function inlineProseHtml(source: string, values: LiveValues): string {
  return markdown.renderInline(source, { values });
}

/** A heading or description: text as typed, but for `$…$` math. */
export function labelHtml(text: string): string {
  return text
    .split(INLINE_MATH)
    .map((piece, i) => (i % 2 ? userMathHtml(piece) : escapeHtml(piece)))
    .join('');
}
