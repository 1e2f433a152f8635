// A formula's line as HTML, in parts between which it can wrap.
import { SIGN_TEX, texOf } from '../tex';
import type { FormulaBody, Part } from '../view';
import { ownMathHtml } from './katex';
import { checkHtml, printedHtml } from './marks';

/** In ems, with the space round it. */
const SIGN_WIDTH = 1.5;

function fieldHtml(content: string, isDropDown: boolean): string {
  if (!isDropDown) return `<span class="gp-field">${content}</span>`;
  return `<button type="button" class="gp-field" data-choice aria-haspopup="listbox" title="Choose (Ctrl+.)">${content}</button>`;
}

function partHtml({ role, sign, math, solid }: Part, interactive: boolean): string {
  const tex = texOf(math);
  const lead = sign ? `{}${SIGN_TEX[sign]}\\nobreak ` : '';
  const isField = role === 'input' || role === 'choice';
  let content: string;
  if (isField) {
    const field = fieldHtml(ownMathHtml(`\\displaystyle ${tex}`), role === 'choice' && interactive);
    content = ownMathHtml(`${lead}{}`) + field;
  } else {
    content = ownMathHtml(`\\displaystyle ${lead}${tex}`);
  }
  const classes = ['gp-part', isField ? 'gp-input' : `gp-${role}`];
  if (/\\[dt]frac/.test(tex)) classes.push('gp-tall');
  const width = sign ? solid + SIGN_WIDTH : solid;
  return `<span class="${classes.join(' ')}" style="--solid:${width}">${content}</span>`;
}

/** `aside` is HTML to end the line with. */
export function formulaHtml(
  { parts, check, printed }: FormulaBody,
  aside: string,
  interactive: boolean,
): string {
  const name = parts[0]?.role === 'name' ? parts[0] : undefined;
  const rest = (name ? parts.slice(1) : parts).map((part) => partHtml(part, interactive));
  if (printed) {
    // A printed value stays on the row of the result that it is compared with.
    const result = rest.pop() ?? '';
    rest.push(`<span class="gp-ending">${result}${printedHtml(printed)}</span>`);
  }
  if (check) rest.push(checkHtml(check));
  rest.push(aside);
  const lead = name ? `<span class="gp-name">${ownMathHtml(texOf(name.math))}</span>` : '';
  return `<div class="gp-math" style="--lead:${name?.solid ?? 0}">${lead}<span class="gp-parts">${rest.join('')}</span></div>`;
}
