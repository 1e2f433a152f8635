// A file names its attachments; the library also gives each an id.
import type { SheetDocument } from '../../files/resolver';
import { newId } from '../../storage/database';
import type { Attachment } from '../../storage/library';

export function filesOf(attachments: readonly Attachment[]): Map<string, Uint8Array> {
  return new Map(attachments.map(({ name, bytes }) => [name, bytes]));
}

export function attachmentsOf(files: SheetDocument['attachments'] = new Map()): Attachment[] {
  return [...files].map(([name, bytes]) => ({ name, bytes, id: newId() }));
}
