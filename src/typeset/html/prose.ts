import MarkdownIt from 'markdown-it';
import { INLINE_MATH } from '../../language/prose';
import { escapeHtml } from './escape';
import { ownMathHtml, userMathHtml } from './katex';

type LiveValues = readonly (string | undefined)[];

const markdown = new MarkdownIt({ html: false }).disable(['image', 'heading', 'lheading', 'code']);
markdown.validateLink = (url) => /^(https?:\/\/|mailto:)/i.test(url);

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
    if (!silent) state.push(name, '', 0).content = match[1]!;
    state.pos += match[0].length;
    return true;
  });
  markdown.renderer.rules[name] = (tokens, at, _options, env) =>
    draw(tokens[at]!.content, (env as { values: LiveValues }).values);
}

addInline('math', INLINE_MATH, (tex) => userMathHtml(tex));
addInline('display-math', /\$\$([^$]+)\$\$/, (tex) => userMathHtml(tex, true));
addInline('live', /\{\{(\d+)\}\}/, (index, values) => {
  const tex = values[Number(index)];
  return tex === undefined
    ? '<span class="gp-no-value">no value</span>'
    : `<span class="gp-live">${ownMathHtml(tex)}</span>`;
});

markdown.renderer.rules.link_open = (tokens, at, options, _env, renderer) => {
  tokens[at]!.attrSet('target', '_blank');
  tokens[at]!.attrSet('rel', 'noopener noreferrer');
  return renderer.renderToken(tokens, at, options);
};

export function proseHtml(source: string, values: LiveValues): string {
  return markdown.render(source, { values });
}

/** A heading or description: text as typed, but for `$…$` math. */
export function labelHtml(text: string): string {
  return text
    .split(INLINE_MATH)
    .map((piece, i) => (i % 2 ? userMathHtml(piece) : escapeHtml(piece)))
    .join('');
}
