// Edits from outside the sheet. They find their line by its key in the present text, never by where it once stood.
import { type EditorState, Transaction } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { statementKeys } from '../../language/editing/fields';
import { partsOf } from '../../language/editing/parts';
import { host } from '../state/host';
import { outlineIn, placeBlock, type PlacedBlock } from '../state/outline-field';

export interface Definition extends PlacedBlock {
  readonly line: number;
}

/** Those of the wanted definitions and checks that the text holds. */
export function placeDefinitions(
  state: EditorState,
  wanted: { has(key: string): boolean },
): Map<string, Definition> {
  const outline = outlineIn(state);
  const found = new Map<string, Definition>();
  for (const [index, key] of statementKeys(outline.blocks).entries()) {
    if (!wanted.has(key)) continue;
    const placed = placeBlock(outline, index);
    found.set(key, { ...placed, line: state.doc.lineAt(placed.from).number });
  }
  return found;
}

export function findDefinition(state: EditorState, key: string): Definition | undefined {
  return placeDefinitions(state, new Set([key])).get(key);
}

/** Writes a formula into a definition. Successive edits that give the same `time` are undone as one. */
export function setFormula(editor: EditorView, key: string, formula: string, time?: number): void {
  const placed = findDefinition(editor.state, key);
  if (!placed) {
    editor.state
      .facet(host)
      .tell(`The sheet no longer defines ${key.split('#')[0]}, so it was not set to ${formula}.`);
    return;
  }
  const { text } = placed.block;
  const { from, to } = partsOf(text).formula;
  const insert = (/\s/.test(text.charAt(from - 1)) ? '' : ' ') + formula;
  editor.dispatch({
    changes: { from: placed.from + from, to: placed.from + to, insert },
    annotations: time === undefined ? Transaction.userEvent.of('set') : Transaction.time.of(time),
  });
}
