// Help on the call that the cursor is in.
import type { Sheet, SheetNode } from '../../engine';
import { BUILTINS } from '../../functions';
import { codeTokens } from '../../language/blocks';
import { isSymbol, type Token } from '../../language/lexer';
import { placeOf, scopeAt } from './place';

interface Callee {
  readonly parameters: readonly string[];
  readonly help: string;
}

export interface Signature extends Callee {
  readonly name: string;
  /** The parameter that the cursor is in. */
  readonly active: number;
}

const IF: Callee = {
  parameters: ['condition', 'value', '…', 'otherwise'],
  help: 'The value after the first condition that holds.',
};

interface OpenBracket {
  /** The function that it calls, if any. */
  readonly name: string | undefined;
  commas: number;
}

/** The brackets that are still open at the end of the text, the outermost first. */
function openBrackets(tokens: readonly Token[]): OpenBracket[] {
  const open: OpenBracket[] = [];
  let previous: Token | undefined;
  for (const token of tokens) {
    const innermost = open.at(-1);
    if (isSymbol(token, '('))
      open.push({ name: previous?.kind === 'name' ? previous.text : undefined, commas: 0 });
    else if (isSymbol(token, '[')) open.push({ name: undefined, commas: 0 });
    else if (isSymbol(token, ')') || isSymbol(token, ']')) open.pop();
    else if (isSymbol(token, ',') && innermost) innermost.commas++;
    previous = token;
  }
  return open;
}

function calleeNamed(name: string, node: SheetNode, sheet: Sheet): Callee | undefined {
  const own = sheet.names.above(name, node)?.parsed;
  if (own?.statement.kind === 'function')
    return { parameters: own.statement.parameters, help: own.description };
  return name === 'if' ? IF : BUILTINS.get(name);
}

export function signatureAt(sheet: Sheet, position: number): Signature | undefined {
  const { node, offset } = placeOf(sheet, position);
  const tokens = codeTokens(node.block.text.slice(0, offset), scopeAt(node, sheet));
  const call = openBrackets(tokens).findLast(({ name }) => name);
  if (!call?.name) return undefined;
  const callee = calleeNamed(call.name, node, sheet);
  if (!callee) return undefined;
  const { parameters, help } = callee;
  return { name: call.name, parameters, active: Math.min(call.commas, parameters.length - 1), help };
}
