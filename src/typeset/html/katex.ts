import katex, { type KatexOptions } from 'katex';
import { escapeHtml } from './escape';

const CACHE_SIZE = 2000;
const cache = new Map<string, string>();

const USERS: KatexOptions = { strict: 'ignore', maxSize: 20, maxExpand: 1000, trust: false };
const OWN: KatexOptions = { ...USERS, maxExpand: Infinity, trust: ({ command }) => command === '\\htmlData' };

function render(tex: string, options: KatexOptions): string {
  try {
    // KaTeX's string is a tree of thousands of pieces. Trimming joins them, so that they need not all be kept.
    return katex.renderToString(tex, options).trim();
  } catch (thrown) {
    const reason = thrown instanceof katex.ParseError ? thrown.rawMessage : 'This is too large to typeset.';
    return `<code class="gp-bad-tex" title="${escapeHtml(reason)}">${escapeHtml(tex)}</code>`;
  }
}

/** HTML for TeX that we generated. The least recently used entry leaves the cache. */
export function ownMathHtml(tex: string): string {
  const html = cache.get(tex) ?? render(tex, OWN);
  cache.delete(tex);
  cache.set(tex, html);
  if (cache.size > CACHE_SIZE) {
    const [oldest = tex] = cache.keys();
    cache.delete(oldest);
  }
  return html;
}

/** HTML for TeX that a user wrote, in which no command can make a link, an image or an attribute. */
export function userMathHtml(tex: string, displayMode = false): string {
  return render(tex, { ...USERS, displayMode });
}
