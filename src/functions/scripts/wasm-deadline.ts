// Rewrites a WebAssembly module so that it traps once a deadline has passed. QuickJS asks whether to stop only between
// its own instructions, never within `sort` or `indexOf`, and nothing outside can interrupt synchronous code.

/** What the rewritten module exports besides its own. */
export interface DeadlineExports {
  /** On the scale of `Date.now()`. */
  readonly deadline: WebAssembly.Global;
  /** A trap leaves it where it was, so it must be put back. */
  readonly stackPointer: WebAssembly.Global;
}

const TURNS_BETWEEN_CHECKS = 2000;

const Section = { Type: 1, Import: 2, Global: 6, Export: 7, Code: 10 };
const Kind = { Function: 0, Memory: 2, Global: 3 };
const Type = { Nothing: 0x40, F64: 0x7c, I32: 0x7f };
const Op = {
  Unreachable: 0x00,
  Loop: 0x03,
  If: 0x04,
  End: 0x0b,
  BranchTable: 0x0e,
  Call: 0x10,
  CallIndirect: 0x11,
  GlobalGet: 0x23,
  GlobalSet: 0x24,
  I32Const: 0x41,
  I64Const: 0x42,
  F32Const: 0x43,
  F64Const: 0x44,
  I32IsZero: 0x45,
  F64Greater: 0x64,
  I32Subtract: 0x6b,
  Extended: 0xfc,
};

const unsupported = (what: string) => new Error(`The sandbox's WebAssembly has ${what}.`);

class Reader {
  at = 0;

  constructor(readonly bytes: Uint8Array) {}

  get isDone(): boolean {
    return this.at >= this.bytes.length;
  }

  byte(): number {
    const byte = this.bytes[this.at++];
    if (byte === undefined) throw unsupported('an early end');
    return byte;
  }

  /** In LEB128: seven bits a byte, lowest first. */
  integer(): number {
    let value = 0;
    for (let weight = 1; ; weight *= 128) {
      const byte = this.byte();
      value += (byte & 127) * weight;
      if (byte < 128) return value;
    }
  }

  /** Bytes that follow their count. */
  sized(): Uint8Array {
    const size = this.integer();
    this.at += size;
    return this.bytes.subarray(this.at - size, this.at);
  }

  list<T>(read: () => T): T[] {
    return Array.from({ length: this.integer() }, read);
  }
}

/** Reads the same as a signed or an unsigned integer. */
const integer = (value: number): number[] =>
  value < 64 ? [value] : [(value & 127) | 128, ...integer(value >>> 7)];

