import { createEffect, createMemo, createSignal, For, Index, Show } from 'solid-js';
import { chooseOption } from '../../editor/assist/choices';
import { ask } from '../../editor/state/host';
import { type Definition, placeDefinitions, setFormula } from '../../editor/input/definitions';
import type { InputEntry } from '../../analysis/assist/overview';
import { formulaIn } from '../../language/editing/fields';
import { findUnit } from '../../units/catalogue';
import { takeUndoKey } from '../shell/undo';
import { createAnswer, useSession } from '../session';
import { CheckRow, Hint, LineButton, Name, Words } from './parts';

const PAGE = 120;

/** A bare number typed over a quantity keeps the unit that was there. */
function withOldUnit(typed: string, old: string): string {
  const unit = /^[-−]?[\d./ -]*\d\s*([\p{L}°%'"][^\s+]*)$/u.exec(old)?.[1] ?? '';
  const isKept = /^[-−]?[\d./ ]*\d$/.test(typed) && /^(['"°%]$|[^e'"°%])/.test(unit);
  if (!isKept) return typed;
  return /^\p{L}/u.test(unit) ? `${typed} ${unit}` : typed + unit;
}

/** A number with perhaps a known unit. It is applied as it is typed; a half-typed formula might stop being an input. */
function isPlainValue(typed: string): boolean {
  const [, unit] = /^[-−]?\d*\.?\d+ ?((?:\p{L}+(?:\^\d)?(?:[*/](?=\p{L})|$))*|[%'"°])$/u.exec(typed) ?? [];
  return unit !== undefined && (unit.match(/\p{L}+/gu) ?? []).every(findUnit);
}

/** What is being typed into a field. */
interface Draft {
  /** The formula as it was when typing began. */
  readonly original: string;
  readonly startedAt: number;
  readonly typed: string;
}

/** The worker only describes an input. Its value and its place come from the text, which is never out of date. */
function InputRow(props: { input: InputEntry; placed: Definition; onFocus(hasFocus: boolean): void }) {
  const { editor } = useSession();
  const { key } = props.input;
  const label = () => `${props.input.name} ${props.input.description}`.trim();
  const source = createMemo(() => props.placed.block.text);
  const formula = createMemo(() => formulaIn(source()));
  const [draft, setDraft] = createSignal<Draft>();
  const isPending = () => draft() !== undefined && draft()?.typed !== formula();
  const apply = (text: string, { startedAt }: Draft) => {
    if (text !== formula()) setFormula(editor, key, text, startedAt);
  };
  const type = (text: string) => {
    const { original, startedAt } = draft() ?? { original: formula(), startedAt: Date.now() };
    const next = setDraft({ original, startedAt, typed: withOldUnit(text.trim(), original) });
    if (isPlainValue(next.typed)) apply(next.typed, next);
  };
  const finish = (kept: 'typed' | 'original') => {
    const last = draft();
    if (last) apply(last[kept] || last.original, last);
    setDraft(undefined);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.isComposing) return;
    if (event.key === 'Enter') finish('typed');
    else if (event.key === 'Escape') finish('original');
    else if (!draft()) takeUndoKey(editor, event);
  };
  const followFormula = (field: HTMLInputElement) =>
    createEffect(() => {
      if (!draft()) field.value = formula();
    });
  const choose = (button: HTMLElement) => chooseOption(editor, props.placed, button.getBoundingClientRect());
  return (
    <div class="input-row">
      <LineButton line={props.placed.line}>
        <Name name={props.input.name} />
        <Words class="note" text={props.input.description} />
      </LineButton>
      <Show
        when={!props.input.hasChoices}
        fallback={
          <button
            type="button"
            class="gp-field"
            aria-haspopup="listbox"
            aria-label={`${label()}: ${formula()}`}
            onClick={({ currentTarget }) => void choose(currentTarget)}
          >
            {formula().replace(/^"(.*)"$/, '$1')}
          </button>
        }
      >
        <input
          class="gp-field"
          aria-label={label()}
          aria-invalid={!!props.input.problem}
          spellcheck={false}
          ref={followFormula}
          onInput={({ currentTarget }) => type(currentTarget.value)}
          onKeyDown={onKeyDown}
          onFocus={() => props.onFocus(true)}
          onBlur={() => {
            finish('typed');
            props.onFocus(false);
          }}
        />
      </Show>
      <Show when={isPending()}>
        <p class="pending">Not applied until you press Enter</p>
      </Show>
      <Show when={props.input.problem}>
        <p class="failure">{props.input.problem}</p>
      </Show>
    </div>
  );
}

export function InputsTab() {
  const { editor, edited } = useSession();
  const [filter, setFilter] = createSignal('');
  const [limit, setLimit] = createSignal(PAGE);
  const answer = createAnswer(
    () => [filter(), limit()] as const,
    async (query) => {
      const found = await ask(editor, 'inputsAndChecks', ...query);
      return found && { ...found, state: edited() };
    },
  );
  const [focused, setFocused] = createSignal<string>();
  // A half-typed value may stop matching the filter, and its field must not go from under the keys.
  const inputs = createMemo<readonly InputEntry[]>((shown) => {
    const listed = answer()?.inputs ?? [];
    const losesFocused = focused() !== undefined && !listed.some(({ key }) => key === focused());
    return answer() && losesFocused ? shown : listed;
  }, []);
  const byKey = createMemo(() => new Map(inputs().map((input) => [input.key, input])));
  const places = createMemo(() => {
    const state = edited();
    return state ? placeDefinitions(state, byKey()) : undefined;
  });
  const row = (key: string) => {
    const input = byKey().get(key);
    const placed = places()?.get(key);
    return input && placed && { input, placed };
  };
  return (
    <div class="split">
      <section aria-label="Inputs">
        <input
          type="search"
          aria-label="Filter inputs"
          placeholder="Filter inputs"
          onInput={({ currentTarget }) => setFilter(currentTarget.value)}
        />
        <For
          each={[...byKey().keys()]}
          fallback={<Hint>A definition that uses no other, such as L := 20 ft, is an input.</Hint>}
        >
          {(key, i) => (
            <Show when={row(key)}>
              {(found) => (
                <>
                  <Show when={found().input.section && found().input.section !== inputs()[i() - 1]?.section}>
                    <h2>
                      <Words text={found().input.section} />
                    </h2>
                  </Show>
                  <InputRow
                    input={found().input}
                    placed={found().placed}
                    onFocus={(hasFocus) => setFocused(hasFocus ? key : undefined)}
                  />
                </>
              )}
            </Show>
          )}
        </For>
        <Show when={(answer()?.total ?? 0) > inputs().length}>
          <button type="button" onClick={() => setLimit(limit() + PAGE)}>
            Show more of {answer()?.total}
          </button>
        </Show>
      </section>
      <Show when={answer()?.checks.length}>
        <section aria-label="Checks" aria-busy={answer()?.state !== edited()}>
          <h2>Checks</h2>
          <Index each={answer()?.checks}>{(check) => <CheckRow check={check()} />}</Index>
        </section>
      </Show>
    </div>
  );
}
