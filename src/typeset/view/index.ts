import {
  displayResult,
  displaySides,
  displayText,
  displayValue,
  isConverted,
  literalInput,
  ratioText,
} from '../../analysis/results/display';
import { type Problem, problemsOf } from '../../analysis/results/problems';
import { type CheckStatus, checkStatus } from '../../analysis/results/summary';
import { explanationOf } from '../../analysis/review/findings';
import { reviewOf } from '../../analysis/review/review';
import type { Sheet, SheetNode, Verdict } from '../../engine';
import { tokenize } from '../../language/lexer';
import type { Settings } from '../../language/settings';
import { type Expr, findNode, isLiteral, type StatementOf, ungroup } from '../../language/syntax';
import { abut, box, type Box, bracket, Level, row } from '../math/box';
import { comparisonBox, formulaBox } from '../math/formula';
import { type PlotBody, plotBody } from './plots';
import { definedValueBox, isReference, plainOptions, substitutedBox } from './steps';
import { explanationText } from '../summary-text';
import { nameBox, unitBox, wordBox } from '../math/symbols';
import { allElements, includeBody, showBody, type TableBody, tableBody } from './tables';
import { displayBox, figureBox, MOST_READ, vectorBox } from '../math/values';

/** A stretch of a formula. A line breaks between parts before it breaks inside one. */
export interface Part {
  readonly role: 'name' | 'formula' | 'input' | 'choice' | 'steps' | 'result';
  /** TeX for the sign that leads it, such as `=`. */
  readonly sign: string;
  readonly tex: string;
  /** The estimated width, in ems, of its widest unbreakable stretch. */
  readonly solid: number;
}

export interface FormulaBody {
  readonly kind: 'formula';
  readonly parts: readonly Part[];
  readonly check?: { status: CheckStatus; ratio: string | undefined; element: number | undefined };
  readonly printed?:
    | { text: string; verdict: Verdict; cause: number | undefined; explanation: string | undefined }
    | undefined;
  /** The whole of a result that is shown abridged. */
  readonly elements?: TableBody | undefined;
  /** The result as plain text. */
  readonly resultText?: string | undefined;
}

export type Body =
  | FormulaBody
  | TableBody
  | PlotBody
  | { readonly kind: 'script' }
  | { readonly kind: 'image'; readonly file: string; readonly caption: string }
  | { readonly kind: 'heading'; readonly level: number; readonly text: string }
  /** `{{0}}` in the Markdown stands for the first of `values`, which are TeX. */
  | { readonly kind: 'prose'; readonly markdown: string; readonly values: readonly (string | undefined)[] }
  | { readonly kind: 'settings'; readonly settings: Settings }
  /** A statement with a mistake is shown as typed, so that the mistake can be underlined. */
  | { readonly kind: 'mistake'; readonly isCheck: boolean }
  | { readonly kind: 'blank' | 'off' };

/** All that is needed to draw one statement, as plain data that can leave the worker. */
export interface StatementView {
  readonly source: string;
  readonly body: Body;
  readonly description: string;
  /** A quiet word for the author, which no report shows. */
  readonly remark?: string | undefined;
  readonly problems: readonly Problem[];
}

function part(role: Part['role'], sign: string, { tex, solid }: Box): Part {
  return { role, sign, tex, solid: Math.round(solid * 10) / 10 };
}

export interface ViewOptions {
  /** Mark symbols with their place in the source. */
  locate?: boolean;
  /** Overrides the sheet's setting. */
  steps?: boolean | undefined;
  /** Show printed values and their verdicts. On unless false. */
  audit?: boolean;
}

/** Builds the views of one sheet's statements. */
export class Viewer {
  constructor(
    private readonly sheet: Sheet,
    private readonly options: ViewOptions = {},
  ) {}

  private lastMistakeNaming: Map<string, number> | undefined;

  private get showsSteps(): boolean {
    return this.options.steps ?? this.sheet.settings.steps;
  }

  view(node: SheetNode): StatementView {
    return {
      source: node.block.text,
      body: this.body(node),
      description: node.parsed.description,
      remark: this.remark(node),
      problems: problemsOf(node, this.sheet),
    };
  }

  private remark(node: SheetNode): string | undefined {
    const [earlier] = node.block.defines ? this.sheet.names.earlier(node, 1) : [];
    const remarks = [
      earlier && `redefines line ${earlier.line}`,
      node.isInput && node.usedBy.isEmpty && !this.isNamedInMistake(node) && 'unused',
    ];
    return remarks.filter(Boolean).join(', ') || undefined;
  }

  /** A line with a mistake is not bound in full, so it may use a name without the graph knowing. */
  private isNamedInMistake({ block, index }: SheetNode): boolean {
    this.lastMistakeNaming ??= new Map(
      this.sheet.nodes
        .filter(({ program, parsed }) => !program && parsed.diagnostics.length > 0)
        .flatMap((node) =>
          tokenize(node.block.text)
            .filter(({ kind }) => kind === 'name')
            .map(({ text }) => [text, node.index] as const),
        ),
    );
    return (this.lastMistakeNaming.get(block.defines!.name) ?? -1) > index;
  }

  private formula(expr: Expr, node: SheetNode): Box {
    return formulaBox(expr, { ...plainOptions(node, this.sheet), locate: this.options.locate });
  }

