import { unifiedMergeView } from '@codemirror/merge';
import { EditorState } from '@codemirror/state';
import { EditorView, lineNumbers } from '@codemirror/view';
import { createResource, For, onCleanup, Show } from 'solid-js';
import type { SheetDocument } from '../../files/resolver';
import { createJob } from '../workers/job';
import { JobStatus } from '../workers/JobStatus';

const KINDS = [
  ['inputs', 'Inputs changed'],
  ['checks', 'Checks flipped'],
  ['results', 'Results moved'],
] as const;

const MOST_LISTED = 200;

/** Two versions side by side: first by outcome, then by text. */
export function VersionComparison(props: { before: SheetDocument; after: SheetDocument }) {
  const { before, after } = props;
  const job = createJob();
  const [outcomes] = createResource(() => job.run('compare', before, after));
  const diff = new EditorView({
    doc: after.text,
    extensions: [
      lineNumbers(),
      EditorView.lineWrapping,
      EditorState.readOnly.of(true),
      EditorView.darkTheme.of(document.documentElement.classList.contains('dark')),
      EditorView.contentAttributes.of({ 'aria-label': 'Changes to the text' }),
      unifiedMergeView({
        original: before.text,
        mergeControls: false,
        syntaxHighlightDeletions: false,
        collapseUnchanged: { margin: 1, minSize: 3 },
      }),
    ],
  });
  onCleanup(() => diff.destroy());
  return (
    <>
      <JobStatus job={job} label="Comparing" />
      <For each={outcomes() && KINDS}>
        {([kind, title]) => (
          <section aria-label={title}>
            <h3>
              {title}: {outcomes()?.[kind].length || 'none'}
            </h3>
            <table class="changes">
              <tbody>
                <For each={outcomes()?.[kind].slice(0, MOST_LISTED)}>
                  {(change) => (
                    <tr>
                      <th scope="row">{change.name}</th>
                      <td>{change.before ?? 'absent'}</td>
                      <td>→ {change.after ?? 'absent'}</td>
                      <td>{change.description}</td>
                    </tr>
                  )}
                </For>
              </tbody>
            </table>
          </section>
        )}
      </For>
      <h3>Text</h3>
      <Show when={before.text !== after.text} fallback={<p>The two texts are the same.</p>}>
        <div class="diff">{diff.dom}</div>
      </Show>
    </>
  );
}
