import { startCompletion } from '@codemirror/autocomplete';
import type { Rect } from '@codemirror/view';
import { EDITOR_COMMANDS } from '../../editor/input/commands';
import { ALL_ENTRIES, type Entry } from '../../editor/palette/entries';
import { insertEntry } from '../../editor/palette/insert-entry';
import { pick } from '../../editor/assist/picker';
import { ATTACHMENT_TYPES, attachFiles } from '../sheet/attachments';
import { backUp, restore } from '../library/backups';
import { saveAsTemplate } from '../library/new-sheets';
import { chooseFiles, saveFile } from '../ui/disk';
import { openFromDisk } from '../import/incoming';
import { copyLatex, copyLink, downloadChecks, downloadTable } from '../export/outgoing';
import type { Session } from '../session';
import { TABS } from './view';

export interface AppCommand {
  readonly label: string;
  /** In CodeMirror's notation. */
  readonly key?: string | undefined;
  /** How to type what it inserts, and other words to find it by. */
  readonly typed?: string;
  readonly words?: string;
  run(): unknown;
}

const IS_MAC = /Mac|iPad/.test(navigator.platform);

export function keyLabel(key: string): string {
  return key
    .replace(/^Alt(?=-\w$)/, IS_MAC ? 'Ctrl' : 'Alt')
    .replace('Mod', IS_MAC ? '⌘' : 'Ctrl')
    .replace('ArrowUp', '↑')
    .replace('ArrowDown', '↓')
    .replace(/-(.)$/, (_, last: string) => `-${last.toUpperCase()}`)
    .replaceAll('-', '+');
}

function insertions({ editor, workspace }: Session): AppCommand[] {
  const attach = (accept: string) => async () => attachFiles(workspace, editor, await chooseFiles(accept));
  const inserting = (entry: Entry) => ({ ...entry, run: () => insertEntry(editor, entry) });
  return [
    ...ALL_ENTRIES.filter(({ kind }) => kind === 'statement').map(inserting),
    { label: 'Image', run: attach('image/*') },
    { label: 'Table from a CSV file', run: attach(ATTACHMENT_TYPES) },
    ...ALL_ENTRIES.filter(({ kind }) => kind !== 'statement').map(inserting),
  ];
}

async function offer(title: string, commands: readonly AppCommand[], anchor?: Rect): Promise<void> {
  const items = commands.map((command) => ({
    ...command,
    detail: command.key ? keyLabel(command.key) : command.typed,
  }));
  await (await pick({ title, items, anchor }))?.run();
}

export function showInsertMenu(session: Session, anchor?: Rect): Promise<void> {
  return offer('Insert', insertions(session), anchor);
}

/** These work wherever the focus is. */
function pageCommands(session: Session): AppCommand[] {
  const { view, workspace, editor, linkedFile } = session;
  const showTab = (tab: (typeof TABS)[number]) => {
    view.showTab(tab);
    document.querySelector<HTMLElement>('.panel [aria-selected="true"]')?.focus();
  };
  return [
    { label: 'Insert…', key: 'Alt-i', run: () => showInsertMenu(session) },
    ...TABS.map((tab, i) => ({ label: `Show ${tab}`, key: `Alt-${i + 1}`, run: () => showTab(tab) })),
    { label: 'Go to the sheet', key: 'Alt-0', run: () => editor.focus() },
    { label: 'Show or hide the side panel', run: view.togglePanel },
    { label: 'Show or hide the math palette', run: view.toggleMathPalette },
    { label: 'Show or hide the list of sheets', run: view.toggleLibrary },
    {
      label: 'Switch between typeset and source',
      key: 'Mod-e',
      run: () => view.setMode(view.mode() === 'source' ? 'typeset' : 'source'),
    },
    { label: 'Units: as written', run: () => view.setUnits(undefined) },
    { label: 'Units: US', run: () => view.setUnits('US') },
    { label: 'Units: SI', run: () => view.setUnits('SI') },
    { label: 'Show or hide audit marks', run: () => view.showAudit(!view.audit()) },
    { label: 'Switch between light and dark', run: view.toggleTheme },
    { label: 'New sheet', run: () => view.setDialog('gallery') },
    { label: 'Open file', key: 'Mod-o', run: () => openFromDisk(session) },
    { label: 'Import text', run: () => view.setDialog('import') },
    { label: 'Save file', key: 'Mod-s', run: () => saveFile(workspace) },
    { label: 'Save as template', run: () => saveAsTemplate(workspace) },
    { label: 'History and revisions', run: () => view.setDialog('history') },
    { label: 'Trash', run: () => view.setDialog('trash') },
    { label: 'Back up the library', run: () => backUp(session) },
    { label: 'Restore a backup', run: () => restore(session) },
    ...(linkedFile.isOffered
      ? [
          { label: 'Link this sheet to a file on disk', run: linkedFile.link },
          { label: 'Open a file and keep it linked', run: linkedFile.openLinked },
        ]
      : []),
    { label: 'Title block and settings', run: () => view.setDialog('title') },
    { label: 'Export report', run: () => view.setDialog('export') },
    { label: 'Print', key: 'Mod-p', run: () => session.printer.print() },
    { label: 'Copy this line as LaTeX', run: () => copyLatex(session) },
    { label: 'Download this table as CSV', run: () => downloadTable(session) },
    { label: 'Download the checks as CSV', run: () => downloadChecks(session) },
    { label: 'Copy a link to this sheet', run: () => copyLink(session) },
    { label: 'Commands', key: 'Mod-k', run: () => showPalette(session) },
  ];
}

export function allCommands(session: Session): AppCommand[] {
  const { editor } = session;
  const ofEditor = [
    ...EDITOR_COMMANDS,
    { label: 'Complete this name', key: 'Ctrl-Space', run: startCompletion },
  ];
  return [
    ...ofEditor.map((command) => ({
      ...command,
      run() {
        editor.focus();
        return command.run(editor);
      },
    })),
    ...pageCommands(session),
    ...insertions(session).map((command) => ({
      ...command,
      label: `Insert ${command.label.replace(/^.(?!.* [Α-Ω]$)/, (first) => first.toLowerCase())}`,
    })),
  ];
}

export function showPalette(session: Session): Promise<void> {
  return offer('Command', allCommands(session));
}

export function listenForKeys(session: Session): void {
  const commands = pageCommands(session);
  const onKey = (event: KeyboardEvent) => {
    const { ctrlKey, metaKey, altKey, shiftKey, key } = event;
    // On a Mac, Option with a key types a character, so Control stands in for it.
    const isAlt = IS_MAC ? ctrlKey : altKey;
    const isMod = IS_MAC ? metaKey : ctrlKey;
    const pressed = `${isMod ? 'Mod-' : ''}${isAlt ? 'Alt-' : ''}${shiftKey ? 'Shift-' : ''}${key?.toLowerCase()}`;
    const command = commands.find((each) => each.key === pressed.replace('Mod-Shift-p', 'Mod-k'));
    if (!command || document.querySelector('dialog[open]')) return;
    event.preventDefault();
    event.stopPropagation();
    void command.run();
  };
  addEventListener('keydown', onKey, { capture: true });
}
