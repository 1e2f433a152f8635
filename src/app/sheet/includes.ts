import { createEffect, createSignal, on } from 'solid-js';
import { entryNamed, IncludeFinder } from '../../catalog/includes';
import type { Attachment, SheetContent } from '../../storage/library';
import type { Shelf } from '../library/shelf';

type Files = ReadonlyMap<string, Uint8Array>;

/** Whether a sheet reads an attachment whose name other bytes have taken, so that one would be mistaken for the other. */
function clashesWith(files: Files, { text, attachments }: SheetContent): boolean {
  return attachments.some(({ name, bytes }) => {
    const other = files.get(name);
    return other !== undefined && text.includes(`"${name}"`) && other.join() !== bytes.join();
  });
}

/** The files that including `names` adds to a sheet's `own`, and a `signature` that changes when they do. */
async function gather(shelf: Shelf, names: readonly string[], own: readonly Attachment[]) {
  const files = new Map(own.map(({ name, bytes }) => [name, bytes]));
  const added = new Map<string, Uint8Array>();
  const stamps: string[] = [];
  const wanted = new Set(names);
  for (const name of wanted) {
    if (files.has(name)) continue;
    const entry = entryNamed(name, shelf.entries());
    const sheet = entry && (await shelf.library.read(entry.id));
    if (!sheet || clashesWith(files, sheet)) continue;
    for (const file of [{ name, bytes: new TextEncoder().encode(sheet.text) }, ...sheet.attachments]) {
      if (files.has(file.name)) continue;
      files.set(file.name, file.bytes);
      added.set(file.name, file.bytes);
    }
    stamps.push(`${name} ${sheet.id} ${sheet.stamp.writer} ${sheet.stamp.count}`);
    for (const further of new IncludeFinder().namesIn(sheet.text)) wanted.add(further);
  }
  return { added, signature: stamps.join() };
}

/** The library's sheets that the open one includes, directly or not, with their attachments. It follows their edits. */
export function createIncludes(
  shelf: Shelf,
  names: () => readonly string[],
  own: () => readonly Attachment[],
): () => Files {
  const [included, setIncluded] = createSignal<Files>(new Map());
  let shownSignature = '';
  let latestRun = 0;

  async function refresh(): Promise<void> {
    const run = ++latestRun;
    const { added, signature } = await gather(shelf, names(), own());
    if (run !== latestRun || signature === shownSignature) return;
    shownSignature = signature;
    setIncluded(added);
  }

  // A sheet that cannot be read is reported, as missing, on the line that includes it.
  createEffect(on([names, own, shelf.entries], () => void refresh().catch(() => {})));
  return included;
}
