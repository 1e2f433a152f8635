// Where a block goes next. A condition on a vector parts its elements: each branch runs once, on whole vectors, and
// each element keeps what its own branch gave, as in `if(…)`.
import { CalcError } from '../../base/errors';
import { commonShape, fillShape, hasFailedItem, itemAt, throwIfError } from '../../functions/elementwise';
import { asBoolean, describeValue, isScalar, type Item, itemsOf, type Value } from '../../functions/value';
import type { Run } from './run';

export const BREAK = Symbol('break');
export const CONTINUE = Symbol('continue');

export class Return<T = Value> {
  constructor(readonly value: T) {}
}

type FlowOf<T> = T | undefined | typeof BREAK | typeof CONTINUE | Return<T>;

/** A flow for each element of `shape`. */
export class Parted {
  constructor(
    readonly shape: Value,
    readonly flows: readonly FlowOf<Item>[],
  ) {}
}

/** A line gives a value, nothing, or a signal to go elsewhere than the next line. */
export type Flow = FlowOf<Value> | Parted;
export type Line = (run: Run) => Flow;

/** Of a block whose elements have parted: which of them the current line is for, unless it is for all. */
export interface Parting {
  readonly active?: readonly boolean[] | undefined;
}

const elsewhere = () =>
  new CalcError('no-value', 'This has no value for the elements that took another branch.');

const noValue = () =>
  new CalcError(
    'no-value',
    'The block ends here without a value. Add a last line that gives one, or an `else`.',
  );

export function isSignal(flow: unknown): boolean {
  return typeof flow === 'symbol' || flow instanceof Return;
}

const fits = (value: Value, shape: Value) => isScalar(value) || describeValue(value) === describeValue(shape);

function misfit(value: Value, shape: Value): CalcError {
  const message = `The condition is ${describeValue(shape)}, but a branch gives ${describeValue(value)}.`;
  return new CalcError('size-mismatch', message);
}

/** Reads one element's part of a flow. */
function partsOf(flow: Flow, shape: Value): (position: number) => FlowOf<Item> {
  if (flow === undefined || typeof flow === 'symbol') return () => flow;
  if (flow instanceof Parted) {
    commonShape([shape, flow.shape]);
    return (position) => flow.flows[position];
  }
  const value = flow instanceof Return ? flow.value : flow;
  const failure = fits(value, shape) ? undefined : misfit(value, shape);
  return (position) => {
    const item = failure ?? itemAt(value, position);
    return flow instanceof Return ? new Return(item) : item;
  };
}

type Side = boolean | undefined;

function merged(shape: Value, sides: readonly Side[], yes: Value | undefined, no: Value | undefined) {
  if (yes === undefined && no === undefined) return undefined;
  const odd = [yes, no].find((value) => value !== undefined && !fits(value, shape));
  if (odd !== undefined && yes !== no) {
    if (yes === undefined || no === undefined) return undefined;
    throw misfit(odd, shape);
  }
  if (odd !== undefined) return odd;
  const missing = elsewhere();
  return fillShape(shape, (position) => {
    const value = sides[position] ? yes : no;
    return value === undefined || sides[position] === undefined ? missing : itemAt(value, position);
  });
}

/** Runs `yes` for the elements where `condition` holds and `no` for the rest. `slots` are the locals that they set. */
export function part(run: Run, condition: Value, slots: readonly number[], yes: Line, no: Line): Parted {
  const active = run.parting?.active;
  const flags = itemsOf(condition);
  if (active && active.length !== flags.length)
    throw new CalcError(
      'size-mismatch',
      `The conditions differ in size: ${active.length} and ${flags.length}.`,
    );
  const sides = flags.map((flag, position) => (active?.[position] === false ? undefined : asBoolean(flag)));
  const before = slots.map((slot) => run.args[slot]);
  run.spend(flags.length * (slots.length + 1));

  function take(side: boolean, line: Line) {
    run.setLocals(slots, before);
    run.parting = { active: sides.map((each) => each === side) };
    try {
      const flow = sides.includes(side) ? run.tolerating(line) : undefined;
      return { partAt: partsOf(flow, condition), locals: slots.map((slot) => run.args[slot]) };
    } finally {
      run.parting = { active };
    }
  }

  const taken = take(true, yes);
  const other = take(false, no);
  run.setLocals(
    slots,
    slots.map((_, i) => merged(condition, sides, taken.locals[i], other.locals[i])),
  );
  const flows = sides.map((side, position) =>
    side === undefined ? side : (side ? taken : other).partAt(position),
  );
  return new Parted(condition, flows);
}

