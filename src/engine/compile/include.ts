import { type Diagnostic, error, warning } from '../../language/diagnostic';
import type { Defined } from '../../language/statements/head';
import type { FileReference, StatementOf } from '../../language/syntax';
import type { Binder } from '../graph/binder';
import { findDoubts } from '../graph/doubts';
import { printOf, type Program, type SheetNode } from '../graph/node';

function describeProblem({ line, outcome }: SheetNode): string {
  const [first] = outcome.diagnostics;
  if (!first) return `on its line ${line}.`;
  return `on its line ${line}: ${first.message.replace('{line}', String(first.related?.line))}`;
}

/** Tells of the other sheet's first error, or failing that of its first warning or failing check. */
function problemIn(nodes: readonly SheetNode[], source: FileReference): Diagnostic | undefined {
  const broken = nodes.find(({ outcome }) =>
    outcome.diagnostics.some(({ severity }) => severity === 'error'),
  );
  if (broken)
    return error('included-error', `\`${source.file}\` has an error ${describeProblem(broken)}`, source);
  const doubtful = nodes.find(
    ({ outcome }) => outcome.check?.pass === false || outcome.diagnostics.length > 0,
  );
  if (!doubtful) return undefined;
  const what = doubtful.outcome.diagnostics.length ? 'warning' : 'failing check';
  return warning('included-warning', `\`${source.file}\` has a ${what} ${describeProblem(doubtful)}`, source);
}

/** The last definition of each name in the other sheet. One that is broken there is broken here; the rest can be used. */
export function compileInclude({ source }: StatementOf<'include'>, binder: Binder): Program {
  const sheet = binder.readSheet(source);
  const last = new Map<string, { node: SheetNode; defines: Defined }>();
  for (const node of sheet.nodes.flatMap((each) => [each, ...each.exports])) {
    const { defines } = node.block;
    if (defines) last.set(`${defines.kind === 'unit'} ${defines.name}`, { node, defines });
  }
  const definitions = Array.from(last.values(), ({ node }) => node);
  binder.exports = Array.from(last.values(), ({ defines }) => defines);
  const problem = problemIn(sheet.nodes, source);
  if (problem) binder.warnings.push(problem);
  const unsure = sheet.nodes.filter(
    (node) => printOf(node)?.isUnsure && node.outcome.audit?.verdict === 'differs',
  );
  const doubts = findDoubts(sheet.nodes, unsure);
  return () => ({
    exports: definitions.map((definition) => {
      const { value, function: callee, unit, brokenAt } = definition.outcome;
      const isInDoubt = doubts.has(definition);
      return brokenAt ? undefined : { value, function: callee, unit, isInDoubt };
    }),
  });
}
