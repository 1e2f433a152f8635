// A formula with what follows its `->`: the value is converted to the unit asked for.
import type { Value } from '../../functions/value';
import type { DisplaySpec, Shown } from '../../language/syntax';
import { convert } from '../../units/compatibility';
import { Quantity } from '../../units/quantity';
import type { Unit } from '../../units/unit';
import type { Binder } from '../graph/binder';
import { compileExpression } from './expression';
import { compileUnit } from './unit';
import { onEachElement } from '../run/operations';
import type { Code, Run } from '../run/run';

function converted(value: Value, display: DisplaySpec, unit: () => Unit, run: Run): Value {
  run.at = display;
  return value instanceof Quantity ? convert(value, unit(), run) : convertedEach(value, unit, run);
}

/** Apart from its caller, so that a single quantity does not pay for the closure. */
function convertedEach(value: Value, unit: () => Unit, run: Run): Value {
  return onEachElement(value, run, (part) => convert(part, unit(), run));
}

export function compileConversion(
  display: DisplaySpec | undefined,
  binder: Binder,
): (value: Value, run: Run) => Value {
  if (!display?.unit) return (value) => value;
  const unit = compileUnit(display.unit, binder);
  return (value, run) => converted(value, display, unit, run);
}

export function compileShown({ expr, display }: Shown, binder: Binder, locals?: readonly string[]): Code {
  const code = compileExpression(expr, binder, locals);
  if (!display?.unit) return code;
  const unit = compileUnit(display.unit, binder);
  return (run) => converted(code(run), display, unit, run);
}
