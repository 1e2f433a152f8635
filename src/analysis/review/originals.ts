// `original: t := 0.083 in` in the settings records an input as the vendor had it.
import type { Sheet, SheetNode } from '../../engine';
import { sameValue, type Value } from '../../functions/value';
import { codeTokens } from '../../language/blocks';
import { partsOf } from '../../language/parts';
import { cancel, Quantity } from '../../units/quantity';

export interface ChangedInput {
  readonly node: SheetNode;
  /** The name, with `#2` for its second definition. */
  readonly key: string;
  readonly original: string;
}

export function formulaOf({ block: { text } }: SheetNode): string {
  const { from, to } = partsOf(text).formula;
  return text.slice(from, to).replace(/\s*(\/\/.*)?\n\s*/g, ' ');
}

export function keyOf(node: SheetNode, sheet: Sheet): string {
  const { name } = node.block.defines!;
  const position = sheet.names.definitionsOf(name).indexOf(node);
  return position > 0 ? `${name}#${position + 1}` : name;
}

export function definitionAt(key: string, sheet: Sheet): SheetNode | undefined {
  const [name, position = 1] = key.split('#') as [string, string?];
  const node = sheet.names.definitionsOf(name)[Number(position) - 1];
  return node?.block.kind === 'math' && !node.parent && node.block.defines?.kind === 'variable'
    ? node
    : undefined;
}

function isEqual(a: Value | undefined, b: Value | undefined): boolean {
  if (a instanceof Quantity && b instanceof Quantity)
    return a.dimension === b.dimension && cancel(a.value, -b.value) === 0;
  return a !== undefined && b !== undefined && sameValue(a, b);
}

/** Whether a definition no longer says what `original` does. `24 in` for `2 ft` is no change. */
export function hasChanged(node: SheetNode, original: string, sheet: Sheet): boolean {
  const spelling = (text: string) =>
    codeTokens(text)
      .map((token) => token.text)
      .join(' ');
  return (
    spelling(formulaOf(node)) !== spelling(original) &&
    !isEqual(node.outcome.value, sheet.valueOfText(node, original))
  );
}

export function changedInputs(sheet: Sheet): ChangedInput[] {
  return sheet.settings.originals.flatMap(({ key, formula }) => {
    const node = definitionAt(key, sheet);
    return node && hasChanged(node, formula, sheet) ? { node, key, original: formula } : [];
  });
}
