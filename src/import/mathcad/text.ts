// The words of a sheet, and formulas that are only to be read.
import { inSymbolFont } from '../../files/symbol-font';
import { textOf, type Xml } from '../../files/xml';
import { spellingOf } from './names';

const SIGNS = new Map(
  Object.entries({
    plus: '+',
    minus: '-',
    mult: '·',
    scale: '',
    div: '/',
    pow: '^',
    equal: '=',
    notEqual: '≠',
    lessThan: '<',
    lessOrEqual: '≤',
    greaterThan: '>',
    greaterOrEqual: '≥',
    and: 'and',
    or: 'or',
    define: ':=',
    globalDefine: ':=',
    localDefine: '←',
    range: '..',
    symEval: '→',
  }),
);

/** A formula in one line, for a reader to see what was there. */
export function sketch(node: Xml): string {
  if (node.tag === 'id') return spellingOf(node).replace('.', '_');
  if (node.tag === 'real') return textOf(node);
  if (node.tag === 'imag') return `${textOf(node)}i`;
  if (node.tag === 'str') return `"${textOf(node)}"`;
  const [head, ...rest] = node.children.filter(
    ({ tag }) => !/^(result|resultFormat|unitOverride|command)$/.test(tag),
  );
  if (!head) return node.tag === 'placeholder' ? '?' : node.tag;
  const isApplied = node.tag === 'apply' || node.tag === 'function';
  const operator = isApplied ? head.tag : node.tag;
  const operands = isApplied ? rest : [head, ...rest];
  const parts = operands.map((part) =>
    /^(div|pow)$/.test(operator) && part.tag === 'apply' ? `(${sketch(part)})` : sketch(part),
  );
  if (SIGNS.has(operator)) return parts.join(` ${SIGNS.get(operator)} `);
  const inside = parts.join(', ');
  if (/^(sequence|boundVars|math|eval|symResult)$/.test(operator)) return inside;
  if (operator === 'parens') return `(${inside})`;
  if (operator === 'neg') return `-(${inside})`;
  return `${isApplied ? sketch(head) : operator}(${inside})`;
}

function wordsOf(node: Xml | string, isSymbolFont = false): string {
  if (typeof node === 'string') return isSymbolFont ? node.replace(/[a-z]/gi, inSymbolFont) : node;
  if (/^(sp|tab|br|LineBreak)$/.test(node.tag)) return ' ';
  if (node.tag === 'region')
    return node.children
      .filter(({ tag }) => tag === 'math')
      .map(sketch)
      .join('');
  const font = node.attributes.family ?? node.attributes.FontFamily;
  const inner = node.content.map((part) => wordsOf(part, font ? font === 'Symbol' : isSymbolFont)).join('');
  const place = node.attributes.BaselineAlignment ?? node.tag;
  if (!inner.trim()) return inner;
  if (/^sub/i.test(place)) return `_${inner}`;
  return /^sup/i.test(place) ? `^${inner}` : inner;
}

export interface Paragraph {
  readonly words: string;
  /** 0 for body text. */
  readonly level: number;
}

export function paragraphOf(node: Xml): Paragraph {
  const style = node.attributes.style ?? node.children[0]?.attributes.style ?? '';
  const level = /^Title/.test(style) ? 1 : Number(/^Heading ?(\d)/.exec(style)?.[1] ?? 0);
  return { words: wordsOf(node).replace(/\s+/g, ' ').trim(), level };
}

/** Plain words as Markdown that shows just those. */
export function asMarkdown(words: string): string {
  return words.replace(/[\\`*[\]<$]|(?<![\p{L}\d])_|^[#>]/gu, '\\$&');
}
