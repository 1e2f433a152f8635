import { createEffect, createSignal, on } from 'solid-js';
import type { SheetEntry } from '../../storage/database';
import type { Attachment } from '../../storage/library';
import type { Shelf } from '../library/shelf';

const INCLUDE = /^[^\S\n]*include[^\S\n]+["“]([^"“”\n]+)["”]/gm;

export function includedNames(text: string): string[] {
  return text.includes('include') ? [...text.matchAll(INCLUDE)].map((match) => match[1]!) : [];
}

/** A name that fits two sheets fits none, since to pick one would be a guess. */
function entryNamed(file: string, entries: readonly SheetEntry[]): SheetEntry | undefined {
  const wanted = file.replace(/\.calc$/i, '').toLowerCase();
  const byName = entries.filter(({ name }) => name.toLowerCase() === wanted);
  const found = byName.length
    ? byName
    : entries.filter(({ firstName }) => firstName.toLowerCase() === wanted);
  return found.length === 1 ? found[0] : undefined;
}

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
      for (const further of includedNames(sheet.text)) wanted.add(further);
    }
    if (run === runs && stamps.join() !== shown) setIncluded(found);
    if (run === runs) shown = stamps.join();
  }

  // A sheet that cannot be read is reported, as missing, on the line that includes it.
  createEffect(on([names, own, shelf.entries], () => void gather().catch(() => {})));
  return included;
}
