// A `js` block: each of its functions becomes one of the sheet's, run in the sandbox on plain numbers, text and arrays.
import { SANDBOX } from '../../functions/on-demand';
import {
  asNumber,
  describeValue,
  isVector,
  type Item,
  Matrix,
  MAX_ELEMENTS,
  type Value,
} from '../../functions/value';
import { fail, type Span } from '../../language/diagnostic';
import type { StatementOf } from '../../language/syntax';
import { CalcError } from '../../base/errors';
import { plain, Quantity } from '../../units/quantity';
import type { Program, SheetNode } from '../graph/node';
import type { Run } from '../run/run';

/** What starting the sandbox, and ten thousand of its operations, count as. */
const STEPS_PER_START = 2000;
const STEPS_PER_POLL = 4000;
/** A call of `sort` or `join` is one operation however long it takes, so there is a limit by the clock as well. */
const MILLISECONDS_PER_LINE = 8000;

function toJavaScript(value: Value | Item): unknown {
  if (value instanceof Matrix) return value.rows.map(toJavaScript);
  if (isVector(value)) return value.map(toJavaScript);
  if (value instanceof CalcError) throw value;
  if (value instanceof Quantity) return asNumber(value, 'A value passed to JavaScript');
  if (typeof value !== 'object') return value;
  throw new CalcError(
    'wrong-type',
    `JavaScript takes plain numbers, text and arrays, but this is ${describeValue(value)}.`,
  );
}

function fromJavaScript(result: unknown): Value {
  const scalar = (item: unknown) => {
    if (typeof item === 'object')
      throw new CalcError(
        'wrong-type',
        'JavaScript must give a number, text, true or false, an array of those, or an array of equal rows.',
      );
    return typeof item === 'number' ? plain(item) : (item as string | boolean);
  };
  if (!Array.isArray(result)) return scalar(result);
  if (result.flat().length > MAX_ELEMENTS)
    throw new CalcError('too-large', `The result has more than ${MAX_ELEMENTS} elements.`);
  const isMatrix =
    result.length > 0 &&
    result.every((row) => Array.isArray(row) && row.length > 0 && row.length === result[0].length);
  return isMatrix ? new Matrix(result.map((row: unknown[]) => row.map(scalar))) : result.map(scalar);
}

function runScript(source: string, expression: string, run: Run) {
  run.spend(STEPS_PER_START);
  const sandbox = SANDBOX.get();
  const used = run.scriptTime ?? 0;
  const start = Date.now();
  const shouldStop = () => run.isSpentAfter(STEPS_PER_POLL);
  const result = sandbox.run(source, expression, shouldStop, MILLISECONDS_PER_LINE - used);
  run.scriptTime = used + Date.now() - start;
  if (!result) return run.giveUp();
  run.spend('json' in result ? result.json.length / 4 : 0);
  return result;
}

/** The span of a line, counted from 0, or of the last line if there are too few. */
function spanOfLine(text: string, line: number): Span {
  const upToEnd = text.split('\n', line + 1).join('\n');
  return { from: upToEnd.lastIndexOf('\n') + 1, to: upToEnd.length };
}

export function compileScript({ source, functions }: StatementOf<'script'>, node: SheetNode): Program {
  const { text } = node.block;
  return (run) => {
    const loaded = runScript(source, '0', run);
    if ('failure' in loaded)
      fail('javascript', `JavaScript: ${loaded.failure}`, spanOfLine(text, loaded.line ?? 0));
    const exports = functions.map(({ typed, parameters }) => ({
      function: {
        parameters,
        isVariadic: parameters.some((parameter) => /=|\.\.\./.test(parameter)),
        body(call: Run): Value {
          const args = JSON.stringify(call.args.map((arg) => toJavaScript(arg!)));
          const result = runScript(source, `${typed}(...${args})`, call);
          if ('json' in result) return fromJavaScript(JSON.parse(result.json));
          const { line = 0 } = result;
          call.blame({
            get line() {
              return node.line + line;
            },
          });
          throw new CalcError('javascript', result.failure);
        },
      },
    }));
    return { exports };
  };
}
