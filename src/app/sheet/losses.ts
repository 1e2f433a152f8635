// Notices of work that could not be stored where it belongs.
import type { SheetEntry } from '../../storage/database';
import type { Unsaved } from '../../storage/library';
import { saveSheet } from '../ui/disk';
import { notify } from '../ui/notices';
import { filesOf } from './content';

/** The sheet is no longer on screen, so its last copy is offered here. */
export function tellOfLoss({ name, text, attachments }: Unsaved): void {
  const run = () => saveSheet(name, { text, attachments: filesOf(attachments) });
  notify({
    text: `“${name}” could not be stored.`,
    isError: true,
    isLoss: true,
    action: { label: 'Download it', run },
  });
}

export function tellOfConflict({ name }: SheetEntry): void {
  notify({
    text: `This sheet was also changed in another tab. Both are kept: yours is now “${name}”.`,
    isError: true,
    isLoss: true,
  });
}
