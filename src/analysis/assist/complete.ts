import type { Sheet, SheetNode } from '../../engine';
import { BUILTINS, CONSTANTS } from '../../functions';
import { signatureOf } from '../../functions/builtin';
import { Row, Table } from '../../functions/table';
import { itemsOf, type Value } from '../../functions/value';
import { codeTokens } from '../../language/blocks';
import { isSymbol, quote, type Token, tokenize } from '../../language/lexer';
import { canonicalName, spelledOut } from '../../language/names';
import { partsOf } from '../../language/parts';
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

/** Those that start with what was typed, in the same case first; the order is otherwise kept. */
function matching<Item extends { label: string }>(
  items: Iterable<Item>,
  typed: string,
  anywhere = false,
): Item[] {
  const [wanted, lower] = [canonicalName(typed), typed.toLowerCase()];
  const ranks: Item[][] = [[], [], [], []];
  for (const item of items) {
    const loose = item.label.toLowerCase();
    const starts = item.label.startsWith(wanted) || item.label.startsWith(typed);
    const rank =
      item.label === typed
        ? 0
        : starts
          ? 1
          : loose.startsWith(lower) || spelledOut(loose).startsWith(lower)
            ? 2
            : anywhere && loose.includes(lower)
              ? 3
              : -1;
    if (rank >= 0 && ranks[rank]!.length < MOST_SUGGESTED) ranks[rank]!.push(item);
  }
  return ranks.flat().slice(0, MOST_SUGGESTED);
}

function namesInScope(node: SheetNode, sheet: Sheet, typed: string): Suggestion[] {
  const nearest = new Map<string, { label: string; definition: SheetNode }>();
  for (let i = node.index - 1; i >= 0; i--) {
    for (const definition of [sheet.nodes[i]!, ...sheet.nodes[i]!.exports]) {
      const label = definition.block.defines?.name;
      if (label && !nearest.has(label)) nearest.set(label, { label, definition });
    }
  }
  return matching(nearest.values(), typed).map(({ label, definition }) => {
    const { name, value, description } = briefOf(definition, sheet);
    const type = definition.block.defines!.kind;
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
  return (quantity ? fittingUnits(quantity) : []).map((unit) => ({
    label: unit.text,
    type: 'unit',
    detail: formatNumber(amountIn(quantity!, unit), { kind: 'digits', count: 4 }),
  }));
}

/** The value of the name, with any look-ups after it, that ends the text. */
function valueBefore(text: string, node: SheetNode, sheet: Sheet): Value | undefined {
  const [target] = /\p{L}[\p{L}\d_']*(?:\[[^[\]]*\]|\.\p{L}[\p{L}\d_']*)*$/u.exec(text.slice(-200)) ?? [];
  return target ? sheet.valueOfText(node, target) : undefined;
}

function columnsOf(target: Value | undefined): Suggestion[] {
  const table = target instanceof Row ? target.table : target instanceof Table ? target : undefined;
  return (table?.columns ?? []).map(({ name, unit }, i) => ({
    label: name,
    type: 'key',
    detail: `${target instanceof Row ? table!.cells[target.position]![i] : ''} ${unit?.text ?? ''}`.trim(),
  }));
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
    const keys =
      target instanceof Table
        ? target.keys.map((label): Suggestion => ({ label, type: 'key' }))
        : columnsOf(target);
    const options = matching(keys, key[1]?.slice(1) ?? '', true).map((each) => ({
      ...each,
      apply: `${quote(each.label)}]`,
    }));
    return found(
      key[1] ?? '',
      options,
      (key[1] ? /^(?:[^"[\]]*"\]|\])?/ : /^\]?/).exec(text.slice(offset))![0].length,
    );
  }
  const tokens = tokenize(before);
  if (tokens.some((token) => token.kind === 'comment' || (token.kind === 'invalid' && token.text === '"')))
    return undefined;
  const word =
    tokens.at(-1)?.kind === 'name' && tokens.at(-1)!.to === before.length ? tokens.pop() : undefined;
  const typed = word ? before.slice(word.from) : '';
  const previous = tokens.at(-1);

  if (isSymbol(previous, '.')) {
    const columns = columnsOf(valueBefore(before.slice(0, previous!.from), node, sheet));
    return found(
      typed,
      matching(
        columns.filter(({ label }) => tokenize(label).length === 1),
        typed,
      ),
    );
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
  const builtIn = [
    ...(previous
      ? []
      : KEYWORDS.map((label): Suggestion => ({ label, type: 'keyword', apply: `${label} ` }))),
    ...[...BUILTINS.values()].map((each): Suggestion => ({
      label: each.name,
      type: 'function',
      detail: signatureOf(each),
      apply: `${each.name}(`,
    })),
    ...[...CONSTANTS].map(([label, { meaning }]): Suggestion => ({
      label,
      type: 'variable',
      detail: meaning,
    })),
  ];
  const isAfterNumber = previous?.kind === 'number' || isSymbol(previous, ']');
  return found(
    typed,
    isAfterNumber
      ? [...units, ...names]
      : [...names, ...matching(builtIn, typed), ...(previous && typed.length > 1 ? units : [])],
  );
}

export interface Signature {
  readonly name: string;
  readonly parameters: readonly string[];
  /** The parameter that the cursor is in. */
  readonly active: number;
  readonly help: string;
}

const IF = {
  parameters: ['condition', 'value', '…', 'otherwise'],
  help: 'The value after the first condition that holds.',
};

export function signatureAt(sheet: Sheet, position: number): Signature | undefined {
  const { node, offset } = placeOf(sheet, position);
  const open: { name: Token | undefined; commas: number }[] = [];
  codeTokens(node.block.text.slice(0, offset)).forEach((token, i, all) => {
    if (isSymbol(token, '(') || isSymbol(token, '['))
      open.push({
        name: token.text === '(' && all[i - 1]?.kind === 'name' ? all[i - 1] : undefined,
        commas: 0,
      });
    else if (isSymbol(token, ')') || isSymbol(token, ']')) open.pop();
    else if (isSymbol(token, ',') && open.length) open.at(-1)!.commas++;
  });
  const { name: token, commas = 0 } = open.findLast((call) => call.name) ?? {};
  if (!token) return undefined;
  const own = sheet.names.above(token.text, node)?.parsed;
  const callee =
    own?.statement.kind === 'function'
      ? { ...own.statement, help: own.description }
      : token.text === 'if'
        ? IF
        : BUILTINS.get(token.text);
  return (
    callee && {
      name: token.text,
      parameters: callee.parameters,
      active: Math.min(commas, callee.parameters.length - 1),
      help: callee.help,
    }
  );
}
