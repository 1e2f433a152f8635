import type { EditorView } from '@codemirror/view';
import { partsOf } from '../../language/editing/parts';
import { chooseDisplay, chooseOption } from './choices';
import { blockAt, type PlacedBlock } from '../state/outline-field';
import { pick } from './picker';
import { results } from '../state/results';

/** A fix is made for one text, so it is applied only while its view is current. */
export function applyFix(
  editor: EditorView,
  { block, from: start }: PlacedBlock,
  problem: number,
  choice: number,
): void {
  const known = editor.plugin(results);
  const fix = known?.isCurrent(block) && known.viewOf(block)?.problems[problem]?.fixes[choice];
  if (!fix) return;
  const from = start + fix.from;
  editor.dispatch({
    changes: { from, to: start + fix.to, insert: fix.insert },
    selection: { anchor: from + fix.insert.length },
    userEvent: 'input.fix',
  });
  editor.focus();
}

/** From the keyboard, whatever a click on the statement offers: its fixes, its drop-down, or its unit. */
export function offerActions(editor: EditorView): boolean {
  const placed = blockAt(editor.state, editor.state.selection.main.head);
  const anchor = editor.coordsAtPos(editor.state.selection.main.head);
  const problems = editor.plugin(results)?.viewOf(placed.block)?.problems ?? [];
  const items = problems.flatMap(({ fixes }, problem) =>
    fixes.map(({ label }, choice) => ({ label: label.replaceAll('`', ''), problem, choice })),
  );
  if (items.length) {
    void pick({ title: 'Fix', items, anchor }).then(
      (fix) => fix && applyFix(editor, placed, fix.problem, fix.choice),
    );
  } else if (placed.block.kind === 'math') {
    const choose = partsOf(placed.block.text).choices ? chooseOption : chooseDisplay;
    void choose(editor, placed, anchor);
  }
  return true;
}
