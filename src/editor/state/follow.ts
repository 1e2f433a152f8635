// Lets a task that waits, for the worker or for the user, find its place again after the edits made meanwhile.
import { type ChangeDesc, ChangeSet } from '@codemirror/state';
import { type EditorView, ViewPlugin, type ViewUpdate } from '@codemirror/view';

export const following = ViewPlugin.define(() => {
  const tasks = new Set<{ changes: ChangeDesc }>();
  return {
    tasks,
    update({ changes }: ViewUpdate) {
      for (const task of tasks) task.changes = task.changes.composeDesc(changes);
    },
    destroy: () => tasks.clear(),
  };
});

/** The task's result, and the edits made while it ran. Gives nothing if another sheet has been opened. */
export async function withEditsDuring<Result>(
  editor: EditorView,
  run: () => Promise<Result>,
): Promise<{ result: Result; changes: ChangeDesc } | undefined> {
  const tasks = editor.plugin(following)?.tasks;
  const task = { changes: ChangeSet.empty(editor.state.doc.length).desc };
  tasks?.add(task);
  try {
    const result = await run();
    return tasks?.has(task) ? { result, changes: task.changes } : undefined;
  } finally {
    tasks?.delete(task);
  }
}
