import { createEffect, createSignal, on } from 'solid-js';
import { entryNamed, IncludeFinder } from '../../catalog/includes';
import type { Attachment } from '../../storage/library';
import type { Shelf } from '../library/shelf';

/** The library's sheets that the open one includes, directly or not, with their attachments. It follows their edits. */
export function createIncludes(
  shelf: Shelf,
  names: () => readonly string[],
  own: () => readonly Attachment[],
): () => ReadonlyMap<string, Uint8Array> {
  const [included, setIncluded] = createSignal<ReadonlyMap<string, Uint8Array>>(new Map());
  let [shown, runs] = ['', 0];

  async function gather(): Promise<void> {
    const run = ++runs;
    const files = new Map(own().map(({ name, bytes }) => [name, bytes]));
    const found = new Map<string, Uint8Array>();
    const stamps: string[] = [];
    const wanted = new Set(names());
    for (const name of wanted) {
      const entry = files.has(name) ? undefined : entryNamed(name, shelf.entries());
      const sheet = entry && (await shelf.library.read(entry.id));
      const differs = ({ name, bytes }: Attachment) =>
        files.has(name) && files.get(name)!.join() !== bytes.join();
      // Its table must never be mistaken for another of the same name.
      if (!sheet || sheet.attachments.some((each) => sheet.text.includes(`"${each.name}"`) && differs(each)))
        continue;
      for (const each of [{ name, bytes: new TextEncoder().encode(sheet.text) }, ...sheet.attachments]) {
        if (!files.has(each.name)) found.set(each.name, files.set(each.name, each.bytes).get(each.name)!);
      }
      stamps.push(`${name} ${sheet.id} ${sheet.stamp.writer} ${sheet.stamp.count}`);
      for (const further of new IncludeFinder().namesIn(sheet.text)) wanted.add(further);
    }
    if (run === runs && stamps.join() !== shown) setIncluded(found);
    if (run === runs) shown = stamps.join();
  }

  // A sheet that cannot be read is reported, as missing, on the line that includes it.
  createEffect(on([names, own, shelf.entries], () => void gather().catch(() => {})));
  return included;
}
