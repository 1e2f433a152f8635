import { createEffect, createMemo, createSignal, on, Show } from 'solid-js';
import { ask } from '../../editor/state/host';
import { findDefinition } from '../../editor/input/definitions';
import { pick } from '../../editor/assist/picker';
import type { Brief } from '../../analysis/assist/place';
import { createAnswer, useSession } from '../session';
import { Name } from './parts';

/** The tab stays alive behind the others, where it must not go through the sheet after every edit. */
export function createAnswerWhileShown<Answer>(fetch: () => Promise<Answer | undefined>) {
  const { view } = useSession();
  return createAnswer(
    () => view.tab() === 'What if',
    async (isShown) => (isShown ? fetch() : undefined),
  );
}

type Keyed = Brief & { readonly key: string };

/** A line picked from a list. It is kept by its key, since its number moves as lines come and go. */
export function createSelection<Item extends Keyed>(items: () => readonly Item[] | undefined) {
  const { editor } = useSession();
  const [picked, setPicked] = createSignal<Keyed>();
  const selected = createMemo(() => items()?.find(({ key }) => key === picked()?.key));
  /** The list may be that of an older text, so this gives the line in the present one. */
  const current = () => {
    const chosen = selected();
    const placed = chosen && findDefinition(editor.state, chosen.key);
    return placed && { ...chosen, line: placed.line };
  };
  return { items, selected, current, setPicked };
}

export interface Selection {
  items(): readonly Keyed[] | undefined;
  selected(): Keyed | undefined;
  current(): Keyed | undefined;
  setPicked(line: Keyed): void;
}

export function LineChooser(props: { label: string; selection: Selection }) {
  const choose = async (button: HTMLElement) => {
    const items = (props.selection.items() ?? []).map((brief) => ({
      brief,
      label: brief.name,
      detail: [brief.value, brief.description].filter(Boolean).join(' · '),
    }));
    const picked = await pick({ title: props.label, items, anchor: button.getBoundingClientRect() });
    if (picked) props.selection.setPicked(picked.brief);
  };
  return (
    <div class="form-row">
      <span>{props.label}</span>
      <button
        type="button"
        class="gp-field"
        aria-haspopup="listbox"
        disabled={!props.selection.items()?.length}
        aria-label={`${props.label}: ${props.selection.selected()?.name ?? 'choose'}`}
        onClick={({ currentTarget }) => void choose(currentTarget)}
      >
        <Show when={props.selection.selected()} fallback="Choose">
          {(brief) => (
            <>
              <Name name={brief().name} /> <small>{brief().description || brief().value}</small>
            </>
          )}
        </Show>
      </button>
    </div>
  );
}

export function Field(props: {
  label: string;
  value: string;
  placeholder?: string;
  onInput(value: string): void;
}) {
  return (
    <label class="form-row">
      <span>{props.label}</span>
      <input
        value={props.value}
        placeholder={props.placeholder}
        spellcheck={false}
        onInput={({ currentTarget }) => props.onInput(currentTarget.value)}
      />
    </label>
  );
}

/** An input with a range to try it over, which starts as half to twice its value. */
export function createVariation() {
  const { editor } = useSession();
  const inputs = createAnswerWhileShown(() => ask(editor, 'dialsOf'));
  const selection = createSelection(inputs);
  const [from, setFrom] = createSignal('');
  const [to, setTo] = createSignal('');
  const identity = createMemo(() => `${selection.selected()?.name} ${selection.selected()?.description}`);
  createEffect(
    on(identity, () => {
      const [low = '', high = ''] = selection.selected()?.range ?? [];
      setFrom(low);
      setTo(high);
    }),
  );
  return { selection, from, setFrom, to, setTo };
}

export type Variation = ReturnType<typeof createVariation>;
