import { insertNewlineAndIndent } from '@codemirror/commands';
import { EditorState } from '@codemirror/state';
import { expect, test } from 'vitest';
import { enter } from '../../src/editor/input/enter';
import { modeField, openField } from '../../src/editor/state/mode';
import { outlineField } from '../../src/editor/state/outline-field';
import { visitField } from '../../src/editor/state/visit';

/** `‸` is the cursor and `«…»` a selection. Among the keys, `⏎` is Enter, `⌫` Backspace and `←` a step left. */
function press(marked, keys, mode = 'typeset') {
  const anchor = marked.search(/[‸«]/);
  const head = marked.includes('»') ? marked.indexOf('»') - 1 : anchor;
  const extensions = [outlineField, modeField.init(() => mode), openField, visitField];
  let state = EditorState.create({ doc: marked.replace(/[‸«»]/g, ''), extensions });
  const dispatch = (transaction) => (state = transaction.state);
  dispatch(state.update({ selection: { anchor, head } }));
  for (const key of keys) {
    const at = state.selection.main.head;
    if (key === '←') dispatch(state.update({ selection: { anchor: at - 1 } }));
    else if (key === '⌫') dispatch(state.update({ changes: { from: at - 1, to: at } }));
    else if (key !== '⏎') dispatch(state.update(state.replaceSelection(key)));
    else if (!enter({ state, dispatch })) insertNewlineAndIndent({ state, dispatch });
  }
  const { from, to, empty } = state.selection.main;
  return state.sliceDoc(0, from) + (empty ? '‸' : `«${state.sliceDoc(from, to)}»`) + state.sliceDoc(to);
}

test.each([
  ['keeps a formula whole', 'w := 1.2*D‸ + 1.6*L\ncheck w < 3', '⏎', 'w := 1.2*D + 1.6*L\n‸check w < 3'],
  ['keeps a check whole', 'check a < b‸/2\n\nc', '⏎', 'check a < b/2\n‸\nc'],
  ['keeps a call whole', 'y := max(a,‸ b)\nz', '⏎', 'y := max(a, b)\n‸z'],
  ['keeps an index whole', 'y := v[‸2]\nz', '⏎', 'y := v[2]\n‸z'],
  ['keeps a description whole', 'y := a // Top‸ rail\nz', '⏎', 'y := a // Top rail\n‸z'],
  ['keeps a switched-off line off', '// y :=‸ 3\nz', '⏎', '// y := 3\n‸z'],
  ['keeps a heading whole', '# Wind‸ load\nz', '⏎', '# Wind load\n‸z'],
  ['leaves a statement of two lines', 'y := a‸ +\n  b\nz', '⏎', 'y := a +\n  b\n‸z'],
  ['adds a line under the last statement', 'y := a‸ + b', '⏎', 'y := a + b\n‸'],
  ['goes from input to input', 'h := «6.0» ft\nB := 24 ft', '8⏎', 'h := 8 ft\nB := «24» ft'],
  ['spares a selected number', 'n := «4»\ny := 2*n', '⏎', 'n := 4\n‸y := 2*n'],
  ['adds no line after a changed number', 'n := «4»\ny := 2*n', '5⏎', 'n := 5\n‸y := 2*n'],
  ['adds no line after a retyped number', 'n := 4‸\ny := 2*n', '⌫5⏎', 'n := 5\n‸y := 2*n'],
  ['adds a line after an unchanged input', 'n := 4‸\ny := 2*n', '⏎', 'n := 4\n‸\ny := 2*n'],
  ['adds a line after a description', 'n := 4‸\nz', ' // Bolts⏎', 'n := 4 // Bolts\n‸\nz'],
  ['writes line by line within a sheet', 'a := 1‸\nz', '⏎b := 2⏎c := 3⏎', 'a := 1\nb := 2\nc := 3\n‸\nz'],
  ['writes on after a correction', '‸\nz', 'b := 2 m←←5⏎', 'b := 25 m\n‸\nz'],
  ['opens a line above', 'a := 1\n‸b := 2', '⏎', 'a := 1\n\n‸b := 2'],
  ['goes on after an operator', 'n := 4‸\nz := 1', ' +⏎2', 'n := 4 +\n2‸\nz := 1'],
  ['goes on in an open bracket', 'n := «4»\nz := 1', 'max(1⏎', 'n := max(1\n‸\nz := 1'],
  ['breaks a matrix between rows', 'K := [1, 2;‸ 3, 4]', '⏎', 'K := [1, 2;\n‸3, 4]'],
  ['adds a row to a matrix', 'K := [1‸, 2\n  3, 4]', '⏎', 'K := [1, 2\n‸\n  3, 4]'],
  ['adds a line to a block', 'y := {\n  a‸ - b\n}', '⏎', 'y := {\n  a - b\n  ‸\n}'],
  ['adds a line to a table', 'table t\n| a‸ | b |', '⏎', 'table t\n| a | b |\n‸'],
  ['breaks a line of a script', '```js\na;‸b\n```', '⏎', '```js\na;\n‸b\n```'],
  ['keeps the rest of a paragraph prose', '> One.‸ Two.', '⏎', '> One.\n> ‸Two.'],
  ['goes on within a paragraph', '> One.‸\n> Two.', '⏎', '> One.\n> ‸\n> Two.'],
  ['parts two paragraphs', '> One.\n‸> Two.', '⏎', '> One.\n>\n‸> Two.'],
  ['ends a paragraph', '> One.‸', '⏎x', '> One.\nx‸'],
  ['keeps a setting whole', '---\ntitle: A‸ B\njob: 1\n---', '⏎', '---\ntitle: A B\njob: 1‸\n---'],
  ['adds a setting', '---\ntitle: A‸\n---', '⏎', '---\ntitle: A\n‸\n---'],
])('Enter %s', (_, before, keys, after) => expect(press(before, keys)).toBe(after));

test('Enter breaks the line in the source view', () => {
  expect(press('w := a‸*b', '⏎', 'source')).toBe('w := a\n‸*b');
});