function joined(parts: readonly ArrayLike<number>[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

const sized = (bytes: ArrayLike<number>) => [integer(bytes.length), bytes];

/** How many integers follow an opcode. */
function operandCount(opcode: number, code: Reader): number {
  const within = (first: number, last: number) => opcode >= first && opcode <= last;
  // Numeric operations; unreachable and nop; else, end and return; drop and select.
  if (within(0x45, 0xc4) || opcode <= 0x01 || within(0x1a, 0x1b)) return 0;
  if (opcode === 0x05 || opcode === Op.End || opcode === 0x0f) return 0;
  // Variables; blocks; branches; the memory's size, and whole constants.
  if (within(0x20, 0x24) || within(0x02, 0x04) || within(0x0c, 0x0d) || within(0x3f, Op.I64Const)) return 1;
  if (opcode === Op.Call) return 1;
  // Loads and stores.
  if (within(0x28, 0x3e) || opcode === Op.CallIndirect) return 2;
  if (opcode === Op.BranchTable) return code.integer() + 1;
  if (opcode === Op.Extended) {
    // Saturating conversions, then `memory.copy` and `memory.fill`.
    const extension = code.integer();
    if (extension <= 7) return 0;
    if (extension === 10 || extension === 11) return 12 - extension;
  }
  throw unsupported(`the unknown instruction ${opcode}`);
}

/** A function's body with `check` at the head of each loop. */
function withChecks(body: Uint8Array, check: Uint8Array): Uint8Array {
  const code = new Reader(body);
  code.list(() => ({ localCount: code.integer(), type: code.byte() }));
  const parts: Uint8Array[] = [];
  let copied = 0;
  while (!code.isDone) {
    const opcode = code.byte();
    if (opcode === Op.F32Const) code.at += 4;
    else if (opcode === Op.F64Const) code.at += 8;
    else for (let left = operandCount(opcode, code); left > 0; left--) code.integer();
    if (opcode !== Op.Loop) continue;
    parts.push(body.subarray(copied, code.at), check);
    copied = code.at;
  }
  return joined([...parts, body.subarray(copied)]);
}

/** The index of `Date.now`, which is the only import that takes nothing and gives a float. */
function clockAmong(imports: Reader, types: Reader): number {
  const signatures = types.list(() => ({ form: types.byte(), takes: types.sized(), gives: types.sized() }));
  const clockType = signatures.findIndex(({ takes, gives }) => takes.length === 0 && gives[0] === Type.F64);
  const functionTypes: number[] = [];
  for (let left = imports.integer(); left > 0; left--) {
    // The names of the module and of the field.
    imports.sized();
    imports.sized();
    const kind = imports.byte();
    if (kind === Kind.Function) {
      functionTypes.push(imports.integer());
    } else if (kind === Kind.Memory) {
      const hasMaximum = imports.byte() === 1;
      imports.integer();
      if (hasMaximum) imports.integer();
    } else {
      throw unsupported('an imported table or global');
    }
  }
  if (!functionTypes.includes(clockType)) throw unsupported('no clock');
  return functionTypes.indexOf(clockType);
}

/** Counts the global `turns` down, and at 0 compares the clock with the global `deadline`. */
function checkOf(turns: number, deadline: number, clock: number): Uint8Array {
  return joined([
    [Op.GlobalGet, ...integer(turns), Op.I32Const, 1, Op.I32Subtract, Op.GlobalSet, ...integer(turns)],
    [Op.GlobalGet, ...integer(turns), Op.I32IsZero, Op.If, Type.Nothing],
    [Op.I32Const, ...integer(TURNS_BETWEEN_CHECKS), Op.GlobalSet, ...integer(turns)],
    [Op.Call, ...integer(clock), Op.GlobalGet, ...integer(deadline), Op.F64Greater],
    [Op.If, Type.Nothing, Op.Unreachable, Op.End, Op.End],
  ]);
}

/** `module` must come from Emscripten, whose first global is the stack pointer. */
export function withDeadline(module: Uint8Array): Uint8Array<ArrayBuffer> {
  const reader = new Reader(module.subarray(8));
  const sections = new Map<number, Uint8Array>();
  while (!reader.isDone) sections.set(reader.byte(), reader.sized());

  function open(id: number): Reader {
    const content = sections.get(id);
    if (!content) throw unsupported(`no section ${id}`);
    return new Reader(content);
  }

  /** Gives the index of the new entry. */
  function append(id: number, entry: readonly number[]): number {
    const old = open(id);
    const count = old.integer();
    sections.set(id, joined([integer(count + 1), old.bytes.subarray(old.at), entry]));
    return count;
  }

  const addVariable = (type: number, initial: number[]) =>
    append(Section.Global, [type, 1, ...initial, Op.End]);
  const exportVariable = (name: keyof DeadlineExports, index: number) =>
    append(Section.Export, [name.length, ...new TextEncoder().encode(name), Kind.Global, ...integer(index)]);

  const infinity = new Uint8Array(Float64Array.of(Infinity).buffer);
  const turns = addVariable(Type.I32, [Op.I32Const, 1]);
  const deadline = addVariable(Type.F64, [Op.F64Const, ...infinity]);
  exportVariable('deadline', deadline);
  exportVariable('stackPointer', 0);

  const check = checkOf(turns, deadline, clockAmong(open(Section.Import), open(Section.Type)));
  const code = open(Section.Code);
  const bodies = code.list(() => withChecks(code.sized(), check));
  sections.set(Section.Code, joined([integer(bodies.length), ...bodies.flatMap(sized)]));
  return joined([
    module.subarray(0, 8),
    ...[...sections].flatMap(([id, content]) => [[id], ...sized(content)]),
  ]);
}
