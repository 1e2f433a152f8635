// In the typeset view an input behaves as a field of a form.
import { completionStatus } from '@codemirror/autocomplete';
import { EditorSelection, type EditorState, type SelectionRange } from '@codemirror/state';
import type { Command, KeyBinding } from '@codemirror/view';
import { isInputAt, valueNear } from '../../language/editing/fields';
import { partsOf } from '../../language/editing/parts';
import { chooseOption } from '../assist/choices';
import { acceptWhenReady } from '../assist/completion';
import { modeField, openField } from '../state/mode';
import { blockAt, outlineIn, placeBlock, type PlacedBlock } from '../state/outline-field';
import { visitField } from '../state/visit';

/** The number or text of an input that is nearest to an offset in its source. */
export function valueRange({ block, from }: PlacedBlock, offset = 0): SelectionRange {
  const value = valueNear(block.text, offset);
  return EditorSelection.range(from + value.from, from + value.to);
}

export function isValueSelected(state: EditorState): boolean {
  const { from, to, empty } = state.selection.main;
  const placed = blockAt(state, from);
  if (empty || state.field(modeField) === 'source') return false;
  if (!isInputAt(outlineIn(state).blocks, placed.index)) return false;
  const value = valueRange(placed, from - placed.from);
  return value.from === from && value.to === to;
}

/** Tab may come before the completion that it was meant for. */
function awaitsCompletion(state: EditorState): boolean {
  const { head } = state.selection.main;
  const { block, index, from } = blockAt(state, head);
  if (
    completionStatus(state) !== 'pending' ||
    !/[\p{L}_][\d.]*$/u.test(state.sliceDoc(Math.max(from, head - 20), head))
  )
    return false;
  const { found } = state.field(visitField);
  return found.defines?.name !== block.defines?.name || !isInputAt(outlineIn(state).blocks, index);
}

/** With no statement open, or no input left, the key goes to the browser, so that the keyboard can leave the sheet. */
function goToInput(step: 1 | -1): Command {
  return (editor) => {
    const { state } = editor;
    if (state.field(modeField) === 'source' || state.field(openField).length === 0) return false;
    const outline = outlineIn(state);
    const { main } = state.selection;
    const placed = blockAt(state, main.head);
    const isBeforeValue = main.empty && main.head < valueRange(placed).from;
    const first = step > 0 && isBeforeValue ? placed.index : placed.index + step;
    for (let index = first; index >= 0 && index < outline.blocks.length; index += step) {
      if (!isInputAt(outline.blocks, index)) continue;
      const selection = valueRange(placeBlock(outline, index));
      editor.dispatch({ selection, scrollIntoView: true, userEvent: 'select' });
      return true;
    }
    return false;
  };
}

const completeLate: Command = (editor) => {
  const { doc, selection } = editor.state;
  if (!awaitsCompletion(editor.state)) return false;
  void acceptWhenReady(editor).then((isAccepted) => {
    // Keys that came meanwhile went into this line, and the rest must follow them.
    if (!isAccepted && editor.state.doc === doc && editor.state.selection.eq(selection)) goToInput(1)(editor);
  });
  return true;
};

const openDropDown: Command = (editor) => {
  const { state } = editor;
  const { from } = state.selection.main;
  const placed = blockAt(state, from);
  if (!isValueSelected(state) || !partsOf(placed.block.text).choices) return false;
  void chooseOption(editor, placed, editor.coordsAtPos(from));
  return true;
};

export const fieldKeys: KeyBinding[] = [
  { key: 'Tab', run: completeLate },
  { key: 'Tab', run: goToInput(1), shift: goToInput(-1) },
  { key: 'Space', run: openDropDown },
];
