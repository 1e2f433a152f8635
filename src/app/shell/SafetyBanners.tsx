import { Match, Show, Switch } from 'solid-js';
import { useSession } from '../session';
import { saveFile } from '../ui/disk';
import { IconButton } from '../ui/Icon';
import { reloadReason, setReloadReason } from '../ui/missing-parts';
import { ReloadButton } from './ReloadButton';

/** What stands between the user's work and its being kept: storage, the linked file, and the need to reload. */
export function SafetyBanners() {
  const { workspace, linkedFile } = useSession();
  const { shelf } = workspace;
  const download = () => (
    <button type="button" onClick={() => saveFile(workspace)}>
      Download
    </button>
  );
  const unlink = () => (
    <button type="button" onClick={() => void linkedFile.unlink()}>
      Unlink
    </button>
  );
  return (
    <>
      <Show when={linkedFile.name() && !shelf.isOutdated()}>
        <Switch>
          <Match when={linkedFile.isBroken()}>
            <p class="banner warning">
              <span>
                {linkedFile.name()} on disk is not being updated. It may have moved, or need your permission
                again.
              </span>
              <button type="button" onClick={() => void linkedFile.reconnect()}>
                Reconnect
              </button>
              {unlink()}
            </p>
          </Match>
          <Match when={linkedFile.lacksAttachments()}>
            <p class="banner warning">
              <span>{linkedFile.name()} on disk holds only the text, without this sheet’s attachments.</span>
              <button type="button" onClick={() => void linkedFile.link()}>
                Link to a .calc.zip with them
              </button>
              {unlink()}
            </p>
          </Match>
        </Switch>
      </Show>
      <Show when={shelf.isBlocked()}>
        <p class="banner warning" role="alert">
          Your sheets are waiting for another tab. Close the other tabs of Greenpad, and they will open here.
        </p>
      </Show>
      <Switch>
        <Match when={shelf.isOutdated()}>
          <p class="banner error" role="alert">
            <span>
              A newer Greenpad in another tab has taken over your sheets. Reload to go on saving; what you
              have typed comes with you.
            </span>
            <ReloadButton />
            {download()}
          </p>
        </Match>
        <Match when={workspace.storageProblem()}>
          <p class="banner error" role="alert">
            <span>
              {workspace.storageProblem()} Your changes are not being saved. You can go on editing; download
              the sheet to keep it.
            </span>
            {download()}
          </p>
        </Match>
      </Switch>
      <Show when={reloadReason() && !shelf.isOutdated()}>
        <p class="banner notice" role="alert">
          <span>{reloadReason()}</span>
          <ReloadButton />
          <IconButton icon="close" label="Dismiss" onClick={() => setReloadReason(undefined)} />
        </p>
      </Show>
    </>
  );
}
