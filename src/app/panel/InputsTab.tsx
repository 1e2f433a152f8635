import { createEffect, createMemo, createSignal, Index, on, Show } from 'solid-js';
import { chooseOption } from '../../editor/assist/choices';
import { ask } from '../../editor/state/host';
import { blockAt } from '../../editor/state/outline-field';
import { setFormula } from '../../editor/input/statements';
import type { InputEntry } from '../../analysis/assist/overview';
import { findUnit } from '../../units/catalogue';
import { notify } from '../ui/notices';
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

function InputRow(props: { input: InputEntry }) {
  const { editor } = useSession();
  const label = () => `${props.input.name} ${props.input.description}`.trim();
  const formula = createMemo(() => props.input.formula);
  /** The formula as it was when typing began; missing while nobody is typing. */
  let original: string | undefined;
  let applied = '';
  const [isPending, setPending] = createSignal(false);
  const apply = (typed: string) => {
    if (typed !== applied && !setFormula(editor, props.input.line, props.input.name, typed))
      notify({ isAboutSheet: true, text: 'The sheet has changed. Type the value again.' });
    applied = typed;
  };
  const type = (field: HTMLInputElement) => {
    if (original === undefined) {
      original = formula();
      applied = original;
    }
    const typed = withOldUnit(field.value.trim(), original);
    const isPlain = isPlainValue(typed);
    setPending(!isPlain);
    if (isPlain) apply(typed);
  };
  const commit = (field: HTMLInputElement) => {
    if (original === undefined) return;
    const typed = withOldUnit(field.value.trim(), original) || original;
    field.value = typed;
    apply(typed);
    original = undefined;
    setPending(false);
  };
  const followFormula = (field: HTMLInputElement) =>
    createEffect(
      on(formula, (text) => {
        if (original === undefined) field.value = text;
      }),
    );
  const choose = (button: HTMLElement) =>
    chooseOption(
      editor,
      blockAt(editor.state, editor.state.doc.line(props.input.line).from),
      button.getBoundingClientRect(),
    );
  return (
    <div class="input-row">
      <LineButton line={props.input.line}>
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
          onInput={({ currentTarget }) => type(currentTarget)}
          onChange={({ currentTarget }) => commit(currentTarget)}
          onBlur={({ currentTarget }) => commit(currentTarget)}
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
  const { editor } = useSession();
  const [filter, setFilter] = createSignal('');
  const [limit, setLimit] = createSignal(PAGE);
  const answer = createAnswer(
    () => [filter(), limit()] as const,
    (query) => ask(editor, 'inputsAndChecks', ...query),
  );
  const inputs = () => answer()?.inputs ?? [];
  return (
    <div class="split">
      <section aria-label="Inputs">
        <input
          type="search"
          aria-label="Filter inputs"
          placeholder="Filter inputs"
          onInput={({ currentTarget }) => setFilter(currentTarget.value)}
        />
        <Index
          each={inputs()}
          fallback={<Hint>A definition that uses no other, such as L := 20 ft, is an input.</Hint>}
        >
          {(input, i) => (
            <>
              <Show when={input().section && input().section !== inputs()[i - 1]?.section}>
                <h2>
                  <Words text={input().section} />
                </h2>
              </Show>
              <InputRow input={input()} />
            </>
          )}
        </Index>
        <Show when={(answer()?.total ?? 0) > inputs().length}>
          <button type="button" onClick={() => setLimit(limit() + PAGE)}>
            Show more of {answer()?.total}
          </button>
        </Show>
      </section>
      <Show when={answer()?.checks.length}>
        <section aria-label="Checks">
          <h2>Checks</h2>
          <Index each={answer()?.checks}>{(check) => <CheckRow check={check()} />}</Index>
        </section>
      </Show>
    </div>
  );
}
