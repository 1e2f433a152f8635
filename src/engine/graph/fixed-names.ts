// After `a := 0.8*c`, a formula that is solved for `c` sees `a` as a constant. That is seldom meant, so it gets a warning.
import { itemAt } from '../../functions/elementwise';
import { isScalar, itemsOf, type Value } from '../../functions/value';
import { type Diagnostic, warning } from '../../language/diagnostic';
import { namesFollowed } from '../../language/expressions/free-names';
import { isBareZero, Quantity } from '../../units/quantity';
import type { Held, Variation } from '../compile/variation';
import { renaming, writingOut } from './fixed-name-fixes';
import type { SheetNode } from './node';
import type { Sheet } from './sheet';

const CODE = 'stays-fixed';

const nameOf = ({ block }: SheetNode) => (block.defines?.kind === 'unit' ? undefined : block.defines?.name);

function sourcesOf(node: SheetNode): readonly SheetNode[] {
  const { statement } = (node.parent ?? node).parsed;
  if (!('expr' in statement) || !node.block.text.includes('solve')) return node.uses;
  const followed = new Set<string | undefined>(namesFollowed(statement.expr));
  return node.uses.filter((used) => followed.has(nameOf(used)));
}

/** Finds the definitions that follow some others. Each is looked at once, however many ask. */
class Followers {
  private readonly known = new Map<SheetNode, boolean>();
  /** Nothing above this place uses any of the leaders. */
  private readonly firstUse: number;

  constructor(leaders: readonly SheetNode[]) {
    for (const leader of leaders) this.known.set(leader, true);
    const users = leaders.flatMap((leader) => (leader.parent ?? leader).usedBy.toArray());
    this.firstUse = users.reduce((first, { index }) => Math.min(first, index), Infinity);
  }

  /** The leaders count too. */
  has(definition: SheetNode): boolean {
    const { known } = this;
    const stack = [definition];
    for (let node = stack.pop(); node; node = stack.pop()) {
      if (known.has(node)) continue;
      const sources = node.index < this.firstUse ? [] : sourcesOf(node);
      const open = sources.filter((source) => !known.has(source));
      if (open.length > 0) stack.push(node, ...open);
      else
        known.set(
          node,
          sources.some((source) => known.get(source)),
        );
    }
    return known.get(definition) === true;
  }
}

/** Enough of a value to tell whether two of the same name are the same thing. */
type Shape = 'array' | Quantity['dimension'] | undefined;

function shapeOf(value: Value | undefined): Shape {
  if (value !== undefined && !isScalar(value)) return 'array';
  return value instanceof Quantity && !isBareZero(value) ? value.dimension : undefined;
}

/** One look at the sheet as it stands. */
class Review {
  private readonly followers = new Map<string, Map<Shape | 'any', Followers>>();

  constructor(private readonly sheet: Sheet) {}

  warningsOf(node: SheetNode, variation: Variation): Diagnostic[] {
    for (const name of variation.names) {
      const heldBy = (followers: Followers) =>
        variation.held.filter(
          ({ sources, localSource }) =>
            localSource === name ||
            node.uses.some(
              (used) => sources.some((source) => source === nameOf(used)) && followers.has(used),
            ),
        );
      if (heldBy(this.followersOf(name, 'any')).length === 0) continue;
      const followers = this.followersOf(name, this.shapeOfVariable(name, node, variation));
      const [first] = heldBy(followers);
      if (first) return [this.warningOf(first, name, node, variation)];
    }
    return [];
  }

  private warningOf({ mention }: Held, varied: string, node: SheetNode, variation: Variation): Diagnostic {
    const { name, kind } = mention;
    const definition = variation.locals.has(name)
      ? undefined
      : node.uses.find((used) => nameOf(used) === name);
    const where = definition ? 'on line {line}' : 'above';
    const advice =
      kind === 'call'
        ? `give \`${name}\`, and each step that leads to it, \`${varied}\` as a parameter`
        : `make it a function, \`${name}(${varied}) := …\`, like each step that leads to it, and write \`${name}(${varied})\` here`;
    const message = `\`${name}\` was computed ${where} from \`${varied}\`, and stays fixed while \`${varied}\` varies here. To let it follow, ${advice}. If it is meant to stay, give the variable here another name.`;
    const all = variation.names.map((each) =>
      this.followersOf(each, this.shapeOfVariable(each, node, variation)),
    );
    const follows = (used: SheetNode) => all.some((followers) => followers.has(used));
    const fixes = [
      writingOut(variation, node, this.sheet, follows),
      renaming(variation, varied, node, this.sheet),
    ];
    return warning(
      CODE,
      message,
      mention,
      fixes.filter((fix) => fix !== undefined),
      definition,
    );
  }

  /** Only `solve` varies an array as a whole. The others take its elements in turn. */
  private shapeOfVariable(name: string, node: SheetNode, { call, names, start }: Variation): Shape {
    const value = start && this.sheet.valueOf(node, start);
    if (value === undefined || (call.name === 'solve' && names.length === 1)) return shapeOf(value);
    const item = itemsOf(value).length > 0 ? itemAt(itemsOf(value), names.indexOf(name)) : undefined;
    return item instanceof Quantity || item === undefined ? shapeOf(item) : 'array';
  }

  /** What was computed from a range is a table of data, and a thickness `t` is not a time `t`. */
  private followersOf(name: string, shape: Shape | 'any'): Followers {
    const isLeader = ({ block, outcome }: SheetNode) => {
      if (block.defines?.kind !== 'variable') return false;
      const own = shapeOf(outcome.value);
      if (shape === 'any' || own === shape) return true;
      return own !== 'array' && shape !== 'array' && (own === undefined || shape === undefined);
    };
    const byShape = this.followers.get(name) ?? new Map<Shape | 'any', Followers>();
    const followers =
      byShape.get(shape) ?? new Followers(this.sheet.names.definitionsOf(name).filter(isLeader));
    this.followers.set(name, byShape.set(shape, followers));
    return followers;
  }
}

function isSame(a: Diagnostic, b: Diagnostic | undefined): boolean {
  const wording = ({ from, to, message, fixes }: Diagnostic) => JSON.stringify([from, to, message, fixes]);
  return b !== undefined && a.related === b.related && wording(a) === wording(b);
}

/** An edit far above can make or break such a link and leave every value as it was, so this runs after each update. */
export class FixedNames {
  private readonly variations = new Map<SheetNode, readonly Variation[]>();

  track(node: SheetNode, variations: readonly Variation[]): void {
    if (variations.length > 0) this.variations.set(node, variations);
    else this.variations.delete(node);
  }

  warn(sheet: Sheet): void {
    const review = new Review(sheet);
    for (const [node, variations] of this.variations) {
      const { diagnostics } = node.outcome;
      const old = diagnostics.filter(({ code }) => code === CODE);
      const found = variations.flatMap((variation) => review.warningsOf(node, variation));
      if (found.length === old.length && found.every((each, i) => isSame(each, old[i]))) continue;
      node.outcome = {
        ...node.outcome,
        diagnostics: [...diagnostics.filter(({ code }) => code !== CODE), ...found],
      };
    }
  }
}
