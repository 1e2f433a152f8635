// Steps through the lines of a draft that need a reviewer, and settles each with one key.
import { createEffect, createMemo, createSignal, on, onCleanup, Show } from 'solid-js';
import type { QueueItem } from '../../analysis/review/queue';
import { plural } from '../../base/wording';
import { ask } from '../../editor/state/host';
import { setEditing } from '../../editor/state/mode';
import { revealLine } from '../../editor/view/reveal';
import { createAnswer, useSession } from '../session';
import type { Excerpt } from './frame';
import { QueueCard } from './QueueCard';

export function ReviewQueue(props: { Excerpt: Excerpt }) {
  const { editor, cursorLine, calculator, isBlank } = useSession();
  const queue = createAnswer(
    () => undefined,
    () => ask(editor, 'reviewQueue'),
  );
  const itemAt = async (line: number) => ({ line, item: await ask(editor, 'queueItemAt', line) });
  const fetched = createAnswer(cursorLine, itemAt);
  /** A step sets it at once, so that no key that follows is lost. */
  const [answer, setAnswer] = createSignal<{ line: number; item: QueueItem | undefined }>();
  createEffect(() => setAnswer(fetched()));
  const item = createMemo(() => (answer()?.line === cursorLine() ? answer()?.item : undefined));
  /** It outlasts the line's place in the queue, so that the cut-out stays in sight while the line is corrected. */
  const [cardLine, setCardLine] = createSignal<number>();
  createEffect(
    on(answer, (now) => {
      if (now?.item) setCardLine(now.line);
      else if (now?.line !== cardLine()) setCardLine(undefined);
    }),
  );

  let section: HTMLElement | undefined;
  let isActing = false;

  async function step(direction: 1 | -1): Promise<void> {
    const lines = (await ask(editor, 'reviewQueue')) ?? [];
    const target =
      direction > 0
        ? (lines.find((line) => line > cursorLine()) ?? lines[0])
        : (lines.findLast((line) => line < cursorLine()) ?? lines.at(-1));
    if (target !== undefined) {
      const next = await itemAt(target);
      revealLine(editor, target, true);
      setAnswer(next);
    }
    section?.focus();
  }

  /** Acts only on a line that the card has shown, with edits that are made for the text as it is now. */
  async function withItem(act: (fresh: QueueItem) => unknown): Promise<void> {
    const shown = item();
    if (!shown || isActing) return;
    isActing = true;
    try {
      const fresh = await ask(editor, 'queueItemAt', shown.line);
      if (fresh?.kind === shown.kind) await act(fresh);
    } finally {
      isActing = false;
    }
  }

  const settle = (way: 'confirmation' | 'dismissal') =>
    withItem(async ({ [way]: changes }) => {
      if (!changes) return;
      editor.dispatch({ changes, userEvent: 'set' });
      await step(1);
    });
  const confirm = () => settle('confirmation');
  const dismiss = () => settle('dismissal');

  const correct = () =>
    withItem(({ correction: { edits, selection } }) => {
      editor.dispatch({
        changes: edits,
        selection: { anchor: selection.from, head: selection.to },
        effects: setEditing.of(true),
        scrollIntoView: true,
        userEvent: 'set',
      });
      editor.focus();
    });

  const keys: Record<string, () => Promise<void>> = {
    c: confirm,
    d: dismiss,
    e: correct,
    s: () => step(1),
    b: () => step(-1),
  };

  function onKey(event: KeyboardEvent): void {
    const act = keys[event.key.toLowerCase()];
    if (!act || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    if (!event.repeat) void act();
  }

  function onKeyAnywhere(event: KeyboardEvent): void {
    if (event.key !== 'F8' || document.querySelector('dialog[open]')) return;
    event.preventDefault();
    void step(event.shiftKey ? -1 : 1);
  }
  addEventListener('keydown', onKeyAnywhere);
  onCleanup(() => removeEventListener('keydown', onKeyAnywhere));

  /** With nothing compared, an empty queue is no good news. */
  const allClear = () =>
    Object.values(calculator.summary()?.printed ?? {}).some(({ length }) => length > 0)
      ? 'No line is left to review'
      : `${isBlank() ? 'The sheet is empty. ' : ''}No printed value has been checked`;

  return (
    <section
      class="queue"
      aria-label="Lines to review"
      tabindex="-1"
      ref={(element) => (section = element)}
      onKeyDown={onKey}
    >
      <Show when={cardLine()}>
        {(line) => (
          <QueueCard
            line={line()}
            item={answer()?.item}
            Excerpt={props.Excerpt}
            onConfirm={confirm}
            onCorrect={correct}
            onDismiss={dismiss}
            onSkip={() => step(1)}
          />
        )}
      </Show>
      <div class="stepper">
        <span role="status">
          <Show when={queue()}>
            {(lines) => (
              <Show when={lines().length} fallback={allClear()}>
                <b>{plural(lines().length, 'line needs', 'lines need')} attention</b>
              </Show>
            )}
          </Show>
        </span>
        <Show when={queue()?.length}>
          <button type="button" aria-keyshortcuts="Shift+F8" onClick={() => void step(-1)}>
            Previous
          </button>
          <button
            type="button"
            classList={{ primary: !item() }}
            aria-keyshortcuts="F8"
            onClick={() => void step(1)}
          >
            Next <kbd aria-hidden="true">F8</kbd>
          </button>
        </Show>
      </div>
    </section>
  );
}
