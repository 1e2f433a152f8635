import { createSignal, For, Match, Switch } from 'solid-js';
import { ask } from '../../editor/state/host';
import { useSession } from '../session';
import { createAnswerWhileShown, createSelection, createVariation } from './what-if-form';
import { GoalSeek, Sensitivity, Sweep } from './what-if-tools';

const TOOLS = ['Goal seek', 'Sweep', 'Sensitivity'] as const;

export function WhatIfTab() {
  const { editor } = useSession();
  const [tool, setTool] = createSignal<(typeof TOOLS)[number]>('Goal seek');
  const variation = createVariation();
  const target = createSelection(createAnswerWhileShown(() => ask(editor, 'targetsOf')));
  return (
    <>
      <div class="switch" role="group" aria-label="Tool">
        <For each={TOOLS}>
          {(each) => (
            <button type="button" aria-pressed={tool() === each} onClick={() => setTool(each)}>
              {each}
            </button>
          )}
        </For>
      </div>
      <Switch>
        <Match when={tool() === 'Goal seek'}>
          <GoalSeek variation={variation} target={target} />
        </Match>
        <Match when={tool() === 'Sweep'}>
          <Sweep variation={variation} />
        </Match>
        <Match when={tool() === 'Sensitivity'}>
          <Sensitivity target={target} />
        </Match>
      </Switch>
    </>
  );
}
