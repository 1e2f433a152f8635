// Suggests what could be typed next: names, units, keywords, and the keys and columns of tables.
import type { Sheet, SheetNode } from '../../engine';
import { BUILTINS, CONSTANTS } from '../../functions';
import { signatureOf } from '../../functions/builtin';
import { measureText, Row, Table } from '../../functions/tables/table';
import { itemsOf, type Value } from '../../functions/value';
import { codeTokens } from '../../language/blocks';
import { isSymbol, quote, tokenize } from '../../language/lexer';
import { canonicalName, spelledOut } from '../../language/names';
import { partsOf } from '../../language/editing/parts';
import { fittingUnits } from '../../units/alternatives';
import { findUnit, unitSpellings } from '../../units/catalogue';
import { dimensionName } from '../../units/dimension';
import { formatNumber } from '../../units/format';
import { amountIn, Quantity } from '../../units/quantity';
import { briefOf, placeOf } from './place';

export interface Suggestion {
  readonly label: string;
  readonly type: 'variable' | 'function' | 'unit' | 'key' | 'keyword';
  readonly detail?: string;
  /** What is typed for it, where that is not the label. */
  readonly apply?: string;
}

const MOST_SUGGESTED = 60;
const KEYWORDS = ['check', 'table', 'plot', 'show', 'unit'];

/** How well a label fits what was typed, the best first. */
const FITS = ['exact', 'start', 'start-in-other-case', 'inside'] as const;
type Fit = (typeof FITS)[number];

/** Those that start with what was typed, in the same case first; the order is otherwise kept. */
function matching<Item extends { label: string }>(
  items: Iterable<Item>,
  typed: string,
  anywhere = false,
): Item[] {
  const canonical = canonicalName(typed);
  const lower = typed.toLowerCase();
  function fitOf(label: string): Fit | undefined {
    if (label === typed) return 'exact';
    if (label.startsWith(canonical) || label.startsWith(typed)) return 'start';
    const loose = label.toLowerCase();
    if (loose.startsWith(lower) || spelledOut(loose).startsWith(lower)) return 'start-in-other-case';
    return anywhere && loose.includes(lower) ? 'inside' : undefined;
  }
  const byFit: Record<Fit, Item[]> = { exact: [], start: [], 'start-in-other-case': [], inside: [] };
  for (const item of items) {
    const fit = fitOf(item.label);
    if (fit && byFit[fit].length < MOST_SUGGESTED) byFit[fit].push(item);
  }
  return FITS.flatMap((fit) => byFit[fit]).slice(0, MOST_SUGGESTED);
}

function namesInScope(node: SheetNode, sheet: Sheet, typed: string): Suggestion[] {
  const nearest = new Map<string, { label: string; type: Suggestion['type']; definition: SheetNode }>();
  for (const above of sheet.nodes.slice(0, node.index).reverse()) {
    for (const definition of [above, ...above.exports]) {
      const { defines } = definition.block;
      if (defines?.name && !nearest.has(defines.name))
        nearest.set(defines.name, { label: defines.name, type: defines.kind, definition });
    }
  }
  return matching(nearest.values(), typed).map(({ label, type, definition }) => {
    const { name, value, description } = briefOf(definition, sheet);
    return {
      label,
      type,
      detail: [type === 'function' ? name : value, description].filter(Boolean).join(' · '),
      apply: type === 'function' ? `${label}(` : label,
    };
  });
}

function allUnits(): Suggestion[] {
  return unitSpellings().flatMap((spellings) =>
    spellings.slice(0, 2).map((label): Suggestion => ({
      label,
      type: 'unit',
      detail: dimensionName(findUnit(label)!.dimension),
    })),
  );
}

/** The units that a value can be shown in, each with the number that it would then show. */
export function unitsFor(value: Value | undefined): Suggestion[] {
  const quantity = value === undefined ? undefined : itemsOf(value).find((item) => item instanceof Quantity);
  if (!quantity) return [];
  return fittingUnits(quantity).map((unit) => ({
    label: unit.text,
    type: 'unit',
    detail: formatNumber(amountIn(quantity, unit), { kind: 'digits', count: 4 }),
  }));
}

/** The value of the name, with any look-ups after it, that ends the text. */
function valueBefore(text: string, node: SheetNode, sheet: Sheet): Value | undefined {
  const [target] = /\p{L}[\p{L}\d_']*(?:\[[^[\]]*\]|\.\p{L}[\p{L}\d_']*)*$/u.exec(text.slice(-200)) ?? [];
  return target ? sheet.valueOfText(node, target) : undefined;
}

