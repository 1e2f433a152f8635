import { error, warning } from '../../language/diagnostic';
import type { Defined } from '../../language/head';
import type { StatementOf } from '../../language/syntax';
import type { Binder } from '../graph/binder';
import type { Program, SheetNode } from '../graph/node';

/** The last definition of each name in the other sheet. One that is broken there is broken here; the rest can be used. */
export function compileInclude({ source }: StatementOf<'include'>, binder: Binder): Program {
  const sheet = binder.readSheet(source);
  const last = new Map<string, SheetNode>();
  for (const node of sheet.nodes.flatMap((each) => [each, ...each.exports])) {
    const { defines } = node.block;
    if (defines) last.set(`${defines.kind === 'unit'} ${defines.name}`, node);
  }
  const definitions = [...last.values()];
  binder.exports = definitions.map(({ block }): Defined => block.defines!);

  const broken = sheet.nodes.find(({ outcome }) =>
    outcome.diagnostics.some(({ severity }) => severity === 'error'),
  );
  const doubtful = sheet.nodes.find(
    ({ outcome }) => outcome.check?.pass === false || outcome.diagnostics.length > 0,
  );
  const told = ({ line, outcome: { diagnostics } }: SheetNode) =>
    `on its line ${line}${diagnostics[0] ? `: ${diagnostics[0].message.replace('{line}', String(diagnostics[0].related?.line))}` : '.'}`;
  if (broken)
    binder.warnings.push(error('included-error', `\`${source.file}\` has an error ${told(broken)}`, source));
  else if (doubtful)
    binder.warnings.push(
      warning(
        'included-warning',
        `\`${source.file}\` has a ${doubtful.outcome.diagnostics.length ? 'warning' : 'failing check'} ${told(doubtful)}`,
        source,
      ),
    );
  return () => ({
    exports: definitions.map(({ outcome: { value, function: callee, unit, brokenAt } }) =>
      brokenAt ? undefined : { value, function: callee, unit },
    ),
  });
}
