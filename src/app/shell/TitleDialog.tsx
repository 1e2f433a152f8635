import { createSignal, For, Show } from 'solid-js';
import { FileError } from '../../base/errors';
import { outlineIn } from '../../editor/state/outline-field';
import { changeBetween } from '../../editor/state/replace-text';
import { imageType } from '../../files/image-type';
import { readSettings } from '../../language/settings';
import { withSetting } from '../../language/editing/settings-edit';
import { TITLE_FIELDS } from '../../typeset/html';
import { useSession } from '../session';
import { freeName, imageUrl } from '../sheet/attachments';
import { Dialog } from '../ui/Dialog';
import { chooseFiles, withBytesOf } from '../ui/disk';

const TEXT_FIELDS = [['title', 'Title'], ...TITLE_FIELDS] as const;

const CHOICES = [
  ['paper', 'Paper', ['Letter', 'A4']],
  ['units', 'Units', ['US', 'SI']],
] as const;

export default function TitleDialog() {
  const { workspace, view, editor } = useSession();
  const { settings } = readSettings(workspace.text());
  const [logo, setLogo] = createSignal(settings.logo ?? '');
  const logoBytes = () => workspace.files().get(logo());
  const close = () => view.setDialog(undefined);

  async function chooseLogo(): Promise<void> {
    const [file] = await chooseFiles('image/*');
    if (!file) return;
    await withBytesOf(file, (bytes) => {
      if (!imageType(bytes)) throw new FileError('is not an image');
      const name = freeName(file.name, workspace.attachments());
      workspace.attach(name, bytes);
      setLogo(name);
    });
  }

  function apply(event: SubmitEvent & { currentTarget: HTMLFormElement }): void {
    event.preventDefault();
    const values = [...new FormData(event.currentTarget), ['logo', logo()]] as [
      keyof typeof settings,
      string,
    ][];
    const { text } = outlineIn(editor.state);
    const edited = values.reduce(
      (each, [key, value]) => (value === (settings[key] ?? '') ? each : withSetting(each, key, value)),
      text,
    );
    if (edited !== text) editor.dispatch({ changes: changeBetween(text, edited), userEvent: 'set' });
    close();
  }

  return (
    <Dialog title="Title block" onClose={close}>
      <form style={{ '--label': '100px' }} onSubmit={apply}>
        <For each={TEXT_FIELDS}>
          {([key, label]) => (
            <label class="form-row">
              {label}
              <input name={key} value={settings[key] ?? ''} />
            </label>
          )}
        </For>
        <For each={CHOICES}>
          {([key, label, options]) => (
            <label class="form-row">
              {label}
              <select name={key}>
                <option value="">Automatic</option>
                <For each={options}>
                  {(option) => <option selected={settings[key] === option}>{option}</option>}
                </For>
              </select>
            </label>
          )}
        </For>
        <div class="form-row">
          Logo
          <div class="logo-choice">
            <button type="button" onClick={() => void chooseLogo()}>
              Choose an image
            </button>
            <Show when={logo()}>
              <button type="button" onClick={() => setLogo('')}>
                Remove
              </button>
            </Show>
            <Show when={logoBytes()}>{(bytes) => <img src={imageUrl(bytes())} alt="The logo" />}</Show>
          </div>
        </div>
        <div class="buttons">
          <button class="primary">Apply</button>
        </div>
      </form>
    </Dialog>
  );
}