/** Which elements go on to the next line; nothing if none that is active does. */
function goingOn(run: Run, { shape, flows }: Parted): Value | undefined {
  const goes = (position: number) => run.parting?.active?.[position] !== false && !isSignal(flows[position]);
  return flows.some((_, position) => goes(position)) ? fillShape(shape, goes) : undefined;
}

/** Runs `rest` for the elements that have not left by `return`, `break` or `continue`. */
export function carryOn(run: Run, flow: Parted, slots: readonly number[], rest: Line): Flow {
  if (!flow.flows.some(isSignal)) return rest(run);
  const going = goingOn(run, flow);
  return going === undefined ? flow : part(run, going, slots, rest, () => flow);
}

function carriedBy<T>(flow: FlowOf<T>): T | undefined {
  if (flow instanceof Return) return flow.value;
  return typeof flow === 'symbol' ? undefined : flow;
}

/** The value that a flow carries, with `false` for the elements that carry none. */
function givenBy(flow: Flow): Value | undefined {
  if (!(flow instanceof Parted)) return carriedBy(flow);
  return fillShape(flow.shape, (position) => carriedBy(flow.flows[position]) ?? false);
}

/** The arrays that a line has left, in its flow or in the locals that it sets, in which some element has failed. */
function spoiledArrays(run: Run, flow: Flow, slots: readonly number[]): Value[] {
  return [givenBy(flow), ...slots.map((slot) => run.args[slot])]
    .filter((value) => value !== undefined)
    .filter(hasFailedItem);
}

/** Runs `otherwise` if `body` fails. While all elements go through a function together, it runs only for those that fail. */
export function withFallback(run: Run, slots: readonly number[], body: Line, otherwise: Line): Flow {
  const isTogether = run.spread === 'all';
  const flow = run.recover(
    () => (isTogether ? run.tolerating(body) : body(run)),
    () => otherwise(run),
  );
  const spoiled = isTogether ? spoiledArrays(run, flow, slots) : [];
  const shape = commonShape(spoiled);
  if (!shape) return flow;
  const hasFailed = (position: number) =>
    run.recover(
      () => {
        for (const value of spoiled) throwIfError(itemAt(value, position));
        return false;
      },
      () => true,
    );
  return part(run, fillShape(shape, hasFailed), slots, otherwise, () => flow);
}

function without(signal: symbol, flow: Flow): Flow {
  if (!(flow instanceof Parted)) return flow === signal || !isSignal(flow) ? undefined : flow;
  const flows = flow.flows.map((each) => (each !== signal && isSignal(each) ? each : undefined));
  return new Parted(flow.shape, flows);
}

/** Takes the turns of a loop, which each element may leave at a turn of its own. */
export function repeat(run: Run, slots: readonly number[], advance: Line, body: Line): Flow {
  const turn: Line = () => {
    const stop = advance(run);
    if (stop instanceof Parted) return carryOn(run, stop, slots, body);
    return stop ?? body(run);
  };
  let flow: Flow;
  while (flow instanceof Parted ? goingOn(run, flow) !== undefined : flow === undefined)
    flow = without(CONTINUE, flow instanceof Parted ? carryOn(run, flow, slots, turn) : turn(run));
  return without(BREAK, flow);
}

/** The value of a block that ended with this flow. */
export function valueOfFlow(run: Run, flow: Flow): Value {
  if (flow instanceof Parted) {
    return fillShape(flow.shape, (position) => {
      const each = flow.flows[position];
      const item = each instanceof Return ? each.value : each;
      if (item === undefined || typeof item === 'symbol') throw noValue();
      return run.tolerant ? item : throwIfError(item);
    });
  }
  const value = flow instanceof Return ? flow.value : flow;
  if (value === undefined || typeof value === 'symbol') throw noValue();
  if (run.parting && !run.tolerant) itemsOf(value).forEach(throwIfError);
  return value;
}
