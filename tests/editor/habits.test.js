import { history, insertNewlineAndIndent, undo } from '@codemirror/commands';
import { EditorState } from '@codemirror/state';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { enter } from '../../src/editor/input/enter';
import { rewriteLines } from '../../src/editor/input/habits/rewrite';
import { habits, rewriteAfter } from '../../src/editor/input/habits/typing';
import { modeField, openField } from '../../src/editor/state/mode';
import { outlineField } from '../../src/editor/state/outline-field';
import { visitField } from '../../src/editor/state/visit';
import { evaluate } from '../../src/index';
import { outlineOf } from '../../src/language/outline';
import { expectClose } from '../helpers';
import { BEAM } from './beam';

/** Types at the end of `doc`. Among the keys, `↶` is undo, `⌫` Backspace and `↑` a move to the end of the line above. */
function type(doc, keys, mode = 'typeset') {
  const extensions = [outlineField, modeField.init(() => mode), openField, visitField, habits, history()];
  let state = EditorState.create({ doc, extensions });
  const dispatch = (transaction) => {
    const rewrite = rewriteAfter(transaction);
    state = transaction.state;
    if (rewrite) dispatch(state.update(rewrite));
  };
  dispatch(state.update({ selection: { anchor: doc.length } }));
  for (const key of keys) {
    const at = state.selection.main.head;
    if (key === '↶') undo({ state, dispatch });
    else if (key === '↑') dispatch(state.update({ selection: { anchor: state.doc.lineAt(at).from - 1 } }));
    else if (key === '⌫') dispatch(state.update({ changes: { from: at - 1, to: at }, userEvent: 'delete' }));
    else if (key !== '\n') dispatch(state.update(state.replaceSelection(key), { userEvent: 'input.type' }));
    else if (!enter({ state, dispatch })) insertNewlineAndIndent({ state, dispatch });
  }
  return state.doc.toString();
}

function fixed(text) {
  return [...rewriteLines(outlineOf(text), { from: 0, to: text.length })].at(-1)?.outline.text ?? text;
}

const ABOVE = `table steel
| grade | F_y (ksi) |
| A36   | 36        |
row := steel["A36"]
F := row.F_y
L := 20'-6"
w := 2 klf
x := 3
T := 20 degC
v := [1, 2]
Length := 3 ft
A_s := 2 in^2
kind := "ASD"
M_u := w*L^2/8
`;

const BLANK = '---\ntitle: Untitled\n---\n';
const NAMED = '---\ntitle: Roof beam B-1\n---\n';

