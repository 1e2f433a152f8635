import { type JSX, onMount } from 'solid-js';
import { IconButton } from './Icon';

/** A modal dialog that is open for as long as it is rendered. */
export function Dialog(props: { title: string; class?: string; onClose(): void; children: JSX.Element }) {
  let dialog: HTMLDialogElement | undefined;
  onMount(() => dialog?.showModal());
  return (
    <dialog
      ref={(element) => (dialog = element)}
      class={`dialog ${props.class ?? ''}`}
      aria-label={props.title}
      onClose={() => props.onClose()}
      onMouseDown={({ target }) => target === dialog && dialog.close()}
    >
      <div class="dialog-body">
        <h2>{props.title}</h2>
        {props.children}
        <span class="dialog-close">
          <IconButton icon="close" label="Close" onClick={() => dialog?.close()} />
        </span>
      </div>
    </dialog>
  );
}
