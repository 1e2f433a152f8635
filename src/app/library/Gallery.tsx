import { createSignal, For, Show } from 'solid-js';
import { imageUrl } from '../sheet/attachments';
import { Dialog } from '../ui/Dialog';
import { startBlankSheet, startFromTemplate, templatesOf } from './new-sheets';
import { useSession } from '../session';
import { EXAMPLES, sketchOf, type Starter, REVIEWED_SHEETS } from '../../catalog/starters';

function Card(props: { name: string; detail?: string; picture?: string; onClick(): void }) {
  return (
    <button type="button" class="card" onClick={() => props.onClick()}>
      <Show when={props.picture}>
        <img src={props.picture} alt="" />
      </Show>
      <b>{props.name}</b>
      <small>{props.detail}</small>
    </button>
  );
}

export function Gallery() {
  const { workspace, view } = useSession();
  const close = () => view.setDialog(undefined);
  const start = (open: () => void) => {
    close();
    open();
  };
  const card = (starter: Starter, withPicture: boolean) => {
    const [picture, setPicture] = createSignal<string>();
    if (withPicture)
      sketchOf(starter).then(
        (sketch) => setPicture(sketch && imageUrl(sketch)),
        () => {},
      );
    return (
      <Card
        name={starter.name}
        detail={starter.project}
        picture={picture()}
        onClick={() => start(() => workspace.openStarter(starter))}
      />
    );
  };
  return (
    <Dialog title="New sheet" class="gallery" onClose={close}>
      <div class="cards">
        <Card
          name="Blank sheet"
          detail="Start from nothing"
          onClick={() => start(() => startBlankSheet(workspace))}
        />
        <For each={templatesOf(workspace)}>
          {(template) => (
            <Card
              name={template.name}
              detail="Your template"
              onClick={() => start(() => void startFromTemplate(workspace, template))}
            />
          )}
        </For>
        <For each={EXAMPLES}>{(starter) => card(starter, false)}</For>
      </div>
      <h3>Published calculations, re-run and reviewed</h3>
      <div class="cards">
        <For each={REVIEWED_SHEETS}>{(starter) => card(starter, true)}</For>
      </div>
    </Dialog>
  );
}
