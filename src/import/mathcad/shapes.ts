// What `*`, `^` and the bars mean in Mathcad depends on the values. A trial run of the sheet finds them out.
import { NO_FILES, Sheet } from '../../engine';
import type { Xml } from '../../files/xml';
import { BUILTINS } from '../../functions';
import type { Builtin } from '../../functions/builtin';
import { Complex } from '../../functions/complex';
import { OPERATIONS } from '../../functions/operators';
import { asNumber, isVector, Matrix, type Value } from '../../functions/value';
import { Quantity } from '../../units/quantity';
import { call, number, type Term } from '../draft/terms';

export type Shape = 'scalar' | 'text' | 'vector' | 'row' | 'matrix' | 'falling' | 'complex';

function shapesOf(value: Value): Shape[] {
  if (value instanceof Matrix) return [value.rows.length === 1 ? 'row' : 'matrix'];
  if (!isVector(value)) return [typeof value === 'string' ? 'text' : 'scalar'];
  if (value.some((item) => item instanceof Complex)) return ['vector', 'complex'];
  const [first, second] = value;
  const isFalling = first instanceof Quantity && second instanceof Quantity && second.value < first.value;
  return isFalling ? ['vector', 'falling'] : ['vector'];
}

/** No name of a sheet can be one of these, since the importer writes `_` only before a subscript. */
export const TRIAL = { watch: 'watch_', power: 'power_' };

const OUR_RULES = ['reading-or-change', 'bare-zero-temperature', 'turns-or-cycles', 'needs-step'];

export class Shapes {
  isTrial = true;
  /** The rules of ours that the sheet breaks and Mathcad does not have, by their error codes. */
  readonly met = new Set<string>();
  private readonly sites = new Map<Xml, number>();
  private readonly seen: Set<Shape>[] = [];

  /** In the trial, makes the term report its values. */
  watch(node: Xml, term: Term): Term {
    if (!this.isTrial || term.literal || term.phrase) return term;
    if (!this.sites.has(node)) this.sites.set(node, this.seen.push(new Set()) - 1);
    return call(TRIAL.watch, [number(String(this.sites.get(node))), term]);
  }

  was(node: Xml, ...shapes: Shape[]): boolean {
    const seen = this.seen[this.sites.get(node) ?? -1];
    return shapes.some((shape) => seen?.has(shape));
  }

  wasArray(node: Xml): boolean {
    return this.was(node, 'vector', 'row', 'matrix');
  }

  /** `translate` is called again for as long as a trial meets a rule that the next can go round. */
  async learnFrom(translate: () => string): Promise<void> {
    const calls: Record<string, Builtin['call']> = {
      [TRIAL.watch]: ([site, value]) => {
        for (const shape of shapesOf(value!)) this.seen[asNumber(site!, 'A site')]!.add(shape);
        return value!;
      },
      [TRIAL.power]: (args, context) =>
        args[0] instanceof Matrix
          ? BUILTINS.get('matpow')!.call(args, context)
          : OPERATIONS['^'](args[0]!, args[1]!, context),
    };
    const builtins = new Map(BUILTINS);
    for (const [name, run] of Object.entries(calls))
      builtins.set(name, { name, parameters: ['a', 'b'], help: '', example: ['', ''], call: run });
    for (let known = -1; known < this.met.size;) {
      known = this.met.size;
      const { nodes } = await new Sheet(translate(), NO_FILES, builtins).complete();
      for (const { code } of nodes.flatMap(({ outcome }) => outcome.diagnostics))
        if (OUR_RULES.includes(code)) this.met.add(code);
    }
    this.isTrial = false;
  }
}
