import type { EditorView, Rect } from '@codemirror/view';
import { definitionKeys } from '../../language/editing/fields';
import { partsOf } from '../../language/editing/parts';
import { setFormula } from '../input/definitions';
import { withEditsDuring } from '../state/follow';
import { host } from '../state/host';
import { blockAt, outlineIn, type PlacedBlock } from '../state/outline-field';
import { pick } from './picker';

/** Offers a drop-down's options, and writes the one picked into the source. */
export async function chooseOption(
  editor: EditorView,
  { block, from, index }: PlacedBlock,
  anchor: Rect | null,
): Promise<void> {
  const { text, blocks } = outlineIn(editor.state);
  // The settings may be rewritten while the list is open.
  const key = definitionKeys(blocks)[index];
  const items = await editor.state.facet(host).ask(text, 'choicesAt', from);
  if (!items || !key || !block.defines) return;
  const current = items.find(({ isChosen }) => isChosen);
  const picked = await pick({ title: block.defines.name, items, current, anchor });
  if (!picked || picked === current) return;
  setFormula(editor, key, picked.source);
  // Undo must reach the editor, wherever the click left the focus.
  if (!document.activeElement?.closest('.panel')) editor.focus();
}

const FORMATS = [
  ...[2, 3, 4, 5, 6].map((count) => `${count} digits`),
  ...[0, 1, 2, 3].map((count) => `${count} decimal${count === 1 ? '' : 's'}`),
];
const FORMAT = /,?\s*(\d+ (?:digit|decimal)s?)$/;

/** Offers units and digits for a result, and gives what is to follow its `->`. What the pick does not speak of is kept. */
async function pickDisplay(
  editor: EditorView,
  { block, from }: PlacedBlock,
  anchor: Rect | null,
): Promise<string | undefined> {
  const units = await editor.state.facet(host).ask(outlineIn(editor.state).text, 'unitsAt', from);
  if (!units) return undefined;
  const { display } = partsOf(block.text);
  const spec = display ? block.text.slice(display.from, display.to).replace(/^(->|→)\s*/, '') : '';
  const unit = spec.replace(FORMAT, '');
  const format = FORMAT.exec(spec)?.[1];
  const items = [
    ...units.slice(0, 6).map(({ label, detail }) => ({ label, detail, spec: [label, format] })),
    ...FORMATS.map((label) => ({ label, spec: [unit === 'ft-in' ? 'ft' : unit, label] })),
    ...(units.some(({ label }) => label === 'ft')
      ? [{ label: 'ft-in', detail: 'to 1/16 in', spec: ['ft-in'] }]
      : []),
    ...units.slice(6).map(({ label, detail }) => ({ label, detail, spec: [label, format] })),
    { label: 'Automatic', spec: [] },
  ];
  const picked = await pick({
    title: 'Unit or digits',
    items,
    anchor,
    other: (label) => ({ label, spec: [label, format] }),
  });
  return picked?.spec.filter(Boolean).join(', ');
}

function setDisplay(editor: EditorView, { block, from: start }: PlacedBlock, spec: string): void {
  const { formula, choices, display } = partsOf(block.text);
  const from = display ? block.text.slice(0, display.from).trimEnd().length : (choices ?? formula).to;
  editor.dispatch({
    changes: { from: start + from, to: start + (display?.to ?? from), insert: spec && ` -> ${spec}` },
    userEvent: 'set',
  });
}

/** Rewrites the `->` of a result, wherever its statement has moved to while the list was open. */
export async function chooseDisplay(
  editor: EditorView,
  placed: PlacedBlock,
  anchor: Rect | null,
): Promise<void> {
  const answer = await withEditsDuring(editor, () => pickDisplay(editor, placed, anchor));
  if (answer?.result !== undefined) {
    const { state } = editor;
    const present = blockAt(state, answer.changes.mapPos(placed.from, 1));
    const { text, defines } = placed.block;
    const isSame = defines ? present.block.defines?.name === defines.name : present.block.text === text;
    if (isSame) setDisplay(editor, present, answer.result);
    else state.facet(host).tell('The line changed while you chose, so its unit was left as it is.');
  }
  editor.focus();
}