const REWRITTEN = [
  ['a = 2klf', 'a := 2klf'],
  ['a=-2', 'a := -2'],
  ['a:1.2 klf', 'a := 1.2 klf'],
  ['L: 3 ft', 'L := 3 ft'],
  ['a = 5 kN =', 'a := 5 kN ='],
  ['a = 5 // b = 2, c: Z.x', 'a := 5 // b = 2, c: Z.x'],
  ['a = "b = 1,000; Z.x"', 'a := "b = 1,000; Z.x"'],
  ['M_y,Ed = 5', 'M_y,Ed := 5'],
  ['f(t) = 2*t', 'f(t) := 2*t'],
  ['f(x) = 2*x', 'f(x) := 2*x'],
  ['f(x):2', 'f(x) := 2'],
  ['Max(t) = 2*t', 'Max(t) := 2*t'],
  ['v[2] = x + 1', 'v[2] := x + 1'],
  ['[p, q] = v', '[p, q] := v'],
  ['unit bag = 1', 'unit bag := 1'],
  ['x = x + 1', 'x := x + 1'],
  ['M_u = 2*3', 'M_u := 2*3'],
  ['M_u = L', 'M_u := L'],
  ['L = 25 ft', 'L := 25 ft'],
  ['L = 20\'-7"', 'L := 20\'-7"'],
  ['L = 7 m', 'L := 7 m'],
  ['x = 4', 'x := 4'],
  ['T = 25 degC', 'T := 25 degC'],
  ['v = [1, 3]', 'v := [1, 3]'],
  ['kind = "LRFD"', 'kind := "LRFD"'],
  ['e = 2 in', 'e := 2 in'],
  ['M_u = kip-ft', 'M_u -> kip-ft'],
  ['w*L^2 = k-ft', 'w*L^2 -> k-ft'],
  ['L = m', 'L -> m'],
  ['w*L=kN', 'w*L -> kN'],
  ['a = w/L = kN/m^2 // Load', 'a := w/L -> kN/m^2 // Load'],
  ['=w*L', 'w*L'],
  ['=SQRT(x)*PI()', 'sqrt(x)*pi'],
  ['a = IF(x=3, MAX(1, 2), AVERAGE(v))', 'a := if(x==3, max(1, 2), mean(v))'],
  ['check x = 3', 'check x == 3'],
  ['Check x < 4', 'check x < 4'],
  ['a = x**2;', 'a := x^2'],
  ['x <> 2', 'x != 2'],
  ['x =< 2', 'x <= 2'],
  ['check x => 2', 'check x >= 2'],
  ['Z.x:=101 in^3', 'Z_x:=101 in^3'],
  ["f'.c = 4 ksi", "f'_c := 4 ksi"],
  ['M.u.max = 1.1*M.u', 'M_u_max := 1.1*M_u'],
  ['σ.1:3', 'σ_1 := 3'],
  ['L.b = 3 ft', 'L_b := 3 ft'],
  ['F.u = 58 ksi', 'F_u := 58 ksi'],
  ['a = 0.85 A.s', 'a := 0.85 A_s'],
  ['f(t.w) = 2*t.w', 'f(t_w) := 2*t_w'],
  ['E = 29,000 ksi', 'E := 29000 ksi'],
  ['a := 1,250,000', 'a := 1250000'],
  ['a := 2*(1,234.5 + 1)', 'a := 2*(1234.5 + 1)'],
  ['a := sqrt(4,500)', 'a := sqrt(4500)'],
  ['M_u = 1,260 kip-in', 'M_u = 1260 kip-in'],
  ['Loads', '## Loads'],
  ['Section W18x50', '## Section W18x50'],
  ['Use W18x50', '> Use W18x50'],
  ['Check the web for shear', '> Check the web for shear'],
  ['A simply supported beam, e.g. a joist.', '> A simply supported beam, e.g. a joist.'],
  ['dead and live loads', '> dead and live loads'],
  ['The span L is 1,200 mm', '> The span L is 1,200 mm'],
  ['First thing here\nSecond thing here', '> First thing here\n>\n> Second thing here'],
  [
    'f(n) = {\nk = 0\nwhile k < n { k = k + 1 }\nif k = 2 { k: 3 }\nk\n}',
    'f(n) := {\nk := 0\nwhile k < n { k := k + 1 }\nif k == 2 { k := 3 }\nk\n}',
  ],
];

const KEPT = [
  ...[
    'a := 1',
    'a:=1',
    'x == 3',
    'x <= 3',
    'x >= 3',
    'x != 3',
    'x =',
    'w*L =',
    'a =',
    'x =? 4',
    'M_u = -> kN*m',
  ],
  ...[
    'M_u = 250 kip*ft',
    'M_u = 2.5*10^2 kip-ft',
    'M_u = 250 kipft',
    'M_u = 3 + 4j',
    'M_u = -1/2',
    'M_u = 3 kN/L',
  ],
  ...[
    'L = 20.5 ft',
    'L = 246 in',
    'L = 6.25 m',
    'L = 20 1/2 ft',
    'T = 68 degF',
    'g = 9.81 m/s^2',
    'pi = 3.14',
  ],
  ...['sqrt(x) = 1.73', 'sin(pi) = 0', 'v[2] = 2', 'a := x = 3', '= 105 kip*ft', 'x = true'],
  ...[
    'row.F_y',
    'a := steel.F_y',
    'a := steel["A36"].F_y',
    'f(r) := r.F_y',
    'a := 5 kN.m',
    'a := 2 sq.in',
    'M_u -> N.m',
  ],
  ...[
    'a := 1,5',
    'a := 0,500',
    'a := max(1,500)',
    'a := [100,200]',
    'a := 1,100 .. 500',
    'a := 1,2345',
    'a := [1, 2;\n3,400]',
  ],
  ...[
    '2 kN + x y',
    'sqrt 4',
    'sin theta',
    'Lenght',
    'Lenght x',
    'Mnn',
    'span',
    'Fy Zx',
    'Span/2',
    'area - hole',
    'foo(3)',
  ],
  ...['x is the count', 'check the web', 'Given:', 'width*height over two', '3 bolts', 'kip', 'ATAN2(1, 2)'],
  ...['> a = 1,000; Z.x', '# Loads: a = 2', '// a = 2', 'table t\n| a = 1 | 1,000 |'],
  ...[
    'include "a.calc"\nFy = 50 ksi',
    'include "a.calc"\nshape.d',
    'include "a.calc"\nLoads',
    'B := run("a.calc")\nB.M_u',
  ],
];

