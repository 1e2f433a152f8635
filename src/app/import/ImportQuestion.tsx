import { createSignal } from 'solid-js';
import { Dialog } from '../ui/Dialog';

export interface Question {
  readonly option: 'password' | 'pages';
  readonly text: string;
  /** The last answer would not do. */
  readonly isRefusal: boolean;
  readonly last: string | undefined;
  /** Without an answer, the import is given up. */
  answer(given: string | undefined): void;
}

const FORMS = {
  password: {
    title: 'Open a locked PDF',
    label: 'Password',
    type: 'password',
    hint: 'It is not stored. The PDF is kept locked, but the sheet made from it is not.',
  },
  pages: {
    title: 'Choose pages',
    label: 'Pages',
    type: 'text',
    hint: 'Such as 3-7, or 1, 4-6. Include the pages that give the inputs. Leave it empty for all.',
  },
};

export function ImportQuestion(props: { question: Question }) {
  const { option, text, isRefusal, last = '', answer } = props.question;
  const { title, label, type, hint } = FORMS[option];
  const [given, setGiven] = createSignal(last);
  const submit = (event: Event) => {
    event.preventDefault();
    answer(option === 'pages' ? given().trim() : given());
  };
  return (
    <Dialog title={title} class="import-question" onClose={() => answer(undefined)}>
      <form onSubmit={submit}>
        <p classList={{ failure: isRefusal }} role={isRefusal ? 'alert' : undefined}>
          {text}
        </p>
        <label class="stacked">
          {label}
          <input
            type={type}
            autocomplete="off"
            required={option === 'password'}
            aria-invalid={isRefusal}
            value={given()}
            onInput={({ currentTarget }) => setGiven(currentTarget.value)}
          />
        </label>
        <p class="hint">{hint}</p>
        <div class="buttons">
          <button type="button" onClick={() => answer(undefined)}>
            Cancel
          </button>
          <button type="submit" class="primary">
            Import
          </button>
        </div>
      </form>
    </Dialog>
  );
}
