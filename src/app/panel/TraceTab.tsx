import { createEffect, Index, onCleanup, Show } from 'solid-js';
import { ask } from '../../editor/state/host';
import { setTraced } from '../../editor/view/trace-marks';
import type { Brief } from '../../analysis/assist/place';
import { createAnswer, useSession } from '../session';
import { BriefRow, Hint } from './parts';

function Group(props: { title: string; class?: string; lines: readonly Brief[] }) {
  return (
    <section aria-label={props.title} class={props.class}>
      <h2>{props.title}</h2>
      <Index each={props.lines} fallback={<Hint>Nothing</Hint>}>
        {(brief) => <BriefRow brief={brief()} />}
      </Index>
    </section>
  );
}

export function TraceTab() {
  const { editor, cursorLine } = useSession();
  const trace = createAnswer(
    cursorLine,
    async () => (await ask(editor, 'traceOf', editor.state.selection.main.head)) ?? null,
  );
  const lines = (briefs: readonly Brief[] = []) => briefs.map(({ line }) => line);
  createEffect(() =>
    editor.dispatch({
      effects: setTraced.of({ uses: lines(trace()?.uses), usedBy: lines(trace()?.usedBy) }),
    }),
  );
  onCleanup(() => editor.dispatch({ effects: setTraced.of(undefined) }));
  return (
    <Show
      when={trace()}
      fallback={
        <Hint>
          Put the cursor on a formula to see what it uses, what uses it, and the inputs that it rests on.
        </Hint>
      }
    >
      {(traced) => (
        <>
          <BriefRow brief={traced().subject} />
          <Show when={traced().doubts.length}>
            <Group
              title="Rests on these lines with a warning or an unsure reading"
              class="doubts"
              lines={traced().doubts}
            />
          </Show>
          <Group title="Uses" class="uses" lines={traced().uses} />
          <Group title="Used by" class="used-by" lines={traced().usedBy} />
          <Group title="Rests on these inputs" lines={traced().inputs} />
          <Show when={traced().isPartial}>
            <Hint>Only the first of each are listed.</Hint>
          </Show>
        </>
      )}
    </Show>
  );
}
