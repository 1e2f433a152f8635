import { createMemo, For, Show } from 'solid-js';
import { Dynamic } from 'solid-js/web';
import { useSession } from '../session';
import { type Tab, TABS } from '../shell/view';
import { HelpTab } from './HelpTab';
import { InputsTab } from './InputsTab';
import { OutlineTab } from './OutlineTab';
import { ReviewTab } from './ReviewTab';
import { TraceTab } from './TraceTab';
import { WhatIfTab } from './WhatIfTab';

const CONTENTS = {
  Outline: OutlineTab,
  Inputs: InputsTab,
  'What if': undefined,
  Trace: TraceTab,
  Review: ReviewTab,
  Help: HelpTab,
};

export default function SidePanel() {
  const { view, editor } = useSession();
  const hasWhatIf = createMemo((had) => had || view.tab() === 'What if', false);
  const onArrow = ({ key, currentTarget }: KeyboardEvent & { currentTarget: HTMLElement }) => {
    const step = { ArrowRight: 1, ArrowLeft: TABS.length - 1 }[key];
    if (!step) return;
    const next = TABS[(TABS.findIndex((tab) => tab === view.tab()) + step) % TABS.length];
    if (next) view.showTab(next);
    currentTarget.querySelector<HTMLElement>('[aria-selected="true"]')?.focus();
  };
  return (
    <aside class="panel" aria-label="Tools" onKeyDown={({ key }) => key === 'Escape' && editor.focus()}>
      <div role="tablist" aria-label="Tools" onKeyDown={onArrow}>
        <For each={TABS}>
          {(tab) => (
            <button
              type="button"
              role="tab"
              aria-selected={view.tab() === tab}
              tabindex={view.tab() === tab ? 0 : -1}
              onClick={() => view.showTab(tab)}
            >
              {tab}
            </button>
          )}
        </For>
      </div>
      <div role="tabpanel" aria-label={view.tab()} tabindex="0">
        <Dynamic component={CONTENTS[view.tab() as Tab]} />
        {/* It stays once opened, so that a look at another tab does not lose the question or its answer. */}
        <Show when={hasWhatIf()}>
          <div class="kept" hidden={view.tab() !== 'What if'}>
            <WhatIfTab />
          </div>
        </Show>
      </div>
    </aside>
  );
}
