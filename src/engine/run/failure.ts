import { withCommaNames } from '../../language/expressions/comma-names';
import { tokenize } from '../../language/lexer';
import { type Diagnostic, error, type Span } from '../../language/diagnostic';
import type { SheetNode } from '../graph/node';
import { type Run, Waiting } from './run';

/** The error on a line that uses a definition which has no value. It names the line with the mistake. */
export function waitingFor(definition: SheetNode, node: SheetNode, within?: Span): Diagnostic {
  const { name } = definition.block.defines!;
  const { text } = node.block;
  const tokens = withCommaNames(tokenize(text, within?.from, within?.to));
  const use = tokens.findLast((token) => token.kind === 'name' && token.text === name) ?? {
    from: 0,
    to: text.length,
  };
  return error(
    'waiting',
    `Needs \`${name}\`, and so waits for line {line}.`,
    use,
    [],
    definition.outcome.brokenAt,
  );
}

/** The diagnostic for whatever an evaluation threw. */
export function explainFailure(thrown: unknown, node: SheetNode, run: Run, within?: Span): Diagnostic {
  return thrown instanceof Waiting ? waitingFor(thrown.definition, node, within) : run.explain(thrown);
}
