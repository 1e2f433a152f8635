// Turns each kind of statement into a program, which the sheet runs whenever something that it uses has changed.
import { asQuantity, type Value } from '../../functions/value';
import { LocatedError, NO_DIAGNOSTICS, replaceWith, warning } from '../../language/diagnostic';
import { readSettings } from '../../language/settings';
import type { Shown, StatementOf } from '../../language/syntax';
import { findUnit, yieldsToSheet } from '../../units/catalogue';
import { CalcError } from '../../base/errors';
import { Quantity } from '../../units/quantity';
import { namedUnit, type Sense } from '../../units/unit';
import { compileAudit } from './printed';
import type { Binder } from '../graph/binder';
import { compileCheck } from './check';
import { compileElements } from './elements';
import { compileExpression } from './expression';
import { unpack } from './block';
import { compileInclude } from './include';
import { compileScript } from './script';
import { compilePlot, compileShow } from './figure';
import { compileConversion, compileShown } from './shown';
import { compileChoices, compileTable } from './table';
import { explainFailure } from '../run/failure';
import type { Outcome, Program } from '../graph/node';
import type { Code, Run } from '../run/run';

type ValueProgram = (run: Run) => Partial<Outcome> & { value: Value };

/** Apart from its caller, so that it holds on to nothing but `code`. */
function valueProgram(code: Code): ValueProgram {
  return (run) => ({ value: code(run), diagnostics: NO_DIAGNOSTICS });
}

function compileValue(
  statement: StatementOf<'definition' | 'result' | 'unpacking'>,
  binder: Binder,
): ValueProgram {
  const code = compileShown(statement, binder);
  const { printed, expr } = statement;
  if (statement.kind === 'definition' && statement.choices) {
    const optionsFor = compileChoices(expr, statement.choices, binder);
    return (run) => {
      const value = code(run);
      return { value, choices: optionsFor(value, run) };
    };
  }
  if (!printed) return valueProgram(code);
  const compare = compileAudit(printed, binder);
  const restated =
    statement.kind === 'result' && expr.kind === 'name' ? binder.lookUp(expr.name).above : undefined;
  const { sign, isUnsure } = printed;
  return (run) => {
    const value = code(run);
    run.at = printed;
    const audit = compare(value);
    if (expr.kind === 'name' && restated?.isInput && audit.verdict === 'differs' && !isUnsure) {
      const fix = replaceWith(sign, ':=', 'Redefine it with `:=`');
      const message = `\`${expr.name}\` keeps its value from line {line}: a plain \`=\` records a printed result. To change it write \`:=\`.`;
      run.report(warning('equals-for-define', message, { from: expr.from, to: sign.to }, [fix], restated));
    }
    return { value, audit };
  };
}

/** The kinds that a unit of the sheet's own takes over from its size. */
const STATED_BY_UNITS = new Set<Sense>(['angle', 'turns', 'cycles', 'change']);

function compileUnitDefinition({ name, expr }: StatementOf<'unit'>, binder: Binder): Program {
  const code = compileExpression(expr, binder);
  if (findUnit(name) && !yieldsToSheet(name)) {
    binder.warnings.push(
      warning('unit-redefined', `\`${name}\` is a built-in unit. From here on it has your meaning.`, {
        from: 0,
        to: expr.to,
      }),
    );
  }
  return (run) => {
    const result = code(run);
    run.at = expr;
    const { value: scale, dimension, hints, sense } = asQuantity(result);
    if (scale <= 0 || sense === 'reading') {
      throw new CalcError('bad-unit', 'A unit must be an amount above zero, and not a temperature reading.');
    }
    return {
      unit: namedUnit(name, {
        scale,
        zero: 0,
        dimension,
        hints,
        sense: STATED_BY_UNITS.has(sense) ? sense : 'plain',
      }),
    };
  };
}

function compileCheckStatement({ expr, display }: StatementOf<'check'>, binder: Binder): Program {
  const judge = compileCheck(expr, (part) => compileExpression(part, binder), binder.node.block.text);
  const show = compileConversion(display, binder);
  return (run) => {
    const check = judge(run);
    if (!display?.unit) return { check };
    const inUnit = (side: Value) => (side instanceof Quantity ? (show(side, run) as Quantity) : side);
    const sides = new Map(
      [...check.sides].map(([part, values]) => [part, values.map(inUnit) as typeof values]),
    );
    return { check: { ...check, sides } };
  };
}

/** A name that cannot be bound fails when the code is run, not when it is compiled. */
function compileLiveValue(shown: Shown, binder: Binder): Code {
  try {
    return compileShown(shown, binder);
  } catch (thrown) {
    if (!(thrown instanceof LocatedError)) throw thrown;
    return () => {
      throw thrown;
    };
  }
}

/** Each live value stands or falls by itself. */
function compileProse({ values }: StatementOf<'prose'>, binder: Binder): Program {
  const codes = values.map((shown) => ({ expr: shown.expr, code: compileLiveValue(shown, binder) }));
  return (run) => ({
    liveValues: codes.map(({ expr, code }) => {
      try {
        return code(run);
      } catch (thrown) {
        run.report(explainFailure(thrown, binder.node, run, expr));
        return undefined;
      }
    }),
  });
}

const NOTHING: Program = () => ({});

/** Compiles the statement that the binder's node holds. Throws a `LocatedError` on a name that cannot be bound. */
export function compileStatement(binder: Binder): Program | undefined {
  const { statement } = binder.node.parsed;
  switch (statement.kind) {
    case 'definition':
      if (statement.indices) return compileElements(statement, statement.indices, binder);
      return compileValue(statement, binder);
    case 'result':
      return compileValue(statement, binder);
    case 'function': {
      const { parameters } = statement;
      const body = compileShown(statement, binder, parameters);
      return ({ origin }) => ({ function: { parameters, body, origin } });
    }
    case 'unit':
      return compileUnitDefinition(statement, binder);
    case 'check':
      return compileCheckStatement(statement, binder);
    case 'prose':
      return compileProse(statement, binder);
    case 'unpacking': {
      const compute = compileValue(statement, binder);
      return (run) => {
        const result = compute(run);
        run.at = statement.expr;
        return {
          ...result,
          exports: unpack(result.value, statement.names.length).map((value) => ({ value })),
        };
      };
    }
    case 'include':
      return compileInclude(statement, binder);
    case 'script':
      return compileScript(statement, binder.node);
    case 'table':
      return compileTable(statement, binder);
    case 'show':
      return compileShow(statement, binder);
    case 'plot':
      return compilePlot(statement, binder);
    case 'image':
      binder.readFile(statement.source, (files) => files.image(statement.source.file));
      return NOTHING;
    case 'settings': {
      const { text } = binder.node.block;
      const { logo } = readSettings(text).settings;
      if (logo) {
        const from = text.lastIndexOf(logo);
        binder.readFile({ file: logo, from, to: from + logo.length }, (files) => files.image(logo));
      }
      return NOTHING;
    }
    case 'broken':
      return undefined;
    default:
      return NOTHING;
  }
}
