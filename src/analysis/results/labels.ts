// A remark with a label, such as `Note: see drawing`, reads as a broken definition.
import type { Sheet, SheetNode } from '../../engine';
import { BUILTINS } from '../../functions';
import { codeTokens } from '../../language/blocks';
import { type Fix, replaceWith } from '../../language/diagnostic';
import { findUnit } from '../../units/catalogue';

const LABELLED = /^\s*(\p{L}{2,})\s*:=? *(?=[^\n]*$)/u;
const WORD = /^\p{L}{3,}$/u;

/** Offered where a word is followed by other words, and the line does not open with a value or compute one. */
export function labelAsText(node: SheetNode, sheet: Sheet): Fix | undefined {
  const { text, kind } = node.block;
  const [lead, label] = (kind === 'math' && LABELLED.exec(text)) || [];
  if (!lead) return undefined;
  const tokens = codeTokens(text.slice(lead.length));
  const isKnown = (name: string) => sheet.names.above(name, node) || BUILTINS.has(name) || findUnit(name);
  const hasWord = tokens.some(
    (token) => token.kind === 'name' && WORD.test(token.text) && !isKnown(token.text),
  );
  const isFormula = tokens.some(
    (token, at) => /^[*^+]$/.test(token.text) || (at === 0 && sheet.names.above(token.text, node)),
  );
  const isQuantity = tokens.length === 2 && tokens[0]?.kind === 'number';
  if (!hasWord || isFormula || isQuantity) return undefined;
  return replaceWith({ from: 0, to: lead.length }, `> ${label}: `, 'Make it text');
}
