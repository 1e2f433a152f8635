import type { Block } from '../blocks';
import { error } from '../diagnostic';
import { canonicalName } from '../names';
import type { Parsed, ScriptFunction } from '../syntax';

/** The functions that a `js` block declares at its outermost level. */
export function functionsIn(text: string): ScriptFunction[] {
  const code = text.replace(/\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g, '""');
  const found = new Map<string, ScriptFunction>();
  let depth = 0;
  for (const [match, typed, list = ''] of code.matchAll(
    /[{}]|(?<![=(,:]\s*)\bfunction\s+([\p{L}][\p{L}\d_]*)\s*\(([^)]*)\)/gu,
  )) {
    if (!typed) depth += match === '{' ? 1 : -1;
    else if (depth === 0)
      found.set(typed, {
        name: canonicalName(typed),
        typed,
        parameters: list
          .split(/,(?![^[]*\])/)
          .map((each) => each.trim())
          .filter(Boolean),
      });
  }
  return [...found.values()];
}

export function parseScript({ text, isUnclosed }: Block): Parsed {
  const fence = { from: 0, to: text.search(/\n|$/) };
  const problem = !/^\s*```\s*(js|javascript)\s*$/.test(text.slice(0, fence.to))
    ? error('bad-fence', 'A block of JavaScript starts with three backticks and `js`.', fence)
    : isUnclosed &&
      error(
        'unclosed-bracket',
        'This block needs three backticks on a line of their own to close it.',
        fence,
      );
  if (problem) return { statement: { kind: 'broken' }, description: '', diagnostics: [problem] };
  const source = text.slice(fence.to + 1, text.lastIndexOf('\n'));
  return {
    statement: { kind: 'script', source, functions: functionsIn(source) },
    description: '',
    diagnostics: [],
  };
}
