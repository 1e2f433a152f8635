import { javascriptLanguage } from '@codemirror/lang-javascript';
import { highlightTree, tagHighlighter, tags } from '@lezer/highlight';

const CLASSES = tagHighlighter([
  { tag: tags.keyword, class: 'keyword' },
  { tag: tags.number, class: 'number' },
  { tag: tags.string, class: 'string' },
  { tag: tags.comment, class: 'comment' },
  { tag: tags.definition(tags.variableName), class: 'defined' },
]);

/** The tokens of some JavaScript that take a colour. */
export function javascriptTokens(source: string): { from: number; to: number; name: string }[] {
  const tokens: ReturnType<typeof javascriptTokens> = [];
  highlightTree(javascriptLanguage.parser.parse(source), CLASSES, (from, to, name) =>
    tokens.push({ from, to, name }),
  );
  return tokens;
}
