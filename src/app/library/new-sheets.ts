// Starting a sheet from nothing or from a template, and making templates.
import { BLANK_SHEET } from '../../catalog/starters';
import type { SheetEntry } from '../../storage/database';
import { titleOf } from '../../storage/names';
import type { Workspace } from '../sheet/workspace';
import { attempt, notify } from '../ui/notices';

/** By name, so that each keeps its place. */
export function templatesOf(workspace: Workspace): SheetEntry[] {
  return workspace.shelf
    .entries()
    .filter(({ isTemplate }) => isTemplate)
    .sort((a, b) => a.name.localeCompare(b.name));
}

export function startBlankSheet(workspace: Workspace): void {
  workspace.add({ name: 'Untitled', text: BLANK_SHEET, isNew: true, isCopy: true });
}

export function startFromTemplate(workspace: Workspace, { id }: SheetEntry): Promise<void> {
  const start = async (isWanted: () => boolean) => {
    await workspace.flush();
    const template = await workspace.shelf.library.read(id);
    if (!template) throw new Error('it is no longer in the library');
    if (!isWanted()) return;
    const { text } = template;
    const attachments = new Map(template.attachments.map(({ name, bytes }) => [name, bytes]));
    workspace.add({ name: titleOf(text) ?? 'Untitled', text, attachments, isNew: true, isCopy: true });
  };
  return attempt('The template could not be opened', () => workspace.whileOpening(start));
}

export function saveAsTemplate(workspace: Workspace): Promise<void> {
  return attempt('The template could not be saved', async () => {
    const content = { text: workspace.text(), attachments: workspace.attachments() };
    const { name } = await workspace.shelf.library.createTemplate(`${workspace.name()} template`, content);
    notify({ text: `Saved “${name}”. New sheets can start from it.` });
  });
}
