import { For } from 'solid-js';
import { sizeText } from '../../files/limits';
import type { Attachment } from '../../storage/library';
import { ATTACHMENT_TYPES, attachFiles } from './attachments';
import { chooseFiles, download } from '../ui/disk';
import { IconButton } from '../ui/Icon';
import { notify } from '../ui/notices';
import { useSession } from '../session';

export function AttachmentList() {
  const { workspace, editor } = useSession();
  const attach = async () => attachFiles(workspace, editor, await chooseFiles(ATTACHMENT_TYPES));
  const remove = ({ name, bytes }: Attachment) => {
    const sheet = workspace.opening();
    workspace.attach(name, undefined);
    const run = () => workspace.opening() === sheet && workspace.attach(name, bytes);
    notify({ isAboutSheet: true, text: `Removed ${name}.`, action: { label: 'Undo', run } });
  };
  return (
    <>
      <div class="library-heading">
        <h2>Attached to this sheet</h2>
        <IconButton icon="plus" label="Attach a CSV table or an image" onClick={() => void attach()} />
      </div>
      <ul aria-label="Attachments">
        <For
          each={workspace.attachments()}
          fallback={<li class="hint">Drop a CSV table or an image on the page.</li>}
        >
          {(attachment) => (
            <li>
              <button
                type="button"
                class="entry"
                title="Download"
                onClick={() => download(attachment.name, attachment.bytes)}
              >
                {attachment.name}
                <small>{sizeText(attachment.bytes.length)}</small>
              </button>
              <span class="actions">
                <IconButton
                  icon="trash"
                  label={`Remove ${attachment.name}`}
                  onClick={() => remove(attachment)}
                />
              </span>
            </li>
          )}
        </For>
      </ul>
    </>
  );
}
