import { createEffect, createSignal, onCleanup, Show } from 'solid-js';
import { FileError, PasswordError } from '../../base/errors';
import { CutOut } from './CutOut';
import type { OriginalProps } from './frame';
import { passwords } from './passwords';
import { PdfPages } from './PdfPages';
import { Splitter } from './Splitter';
import { ViewedPdf } from './viewed-pdf';

function Unlock(props: { problem: string; onPassword(password: string): void }) {
  const [typed, setTyped] = createSignal('');
  const submit = (event: Event) => {
    event.preventDefault();
    props.onPassword(typed());
  };
  return (
    <form class="unshown" onSubmit={submit}>
      <p role="status">The original {props.problem}.</p>
      <label>
        Password{' '}
        <input
          type="password"
          autocomplete="off"
          required
          onInput={({ currentTarget }) => setTyped(currentTarget.value)}
        />
      </label>
      <button type="submit" class="primary">
        Show it
      </button>
    </form>
  );
}

export default function PdfOriginal(props: OriginalProps) {
  const { bytes } = props.original;
  const [password, setPassword] = createSignal(passwords.get(bytes));
  const [pdf, setPdf] = createSignal<ViewedPdf>();
  const [failure, setFailure] = createSignal<FileError>();
  createEffect(() => {
    const given = password();
    const open = new AbortController();
    onCleanup(() => open.abort());
    ViewedPdf.open(bytes, given, open.signal).then(
      (opened) => {
        if (given) passwords.set(bytes, given);
        setPdf(opened);
      },
      (thrown) => {
        if (!(thrown instanceof FileError)) throw thrown;
        if (!open.signal.aborted) setFailure(thrown);
      },
    );
  });
  const Unshown = () => (
    <Show
      when={failure() instanceof PasswordError}
      fallback={
        <p class="unshown">{failure() ? `The original ${failure()?.message}.` : 'Opening the original…'}</p>
      }
    >
      <Unlock problem={failure()?.message ?? ''} onPassword={setPassword} />
    </Show>
  );
  const Document = () => (
    <Show when={pdf()} keyed fallback={<Unshown />}>
      {(opened) => <PdfPages pdf={opened} origins={props.origins} />}
    </Show>
  );
  return (
    <>
      <Splitter />
      {props.children({
        Document,
        Excerpt: (own) => <CutOut pdf={pdf()} origins={props.origins} line={own.about ?? own.line} />,
      })}
    </>
  );
}
