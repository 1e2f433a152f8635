import { fail } from '../../language/diagnostic';
import type { UnitName, UnitPhrase } from '../../language/syntax';
import { findUnit } from '../../units/catalogue';
import { composeUnit, type Unit } from '../../units/unit';
import type { Binder } from '../graph/binder';
import { unitKey } from '../graph/name-table';
import { SheetNode } from '../graph/node';
import { Waiting } from '../run/run';

function bindUnit(factor: UnitName, binder: Binder): Unit | SheetNode {
  const { above, below } = binder.lookUp(unitKey(factor.name));
  if (above) return binder.use(above, factor);
  return (
    findUnit(factor.name) ??
    fail(
      'used-before-definition',
      `The unit \`${factor.name}\` is not defined until line {line}.`,
      factor,
      [],
      below,
    )
  );
}

function unitOfSource(source: Unit | SheetNode): Unit {
  if (!(source instanceof SheetNode)) return source;
  if (!source.outcome.unit) throw new Waiting(source);
  return source.outcome.unit;
}

const constants = new WeakMap<Unit, () => Unit>();

/** One closure for all the lines that use a unit. */
function constant(unit: Unit): () => Unit {
  const read = constants.get(unit) ?? (() => unit);
  constants.set(unit, read);
  return read;
}

/** Apart from its caller, so that it does not hold on to the binder. */
function composer(factors: readonly { source: Unit | SheetNode; power: number }[]): () => Unit {
  return () => composeUnit(factors.map(({ source, power }) => [unitOfSource(source), power]));
}

/** Resolves a unit phrase once, unless it names a unit of the sheet's own, whose size can change. */
export function compileUnit({ factors }: UnitPhrase, binder: Binder): () => Unit {
  const bound = factors.map((factor) => ({ source: bindUnit(factor, binder), power: factor.power }));
  const compose = composer(bound);
  return bound.some(({ source }) => source instanceof SheetNode) ? compose : constant(compose());
}
