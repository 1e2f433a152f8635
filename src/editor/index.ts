import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { search, searchKeymap } from '@codemirror/search';
import { EditorState, type Extension } from '@codemirror/state';
import { drawSelection, EditorView, highlightSpecialChars, keymap } from '@codemirror/view';
import { EDITOR_COMMANDS } from './input/commands';
import { completion } from './assist/completion';
import './view/editor.css';
import { folding } from './state/folding';
import { following } from './state/follow';
import { gridEditing } from './grid';
import { gutter } from './view/gutter';
import { highlight } from './view/highlight';
import { hints } from './assist/hints';
import { type Host, host } from './state/host';
import { typing, statementKeys } from './input/keyboard';
import { fixPasted } from './input/habits/fix-all';
import { includedNames } from './input/habits/included';
import { habits } from './input/habits/typing';
import { layout } from './view/layout';
import { type Mode, modeField, openField } from './state/mode';
import { outlineField } from './state/outline-field';
import { pasteTable } from './input/paste-table';
import { pointer } from './input/pointer';
import { repaint } from './view/repaint';
import { results } from './state/results';
import { followJumps } from './view/reveal';
import { traceMarks } from './view/trace-marks';
import { visitField } from './state/visit';

export interface EditorOptions {
  text: string;
  mode: Mode;
  host: Host;
  extensions?: Extension;
}

export function createEditorState(options: EditorOptions): EditorState {
  const { text, mode, extensions = [] } = options;
  return EditorState.create({
    doc: text,
    extensions: [
      outlineField,
      modeField.init(() => mode),
      gridEditing,
      openField,
      visitField,
      host.of(options.host),
      results,
      following,
      folding,
      layout,
      completion,
      hints,
      traceMarks,
      repaint,
      followJumps,
      highlight,
      gutter,
      pointer,
      typing,
      pasteTable,
      search({ top: true }),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Worksheet', tabindex: '0' }),
      EditorView.editorAttributes.compute([modeField, openField], (state) => ({
        class: `gp-mode-${state.field(modeField)}${state.field(openField).length ? '' : ' gp-reading'}`,
      })),
      EditorView.scrollMargins.of(() => ({ top: 24, bottom: 96 })),
      extensions,
      // After the page's listeners, which must hear of a key before they hear of its rewrite.
      habits,
      includedNames,
      fixPasted,
      keymap.of([...EDITOR_COMMANDS.filter(({ key }) => key), ...searchKeymap, ...statementKeys]),
      highlightSpecialChars(),
      history(),
      drawSelection(),
      // Last, so that the keys above come first.
      keymap.of([...defaultKeymap, ...historyKeymap]),
    ],
  });
}
