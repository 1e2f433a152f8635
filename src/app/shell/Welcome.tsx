import { createEffect, createSignal, on, Show } from 'solid-js';
import IMPORT_LABELS from '../../import/registry.ts?labels';
import { openFromDisk } from '../import/incoming';
import { startBlankSheet, templatesOf } from '../library/new-sheets';
import { useSession } from '../session';
import { IconButton } from '../ui/Icon';
import { recall, remember } from './preferences';

const FILE_KINDS = ['Greenpad sheet', ...IMPORT_LABELS].join(' · ');

/** Someone who has had a sheet open before, or comes by a link to one, needs no welcome. */
export function isWelcomeDue(): boolean {
  if (!recall('welcome') && !recall('sheet') && !location.hash) remember('welcome', 'due');
  return recall('welcome') === 'due' && !location.hash;
}

function Choice(props: { label: string; detail: string; onClick(): void }) {
  return (
    <button type="button" class="card" onClick={() => props.onClick()}>
      <b>{props.label}</b>
      <small>{props.detail}</small>
    </button>
  );
}

/** What can be done, above the starter that a first visit opens. */
export function Welcome(props: { isDue: boolean }) {
  const session = useSession();
  const { workspace, calculator, view, editor } = session;
  const [isShown, setShown] = createSignal(props.isDue);
  const differing = () => calculator.summary()?.printed.differs.length;
  const close = () => {
    remember('welcome', 'done');
    setShown(false);
  };
  const closeAnd = (act: () => unknown) => () => {
    close();
    act();
  };
  const write = () =>
    templatesOf(workspace).length > 0 ? view.setDialog('gallery') : startBlankSheet(workspace);

  createEffect(on(workspace.opening, (_, previous) => previous && close()));
  // An edit ends the welcome too, but taking it away at once would move the line being typed.
  createEffect(() => workspace.saveState() !== 'unstored' && remember('welcome', 'done'));

  return (
    <Show when={isShown()}>
      <section class="welcome" aria-label="Welcome">
        <div class="choices">
          <Choice
            label="Write a sheet"
            detail="Formulas with units, checks, and a report to sign"
            onClick={closeAnd(write)}
          />
          <Choice label="Open a file" detail={FILE_KINDS} onClick={closeAnd(() => openFromDisk(session))} />
          <Choice
            label="See a starter"
            detail="A tour, worked examples and reviewed calculations"
            onClick={closeAnd(() => view.setDialog('gallery'))}
          />
        </div>
        {/* It keeps its room when nothing differs, or the line being typed would move. */}
        <p style={{ visibility: differing() === 0 ? 'hidden' : undefined }}>
          Below is a starter: a published calculation, run again.{' '}
          <b data-tone="fail">
            {differing() ?? 'Some'} {differing() === 1 ? 'differs' : 'differ'}
          </b>{' '}
          means that those results, as printed in the original, do not follow from their formulas.{' '}
          <button type="button" class="inline" onClick={closeAnd(() => view.showTab('Review'))}>
            See why
          </button>
        </p>
        <IconButton icon="close" label="Hide the welcome" onClick={closeAnd(() => editor.focus())} />
      </section>
    </Show>
  );
}
