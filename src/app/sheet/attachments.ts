import type { EditorView } from '@codemirror/view';
import { insertStatements, unusedName } from '../../editor/input/insert';
import { decodeText } from '../../files/decode';
import { imageType } from '../../files/image-type';
import { canonicalName } from '../../language/names';
import { quote } from '../../language/lexer';
import type { Attachment } from '../../storage/library';
import { dataUrl } from '../../base/base64';
import { findUnit } from '../../units/catalogue';
import { withBytesOf } from '../ui/disk';
import { notify } from '../ui/notices';
import type { Workspace } from './workspace';

export const ATTACHMENT_TYPES = '.csv,.tsv,.txt,image/*';

export function isAttachable({ name, type }: File): boolean {
  return /\.(csv|tsv|png|jpe?g|gif|webp|bmp|svg)$/i.test(name) || type.startsWith('image/');
}

export function freeName(name: string, attachments: readonly Attachment[]): string {
  let free = name;
  for (let number = 2; attachments.some((other) => other.name === free); number++)
    free = name.replace(/(\.[^.]*)?$/, `-${number}$1`);
  return free;
}

function tableName(file: string): string {
  const [word = 'data'] = /\p{L}[\p{L}\d]*/u.exec(file.replace(/\.[^.]*$/, '').toLowerCase()) ?? [];
  return findUnit(word) || /^(and|or|not)$/.test(word) ? `${word}_table` : canonicalName(word);
}

/**
 * Stores images and tables with the sheet, and adds a statement for each that the sheet does not name yet.
 * A table replaces one of the same name; an image never replaces another, as pasted ones all share a name.
 */
export async function attachFiles(
  workspace: Workspace,
  editor: EditorView,
  files: readonly File[],
  position?: number,
): Promise<void> {
  for (const file of files) {
    await withBytesOf(file, async (bytes) => {
      const isImage = imageType(bytes) !== undefined;
      if (!isImage) (await import('../../files/csv')).parseCsv(decodeText(bytes));
      const name = isImage ? freeName(file.name, workspace.attachments()) : file.name;
      if (workspace.attachments().some((other) => other.name === name))
        notify({ isAboutSheet: true, text: `${name} was replaced.` });
      workspace.attach(name, bytes);
      if (workspace.text().includes(isImage ? `](${name})` : quote(name))) return;
      const statement = isImage
        ? `![](${name})`
        : `table ${unusedName(editor, tableName(name))} from ${quote(name)}`;
      insertStatements(editor, statement, position && Math.min(position, editor.state.doc.length));
    });
  }
}

const urls = new WeakMap<Uint8Array, string>();

export function imageUrl(bytes: Uint8Array): string | undefined {
  const known = urls.get(bytes);
  if (known) return known;
  const type = imageType(bytes);
  if (!type) return undefined;
  // A blob has this page's origin, so an SVG in one could run scripts here if it were opened in a tab.
  const url =
    type === 'image/svg+xml'
      ? dataUrl({ type, bytes })
      : URL.createObjectURL(new Blob([bytes as BlobPart], { type }));
  urls.set(bytes, url);
  return url;
}