  private body(node: SheetNode): Body {
    const { statement } = node.parsed;
    if (statement.kind === 'broken' || node.outcome.brokenAt === node)
      return { kind: 'mistake', isCheck: node.block.kind === 'check' };
    switch (statement.kind) {
      case 'definition':
      case 'result':
      case 'unpacking':
        return this.value(statement, node);
      case 'check':
        return this.check(statement, node);
      case 'function': {
        const parameters = statement.parameters.length
          ? row(statement.parameters.map(nameBox), [','], Level.Atom, 0.5)
          : box('', 0);
        const head = abut(nameBox(statement.name), bracket(parameters), '', Level.Atom);
        return this.defining({ ...head, solid: head.width }, statement.expr, node);
      }
      case 'unit':
        return this.defining(
          abut(wordBox('unit '), unitBox([{ name: statement.name, power: 1 }]), '', Level.Atom),
          statement.expr,
          node,
        );
      case 'table':
      case 'show':
      case 'plot':
        if (node.outcome.brokenAt) return { kind: 'mistake', isCheck: false };
        if (statement.kind === 'plot') return plotBody(statement, node, this.sheet);
        return statement.kind === 'table'
          ? tableBody(statement, node, this.sheet)
          : showBody(statement, node, this.sheet);
      case 'script':
        return { kind: 'script' };
      case 'include':
        return includeBody(statement, node, this.sheet);
      case 'image':
        return { kind: 'image', file: statement.source.file, caption: statement.caption };
      case 'prose':
        return this.prose(statement, node);
      case 'settings':
        return { kind: 'settings', settings: this.sheet.settings };
      case 'heading':
        return statement;
      default:
        return { kind: statement.kind };
    }
  }

  private defining(head: Box, expr: Expr, node: SheetNode): FormulaBody {
    return {
      kind: 'formula',
      parts: [part('name', '', head), part('formula', '\\coloneqq', this.formula(expr, node))],
    };
  }

  private value(statement: StatementOf<'definition' | 'result' | 'unpacking'>, node: SheetNode): FormulaBody {
    const { sheet } = this;
    const { expr, printed } = statement;
    const formula = this.formula(expr, node);
    const parts =
      statement.kind === 'definition'
        ? [
            part('name', '', nameBox(statement.name)),
            part(statement.choices ? 'choice' : node.isInput ? 'input' : 'formula', '\\coloneqq', formula),
          ]
        : statement.kind === 'unpacking'
          ? [
              part('name', '', vectorBox(statement.names.map(nameBox))),
              part('formula', '\\coloneqq', formula),
            ]
          : [part(expr.kind === 'name' ? 'name' : 'formula', '', formula)];
    const display = displayResult(node, sheet.settings, MOST_READ);
    if (!display) return { kind: 'formula', parts };

    const result = displayBox(display);
    const steps = this.showsSteps ? substitutedBox(expr, node, sheet) : undefined;
    if (steps && steps.tex !== result.tex) parts.push(part('steps', '=', steps));
    const repeatsFormula = isLiteral(expr) && formulaBox(expr, plainOptions(node, sheet)).tex === result.tex;
    const isAsTyped = literalInput(node) !== undefined && !isConverted(node, sheet.settings);
    if (!isAsTyped && !repeatsFormula) parts.push(part('result', '=', result));
    const { verdict, cause } =
      (printed && this.options.audit !== false ? reviewOf(sheet).traceOf(node) : undefined) ?? {};
    const explanation = verdict === 'differs' ? explanationText(explanationOf(node, sheet)) : undefined;
    return {
      kind: 'formula',
      parts,
      printed: printed && verdict && { text: printed.text, verdict, cause: cause?.line, explanation },
      elements: isAsTyped ? undefined : allElements(node, sheet),
      resultText: isAsTyped ? undefined : displayText(display).slice(0, 200),
    };
  }

  private check({ expr, display: spec }: StatementOf<'check'>, node: SheetNode): FormulaBody {
    const { sheet } = this;
    const { check } = node.outcome;
    const parts = [part('formula', '', this.formula(expr, node))];
    if (check) {
      const sides = formulaBox(expr, {
        ...plainOptions(node, sheet),
        replace: (inner) => {
          const values = check.sides.get(inner);
          const figures = values && displaySides(values, { settings: sheet.settings, spec }).map(figureBox);
          return figures && (inner.kind === 'compare' ? comparisonBox(figures, inner.operators) : figures[0]);
        },
      });
      const isWorked = (side: Expr) => !isReference(ungroup(side)) && !isLiteral(side);
      const hasWorking = findNode(expr, (inner) => inner.kind === 'compare' && inner.operands.some(isWorked));
      const steps = hasWorking && this.showsSteps ? substitutedBox(expr, node, sheet) : undefined;
      if (steps && steps.tex !== sides.tex) parts.push(part('steps', '\\Rightarrow', steps));
      if (sides.tex !== formulaBox(expr, plainOptions(node, sheet)).tex)
        parts.push(part('result', '\\Rightarrow', sides));
    }
    return {
      kind: 'formula',
      parts,
      check: { status: checkStatus(node)!, ratio: check && ratioText(check), element: check?.element },
    };
  }

  private prose({ texts, values }: StatementOf<'prose'>, node: SheetNode): Body {
    const { sheet } = this;
    const live = values.map(({ expr, display: spec }, i) => {
      const value = node.outcome.liveValues?.[i];
      if (value === undefined) return undefined;
      const definition = expr.kind === 'name' && !spec ? sheet.names.above(expr.name, node) : undefined;
      return (
        definition
          ? definedValueBox(definition, sheet)
          : displayBox(displayValue(value, { settings: sheet.settings, spec }))
      )?.tex;
    });
    return {
      kind: 'prose',
      markdown: texts.map((text, i) => (i ? `{{${i - 1}}}${text}` : text)).join(''),
      values: live,
    };
  }
}
