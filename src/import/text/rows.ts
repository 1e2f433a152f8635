// Tables and lists give a value without an equals sign, as in `| Span | L | 20 | ft |`. This puts the sign in.
import { FormulaReader } from './formula';
import { isLabel, labelToken } from './labels';
import type { Vocabulary } from './names';
import { isRelation, isSymbol, type Token } from './tokens';

type Cell = readonly Token[];

const LONGEST_LABEL = 12;

function cellsOf(tokens: readonly Token[]): Cell[] {
  const cells: Token[][] = [[]];
  for (const token of tokens) {
    if (token.kind === 'break' && token.isText) cells.push([]);
    else cells.at(-1)?.push(token);
  }
  return cells.filter(({ length }) => length > 0);
}

function made(like: Token, kind: Token['kind'], text: string): Token {
  return {
    ...like,
    kind,
    text,
    typed: kind === 'break' ? ' ' : text,
    spaced: true,
    isText: true,
    opensMath: false,
  };
}

class Row {
  /** The cells so far that have no equation, since the last that has. */
  private loose: Cell[] = [];
  private readonly done: Cell[] = [];
  hasGained = false;

  constructor(private readonly names: Vocabulary) {}

  private termOf(cell: Cell | undefined) {
    const found = cell && !cell.some(isRelation) ? FormulaReader.attempt(cell, this.names) : undefined;
    return found?.end === cell?.length ? found?.term : undefined;
  }

  isValue(cell: Cell | undefined): boolean {
    return /^-?[\d.]/.test(this.termOf(cell)?.literal ?? '');
  }

  private isSymbolCell([first, more]: Cell): boolean {
    return first?.kind === 'name' && !more && !this.names.isWord(first) && !/^(OK|NG)$/.test(first.text);
  }

