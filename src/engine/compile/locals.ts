import type { Expr } from '../../language/syntax';

export interface Local {
  readonly slot: number;
  /** It is known to have a value at the point being compiled. */
  isSet: boolean;
  /** The slots of the function's parameters that it is, or follows from by arithmetic. */
  parameters: readonly number[];
  /** What it was last set to as a whole, above the point being compiled. */
  formula?: Expr;
  /** What the name means while this has no value: a local further out, or else the sheet's. */
  readonly outer: Local | undefined;
}

/** The parameters and local names of one statement, each with its slot in `run.args`. */
export class Locals {
  private visible: Map<string, Local> | undefined;
  private count = 0;

  constructor(parameters: readonly string[] = []) {
    for (const name of parameters) this.declare(name, true, [this.count]);
  }

  find(name: string): Local | undefined {
    return this.visible?.get(name);
  }

  names(): Set<string> {
    return new Set(this.visible?.keys());
  }

  /** Compiles something in which `names` are new locals. */
  within<T>(names: readonly string[], areSet: boolean, compile: (slots: number[]) => T): T {
    const outside = this.visible;
    this.visible = new Map(outside);
    const result = compile(names.map((name) => this.declare(name, areSet)));
    this.visible = outside;
    return result;
  }

  /** Compiles something that may not run, so that what it sets is not known to be set afterwards. */
  perhaps<T>(compile: () => T): T {
    const unset = [...(this.visible?.values() ?? [])].filter(({ isSet }) => !isSet);
    const result = compile();
    for (const local of unset) local.isSet = false;
    return result;
  }

  private declare(name: string, isSet: boolean, parameters: readonly number[] = []): number {
    this.visible ??= new Map();
    this.visible.set(name, { slot: this.count, isSet, parameters, outer: this.visible.get(name) });
    return this.count++;
  }
}
