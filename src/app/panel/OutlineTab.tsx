import { createMemo, Index, Show } from 'solid-js';
import { plural } from '../../base/wording';
import { ask } from '../../editor/state/host';
import { createAnswer, useSession } from '../session';
import { Hint, LineButton, Words } from './parts';

/** What is wrong in a section; or else how many of its checks pass. */
function countsText({ errors, fail, pass }: { errors: number; fail: number; pass: number }): string {
  const faults = [errors && plural(errors, 'error'), fail && `${fail} NG`].filter(Boolean);
  if (faults.length) return faults.join(', ');
  return pass ? `${pass} OK` : '';
}

export function OutlineTab() {
  const { editor, cursorLine } = useSession();
  const sections = createAnswer(
    () => undefined,
    () => ask(editor, 'sectionsOf'),
  );
  const current = createMemo(() => sections()?.findLastIndex(({ line }) => line <= cursorLine()));
  return (
    <Show
      when={sections()?.length}
      fallback={<Hint>Lines that start with # are headings, and are listed here with their checks.</Hint>}
    >
      <ul class="outline">
        <Index each={sections()}>
          {(section, i) => (
            <li data-level={section().level} aria-current={i === current()}>
              <LineButton line={section().line}>
                <Words text={section().title} />
                <span class="value" data-tone={section().errors || section().fail ? 'fail' : 'pass'}>
                  {countsText(section())}
                </span>
              </LineButton>
            </li>
          )}
        </Index>
      </ul>
    </Show>
  );
}
