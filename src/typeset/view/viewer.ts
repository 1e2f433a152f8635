import { displayValue } from '../../analysis/results/display';
import { offersOf } from '../../analysis/results/offers';
import { problemsOf } from '../../analysis/results/problems';
import type { Sheet, SheetNode } from '../../engine';
import { withCommaNames } from '../../language/expressions/comma-names';
import { tokenize } from '../../language/lexer';
import { isElementDefinition, type StatementOf } from '../../language/syntax';
import { displayTerm } from '../math/build/values';
import { checkBody, functionBody, unitBody, valueBody } from './formulas';
import { plotBody } from './plots';
import type { Body, StatementView, ViewOptions } from './statement-view';
import { definedValueTerm } from './steps';
import { includeBody, showBody, tableBody } from './tables';

function proseBody({ texts, values }: StatementOf<'prose'>, node: SheetNode, sheet: Sheet): Body {
  const live = values.map(({ expr, display: spec }, i) => {
    const value = node.outcome.liveValues?.[i];
    if (value === undefined) return undefined;
    const definition = expr.kind === 'name' && !spec ? sheet.names.above(expr.name, node) : undefined;
    if (definition) return definedValueTerm(definition, sheet)?.node;
    return displayTerm(displayValue(value, { settings: sheet.settings, spec })).node;
  });
  const markdown = texts.map((text, i) => (i === 0 ? text : `{{${i - 1}}}${text}`)).join('');
  return { kind: 'prose', markdown, values: live };
}

/** For each name that a line with a mistake mentions, the index of the last such line. */
function namesInMistakes({ nodes }: Sheet): Map<string, number> {
  const lastIndexOf = new Map<string, number>();
  for (const { program, parsed, block, index } of nodes) {
    if (program || parsed.diagnostics.length === 0) continue;
    for (const { kind, text } of withCommaNames(tokenize(block.text))) {
      if (kind === 'name') lastIndexOf.set(text, index);
    }
  }
  return lastIndexOf;
}

/** Builds the views of one sheet's statements. */
export class Viewer {
  constructor(
    private readonly sheet: Sheet,
    private readonly options: ViewOptions = {},
  ) {}

  private lastMistakeNaming: Map<string, number> | undefined;

  view(node: SheetNode): StatementView {
    return {
      source: node.block.text,
      body: this.body(node),
      description: node.parsed.description,
      remark: this.remark(node),
      problems: [...problemsOf(node, this.sheet), ...(this.options.offers ? offersOf(node, this.sheet) : [])],
    };
  }

  private remark(node: SheetNode): string | undefined {
    const { defines } = node.block;
    if (!defines) return undefined;
    const remarks: string[] = [];
    const [earlier] = this.sheet.names.earlier(node, 1);
    const verb = isElementDefinition(node.parsed.statement) ? 'builds on' : 'redefines';
    if (earlier) remarks.push(`${verb} line ${earlier.line}`);
    if (node.isInput && node.usedBy.isEmpty && !this.isNamedInMistakeBelow(defines.name, node))
      remarks.push('unused');
    return remarks.join(', ') || undefined;
  }

  /** A line with a mistake is not bound in full, so it may use a name without the graph knowing. */
  private isNamedInMistakeBelow(name: string, { index }: SheetNode): boolean {
    this.lastMistakeNaming ??= namesInMistakes(this.sheet);
    return (this.lastMistakeNaming.get(name) ?? -1) > index;
  }

  private body(node: SheetNode): Body {
    const { sheet, options } = this;
    const { statement } = node.parsed;
    const { brokenAt } = node.outcome;
    const needsValues = statement.kind === 'table' || statement.kind === 'show' || statement.kind === 'plot';
    if (statement.kind === 'broken' || brokenAt === node || (brokenAt && needsValues))
      return { kind: 'mistake', isCheck: node.block.kind === 'check' };
    switch (statement.kind) {
      case 'definition':
      case 'result':
      case 'unpacking':
        return valueBody(statement, { node, sheet, options });
      case 'check':
        return checkBody(statement, { node, sheet, options });
      case 'function':
        return functionBody(statement, { node, sheet, options });
      case 'unit':
        return unitBody(statement, { node, sheet, options });
      case 'table':
        return tableBody(statement, node, sheet);
      case 'show':
        return showBody(statement, node, sheet);
      case 'plot':
        return plotBody(statement, node, sheet);
      case 'script':
        return { kind: 'script' };
      case 'include':
        return includeBody(statement, node, sheet);
      case 'image':
        return { kind: 'image', file: statement.source.file, caption: statement.caption };
      case 'prose':
        return proseBody(statement, node, sheet);
      case 'settings':
        return { kind: 'settings', settings: sheet.settings };
      case 'heading':
        return statement;
      default:
        return { kind: statement.kind };
    }
  }
}