/** The columns of a table, or those of a row with what it holds in each. */
function columnsOf(target: Value | undefined): Suggestion[] {
  const table = target instanceof Row ? target.table : target;
  if (!(table instanceof Table)) return [];
  const cells = target instanceof Row ? table.cells[target.position] : undefined;
  return table.columns.map((column, i) => ({
    label: column.name,
    type: 'key',
    detail: `${cells?.[i] ?? ''} ${measureText(column)}`.trim(),
  }));
}

/** What can stand between the brackets after a table or a row, each closing them. */
function keysOf(target: Table | Row, typed: string): Suggestion[] {
  const keys =
    target instanceof Table
      ? target.keys.map((label): Suggestion => ({ label, type: 'key' }))
      : columnsOf(target);
  return matching(keys, typed, true).map((key) => ({ ...key, apply: `${quote(key.label)}]` }));
}

function keywords(): Suggestion[] {
  return KEYWORDS.map((label) => ({ label, type: 'keyword', apply: `${label} ` }));
}

function builtInNames(): Suggestion[] {
  const functions = [...BUILTINS.values()].map((builtin): Suggestion => ({
    label: builtin.name,
    type: 'function',
    detail: signatureOf(builtin),
    apply: `${builtin.name}(`,
  }));
  const constants = [...CONSTANTS].map(([label, { meaning }]): Suggestion => ({
    label,
    type: 'variable',
    detail: meaning,
  }));
  return [...functions, ...constants];
}

/** What could go on from an offset. `from` is where the word being typed starts; `to` covers any closing quote. */
export function complete(
  sheet: Sheet,
  position: number,
  isAsked: boolean,
): { from: number; to: number; options: Suggestion[] } | undefined {
  const { node, offset } = placeOf(sheet, position);
  const { kind, text } = node.block;
  const before =
    kind === 'prose' ? /\{\{((?:(?!\}\}).)*)$/.exec(text.slice(0, offset))?.[1] : text.slice(0, offset);
  if (before === undefined || !['math', 'check', 'blank', 'prose'].includes(kind)) return undefined;
  const found = (typed: string, options: Suggestion[], extra = 0) =>
    options.length ? { from: position - typed.length, to: position + extra, options } : undefined;

  const key = /\[("[^"]*)?$/.exec(before);
  const target = key ? valueBefore(before.slice(0, key.index), node, sheet) : undefined;
  if (key && (target instanceof Table || target instanceof Row)) {
    const opened = key[1] ?? '';
    const closingPattern = opened ? /^(?:[^"[\]]*"\]|\])/ : /^\]/;
    const closing = closingPattern.exec(text.slice(offset))?.[0] ?? '';
    return found(opened, keysOf(target, opened.slice(1)), closing.length);
  }
  const tokens = tokenize(before);
  if (tokens.some((token) => token.kind === 'comment' || (token.kind === 'invalid' && token.text === '"')))
    return undefined;
  // `M_y,E` goes on as one name wherever the sheet has such a name.
  const [withCommas] = /\p{L}[\p{L}\d']*_[\p{L}\d'_.]+(,[\p{L}\d'.]*)+$/u.exec(before.slice(-80)) ?? [];
  const longer = withCommas && found(withCommas, namesInScope(node, sheet, withCommas));
  if (longer) return longer;
  const last = tokens.at(-1);
  const word = last?.kind === 'name' && last.to === before.length ? tokens.pop() : undefined;
  const typed = word ? before.slice(word.from) : '';
  const previous = tokens.at(-1);

  if (previous && isSymbol(previous, '.')) {
    const columns = columnsOf(valueBefore(before.slice(0, previous.from), node, sheet));
    const plainlyNamed = columns.filter(({ label }) => codeTokens(label).length === 1);
    return found(typed, matching(plainlyNamed, typed));
  }
  if (isSymbol(previous, '->')) {
    const { from, to } = partsOf(before).formula;
    const fitting = unitsFor(sheet.valueOfText(node, before.slice(from, to)));
    const others = typed
      ? allUnits().filter(({ label }) => !fitting.some((each) => each.label === label))
      : [];
    return found(typed, [...matching(fitting, typed), ...matching(others, typed)]);
  }
  if (!typed && !isAsked) return undefined;
  const units = matching(allUnits(), typed);
  if (tokens.some((token) => isSymbol(token, '->') || isSymbol(token, '='))) return found(typed, units);
  const names = namesInScope(node, sheet, typed);
  const isAfterNumber = previous?.kind === 'number' || isSymbol(previous, ']');
  if (isAfterNumber) return found(typed, [...units, ...names]);
  if (!previous) return found(typed, [...names, ...matching([...keywords(), ...builtInNames()], typed)]);
  return found(typed, [...names, ...matching(builtInNames(), typed), ...(typed.length > 1 ? units : [])]);
}
