import { createSignal } from 'solid-js';
import { IMPORT_FORMATS } from '../../import/registry';
import { Dialog } from '../ui/Dialog';
import { chooseFiles } from '../ui/disk';
import { importFile, receiveFiles } from './incoming';
import { useSession } from '../session';

/** It outlasts the dialog, so that an import which fails can be tried again. */
const [text, setText] = createSignal('');

export default function ImportDialog() {
  const session = useSession();
  const close = () => session.view.setDialog(undefined);
  const fromFile = async () => {
    const files = await chooseFiles(IMPORT_FORMATS.flatMap(({ extensions }) => extensions).join());
    if (files.length) close();
    await receiveFiles(session, files);
  };
  const fromText = () => {
    close();
    void session.workspace.whileOpening(async () => {
      if (await importFile(session, 'Pasted calculation.md', new TextEncoder().encode(text()))) setText('');
    });
  };
  return (
    <Dialog title="Import text" onClose={close}>
      <label class="stacked">
        Paste a calculation in Markdown with LaTeX, in LaTeX, or in plain text. It becomes a draft sheet, with
        the original beside it.
        <textarea
          rows="14"
          value={text()}
          spellcheck={false}
          onInput={({ currentTarget }) => setText(currentTarget.value)}
        />
      </label>
      <div class="buttons">
        <button type="button" onClick={() => void fromFile()}>
          Choose a file
        </button>
        <button type="button" class="primary" disabled={!text().trim()} onClick={fromText}>
          Import
        </button>
      </div>
    </Dialog>
  );
}