describe.each([
  ['typing', (lines) => type(ABOVE, `${lines}\n`)],
  ['fixing pasted lines', (lines) => fixed(`${ABOVE}${lines}\n`)],
])('%s', (_, write) => {
  const result = (lines) => write(lines).slice(ABOVE.length).trimEnd();
  test.each(REWRITTEN)('writes %j as %j', (typed, strict) => expect(result(typed)).toBe(strict));
  test.each(KEPT)('leaves %j', (typed) => expect(result(typed)).toBe(typed));
});

test.each([
  ['typed', () => type('', `${BEAM}\n`)],
  ['pasted', () => fixed(BEAM)],
])('a beam check that is %s out of habit computes', (_, write) => {
  const { lines, summary } = evaluate(write());
  expect(summary).toMatchObject({ errors: 0, warnings: 0 });
  expectClose(lines.find(({ name }) => name === 'M_u').value, ((1.2 * 2 + 1.6 * 1.2) * 20.5 ** 2) / 8);
  expectClose(evaluate(`${write()}\nphi*Mn -> kip*in`).lines.at(-1).value, 0.9 * 50 * 101);
});

test.each([
  ['a sign is rewritten as soon as a value follows', '', 'a=2', 'a := 2'],
  ['undo gives back the keys', '', 'a=2↶', 'a=2'],
  ['what was undone is not forced again', '', 'a=2↶5 kN\n', 'a=25 kN\n'],
  ['nor on a later visit', '', 'Dead loads\n↶↑ too\n', 'Dead loads too\n\n'],
  ['a line typed afresh is rewritten again', '', 'a=2↶⌫⌫⌫b=3', 'b := 3'],
  ['one undo covers all that leaving a line did', 'x := 1\n', 'x = 1,000;\n↶', 'x := 1\nx = 1,000;\n'],
  ['an arrow key ends a line', 'x := 1\n', 'x = 2↑', 'x := 1\nx := 2'],
  ['a line that is passed through stays', 'a = 1\nDead loads\nb = 2', '↑↑', 'a = 1\nDead loads\nb = 2'],
  ['so does one that Backspace comes to', 'x := 1\nDead loads\n', '⌫↑', 'x := 1\nDead loads'],
  ['a corrected print stays a print', 'x := 1\nx = 2', '⌫3↑', 'x := 1\nx = 3'],
  ['a first line of words names a blank sheet', BLANK, 'Roof beam B-1\nLoads\n', `${NAMED}## Loads\n`],
  ['which undo takes back for good', BLANK, 'Roof beam B-1\n↶↑2\n', `${BLANK}Roof beam B-12\n\n`],
  ['a sheet with a title keeps it', NAMED, 'Dead and live loads\n', `${NAMED}# Dead and live loads\n`],
  ['settings stay', '---\n', 'title: Beam\nunits: US\n---\n', '---\ntitle: Beam\nunits: US\n---\n'],
  [
    'a script stays as it is typed',
    '',
    '```js\nfunction f(a) {\nb = a**2;\nreturn Math.abs(b);\n}\n```\n',
    '```js\nfunction f(a) {\nb = a**2;\nreturn Math.abs(b);\n}\n```\n',
  ],
])('%s', (_, doc, keys, expected) => expect(type(doc, keys)).toBe(expected));

test('the source view rewrites nothing', () => expect(type('', `${BEAM}\n`, 'source')).toBe(`${BEAM}\n`));

test('no line of the sheets that we ship is rewritten', () => {
  const files = readdirSync('worksheets', { recursive: true }).filter((file) => file.endsWith('.calc'));
  expect(files.length).toBeGreaterThan(5);
  for (const file of files) {
    const text = readFileSync(`worksheets/${file}`, 'utf8');
    expect(fixed(text), file).toBe(text);
  }
});