  private isFormula(cell: Cell | undefined): boolean {
    const isInWords = cell?.some(
      (token) =>
        this.names.isWord(token) &&
        !this.names.isFunction(token.text) &&
        !this.names.isUnit(token.text) &&
        !this.names.split(token.text),
    );
    const term = isInWords ? undefined : this.termOf(cell);
    return (
      term !== undefined &&
      !term.literal &&
      /[-+*/^(]/.test(term.text) &&
      !/^N\/A$/.test(term.text) &&
      !isSymbol(cell?.at(-1), ']') &&
      !(cell?.[1]?.spaced && isSymbol(cell[1], '('))
    );
  }

  /** The cells `Span: 20 ft` and `Span (L) 20 ft` are each two. */
  parted(cell: Cell): Cell[] {
    if (cell.some(isRelation)) return [cell];
    const colon = cell.findLastIndex((token) => isSymbol(token, ':'));
    const closer = cell.findIndex((token, i) => isSymbol(token, ')') && isSymbol(cell[i - 2], '('));
    const cut = colon > 0 ? colon : closer + 1;
    const value = cell.slice(colon > 0 ? cut + 1 : cut);
    return cut > 0 && cut <= LONGEST_LABEL && this.isValue(value) ? [cell.slice(0, cut), value] : [cell];
  }

  /** A number and the cell after it as one, if that is its unit. */
  withUnit(value: Cell, unit: Cell | undefined): Cell | undefined {
    if (!unit || !this.termOf(value)?.number || this.isValue(unit)) return undefined;
    const both = [
      ...value,
      ...unit.map((token, i) => ({ ...token, isUpright: true, spaced: i === 0 && token.kind === 'name' })),
    ];
    return this.isValue(both) ? both : undefined;
  }

  add(cell: Cell, endsEquation = false): void {
    if (endsEquation || cell.some(isRelation)) this.done.push(...this.loose.splice(0), cell);
    else this.loose.push(cell);
  }

  /** A value that stands alone in its stretch of the row belongs to what comes before it. */
  addValue(value: Cell): void {
    const [first] = value;
    const isMeasured = !/^-?\d+$/.test(this.termOf(value)?.text ?? '');
    const sides = this.loose.length === 0 ? this.takeOpenFormula(isMeasured) : this.takeLeftSides(isMeasured);
    if (!sides || !first) {
      this.done.push(...this.loose.splice(0), value);
      return;
    }
    this.hasGained = true;
    this.done.push(...this.loose.splice(0), [
      ...sides.flatMap((side) => [...side, made(first, 'relation', '=')]),
      ...value,
    ]);
  }

  /** The cell before, if it is an equation that ends in a formula. A whole number after one may be its label. */
  private takeOpenFormula(isMeasured: boolean): Cell[] | undefined {
    const last = this.done.at(-1) ?? [];
    const sign = last.findLastIndex(isRelation);
    if (!isMeasured || !/^:?=$/.test(last[sign]?.text ?? '') || !this.isFormula(last.slice(sign + 1)))
      return undefined;
    return this.done.splice(-1);
  }

  private takeLeftSides(isMeasured: boolean): Cell[] | undefined {
    const cells = this.loose.map((cell) => (isSymbol(cell.at(-1), ':') ? cell.slice(0, -1) : cell));
    const formula = this.isFormula(cells.at(-1)) ? cells.splice(-1) : [];
    const isTitle = (i: number) => i < cells.length - 1 && isSymbol(this.loose[i]?.at(-1), ':');
    // Beside a calculation that is written with `:=`, a letter and a whole number are more likely a grade than an input.
    const symbol = cells.findLastIndex(
      (cell) => this.isSymbolCell(cell) && (isMeasured || !this.names.usesColonEquals),
    );
    const at =
      symbol >= 0
        ? symbol
        : cells.findIndex((cell, i) => !isTitle(i) && cell.some((token) => this.names.isWord(token)));
    const left = cells[at];
    const head = left && (symbol >= 0 ? left : this.headOf(left, isMeasured || formula.length > 0));
    if (!head && formula.length === 0) return undefined;
    this.loose = head ? cells.toSpliced(at, 1) : cells;
    return head ? [head, ...formula] : formula;
  }

  /** Words before a whole number, as in a table of contents, name no quantity unless they end in a symbol or a unit. */
  private headOf(words: Cell, isMeasured: boolean): Cell | undefined {
    const [first, ...rest] = words.slice(words.findIndex(({ kind }) => kind === 'name'));
    const last = words.at(-1);
    if (!first || !last || words.length > LONGEST_LABEL || words[0]?.kind === 'number') return undefined;
    const hasNote =
      isSymbol(last, ')]') &&
      words.slice(-7, -2).some((token, i, all) => isSymbol(token, '([') && !this.names.isWord(all[i + 1]));
    const endsInSymbol =
      last.kind === 'name' &&
      (!last.isText || /[_α-ω]|^.$/.test(last.text)) &&
      (this.names.isWord(words.at(-2)) || isSymbol(words.at(-2), ',') || !!last.opensMath);
    if (hasNote || endsInSymbol) return words;
    if (!isMeasured) return undefined;
    return isLabel([first, ...rest], this.names) ? words : [labelToken([first, ...rest], this.names)];
  }

  get tokens(): Token[] {
    return [...this.done, ...this.loose].flatMap((cell, i) =>
      i > 0 && cell[0] ? [made(cell[0], 'break', '\t'), ...cell] : cell,
    );
  }
}

/** A row with several values side by side is data, and is left as it is. */
export function withEqualsSigns(tokens: readonly Token[], names: Vocabulary): readonly Token[] {
  const row = new Row(names);
  const cells = cellsOf(tokens).flatMap((cell) => row.parted(cell));
  if (!tokens.some(isRelation) && cells.filter((cell) => row.isValue(cell)).length > 2) return tokens;
  for (let at = 0, cell = cells[0]; cell; cell = cells[++at]) {
    const isOwed = isRelation(cells[at - 1]?.at(-1));
    if (isOwed || !row.isValue(cell)) {
      row.add(cell, isOwed);
      continue;
    }
    const measure = row.withUnit(cell, cells[at + 1]);
    const isAlone = !row.isValue(cells[at - 1]) && !row.isValue(cells[at + (measure ? 2 : 1)]);
    if (!isAlone) {
      row.add(cell);
      continue;
    }
    row.addValue(measure ?? cell);
    if (measure) at++;
  }
  return row.hasGained ? row.tokens : tokens;
}
