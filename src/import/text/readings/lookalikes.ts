// What a name without a value may stand for. Recognised text confuses letters, and authors drop subscripts.

const TWINS = Object.entries({ l: 'i1', v: 'yν', k: 'κ', o: '0ο', p: 'ρ', w: 'ω', x: 'χ', φ: 'ϕ' });
const FOLDED = new Map(
  TWINS.flatMap(([letter, twins]) => Array.from(twins, (twin) => [twin, letter] as const)),
);
const MOST_CANDIDATES = 6;
/** Units whose last letter a scan tends to cut off. */
const CUT_UNITS: Record<string, string | undefined> = { i: 'inch' };

function shapeOf(name: string): string {
  return Array.from(name.toLowerCase().replace(/[_']/g, ''), (letter) => FOLDED.get(letter) ?? letter).join(
    '',
  );
}

function stemOf(name: string): string {
  return name.replace(/_.*/, '');
}

/** The names that have been defined, latest first, by their looks and by their stems. */
export class Lookalikes {
  /** The place of each name's last definition among the statements. */
  readonly places = new Map<string, number>();
  private readonly byShape = new Map<string, string[]>();
  private readonly byStem = new Map<string, string[]>();

  readonly has = (name: string): boolean => this.places.has(name);

  add(name: string, place: number): void {
    this.places.set(name, place);
    const file = (index: Map<string, string[]>, key: string) => {
      const others = (index.get(key) ?? []).filter((other) => other !== name);
      index.set(key, [name, ...others].slice(0, MOST_CANDIDATES));
    };
    file(this.byShape, shapeOf(name));
    file(this.byStem, stemOf(name));
  }

  /** `S_y` for `S_v`, and `q_z` for `qz`. */
  twinsOf(name: string): string[] {
    return [...(this.byShape.get(shapeOf(name)) ?? []), CUT_UNITS[name] ?? []].flat();
  }

  /** `E_c` for `E`, and `A` or `A_w` for `A_e`. */
  siblingsOf(name: string): string[] {
    return (this.byStem.get(stemOf(name)) ?? []).filter((other) => other !== name);
  }
}

const MOST_SPELLINGS = 16;

/** Ways to read each of some names as one of its candidates. */
export function spellingsOf(
  names: readonly string[],
  candidatesOf: (name: string) => readonly string[],
): Map<string, string>[] {
  let all = [new Map<string, string>()];
  for (const name of names) {
    all = all
      .flatMap((spelling) => candidatesOf(name).map((other) => new Map(spelling).set(name, other)))
      .slice(0, MOST_SPELLINGS);
  }
  return all;
}
