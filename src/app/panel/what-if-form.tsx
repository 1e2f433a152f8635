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

/** A line picked from a list. It is kept by name and description, since its number moves as lines come and go. */
export function createSelection<Item extends Brief>(items: () => readonly Item[] | undefined) {
  const [picked, setPicked] = createSignal<Brief>();
  const selected = createMemo(() => {
    const { name, description, line = 0 } = picked() ?? {};
    const alike = items()?.filter((item) => item.name === name && item.description === description) ?? [];
    return alike.sort((a, b) => Math.abs(a.line - line) - Math.abs(b.line - line))[0];
  });
  return { items, selected, setPicked };
}

export interface Selection {
  items(): readonly Brief[] | undefined;
  selected(): Brief | undefined;
  setPicked(brief: Brief): void;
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
  /** The chosen input, at its line in the present text. */
  const input = () => {
    const chosen = selection.selected();
    const placed = chosen && findDefinition(editor.state, chosen.key);
    return placed && { ...chosen, line: placed.line };
  };
  return { selection, input, from, setFrom, to, setTo };
}

export type Variation = ReturnType<typeof createVariation>;
