import { createMemo, Index, Show } from 'solid-js';
import type { Section } from '../../analysis/assist/overview';
import { plural } from '../../base/wording';
import { ask } from '../../editor/state/host';
import { createAnswer, useSession } from '../session';
import { Hint, LineButton, Words } from './parts';

/** What is wrong in a section; or else how many of its checks pass. */
function countsText({ errors, fail, doubt, pass }: Section): string {
  const faults = [
    errors && plural(errors, 'error'),
    fail && `${fail} NG`,
    doubt && `${doubt} in doubt`,
  ].filter(Boolean);
  if (faults.length) return faults.join(', ');
  return pass ? `${pass} OK` : '';
}

function toneOf({ errors, fail, doubt }: Section): string {
  if (errors + fail > 0) return 'fail';
  return doubt > 0 ? 'doubt' : 'pass';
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
                <span class="value" data-tone={toneOf(section())}>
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
