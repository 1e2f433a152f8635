/** How tightly a piece of TeX holds together, from loosest to tightest. */
export const Level = {
  Range: 0,
  Or: 1,
  And: 2,
  Comparison: 3,
  Sum: 4,
  Product: 5,
  /** A number with its unit, or a stacked fraction: whole as a factor, but not as the base of a power. */
  Factor: 6,
  Atom: 7,
} as const;

/** A piece of TeX with an estimate of its size, so that fitting it to the page needs no DOM. Widths are in ems. */
export interface Box {
  readonly tex: string;
  readonly level: number;
  readonly width: number;
  /** The widest stretch within which a line cannot break. */
  readonly solid: number;
  readonly tall?: boolean | undefined;
  /** It starts with a minus sign. */
  readonly negative?: boolean | undefined;
}

/** Brackets round anything wider than this let the line break inside them. */
const BREAKABLE_FROM = 16;

export function box(tex: string, width: number, level: number = Level.Atom, details: Partial<Box> = {}): Box {
  return { tex, level, width, solid: width, ...details };
}

export function textWidth(text: string): number {
  let width = 0;
  for (const char of text)
    width += /[ijl.,'()/ft]/.test(char)
      ? 0.36
      : /[A-Zmw]|[^\0-\u036f\u03ac-\u03ff]/u.test(char)
        ? 0.82
        : 0.52;
  return width;
}

/** Boxes in a row with an operator between each two. A line may break after any operator. */
export function row(
  parts: readonly Box[],
  operators: readonly string[],
  level: number,
  operatorWidth = 1.25,
): Box {
  return {
    tex: parts.map((part, i) => (i ? ` ${operators[i - 1] ?? operators[0]} ${part.tex}` : part.tex)).join(''),
    level,
    width: parts.reduce((total, part) => total + part.width + operatorWidth, -operatorWidth),
    solid: parts.reduce((widest, part) => Math.max(widest, part.solid), 0) + operatorWidth,
    tall: parts.some((part) => part.tall),
    negative: parts[0]?.negative,
  };
}

/** Boxes set hard against each other. */
export function abut(first: Box, second: Box, glue: string, level: number): Box {
  const width = first.width + second.width + 0.17;
  const solid = Math.min(width, first.solid + second.solid + 0.17);
  return {
    tex: first.tex + glue + second.tex,
    level,
    width,
    solid,
    tall: first.tall || second.tall,
    negative: first.negative,
  };
}

export function bracket(inner: Box): Box {
  const margin = inner.tall ? 1.8 : 0.8;
  const width = inner.width + margin;
  if (!inner.tall) return { tex: `(${inner.tex})`, level: Level.Atom, width, solid: inner.solid + margin };
  if (inner.width < BREAKABLE_FROM)
    return box(`\\left(${inner.tex}\\right)`, width, Level.Atom, { tall: true });
  return {
    tex: `\\biggl(${inner.tex}\\biggr)`,
    level: Level.Atom,
    width,
    solid: inner.solid + margin,
    tall: true,
  };
}

export function atLeast(inner: Box, level: number): Box {
  return inner.level < level ? bracket(inner) : inner;
}

/** An operand that follows an operator: a leading minus sign needs brackets there too. */
export function following(inner: Box, level: number): Box {
  return inner.negative ? bracket(inner) : atLeast(inner, level);
}

export function grid(environment: string, rows: readonly (readonly Box[])[]): Box {
  const widths = (rows[0] ?? []).map((_, column) =>
    Math.max(...rows.map((cells) => cells[column]?.width ?? 0)),
  );
  const body = rows.map((cells) => cells.map((cell) => cell.tex).join(' & '));
  const gap = rows.some((cells) => cells.some((cell) => cell.tall)) ? ' \\\\[0.9em] ' : ' \\\\[0.1em] ';
  const width = widths.reduce((total, each) => total + each + 1, 0.6);
  return box(`\\begin{${environment}} ${body.join(gap)} \\end{${environment}}`, width, Level.Atom, {
    tall: true,
  });
}
