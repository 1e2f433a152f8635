import { createEffect, on, Show } from 'solid-js';
import { Dynamic } from 'solid-js/web';
import { Banners } from './shell/Banners';
import { listenForKeys } from './shell/commands';
import { Crib } from './shell/Crib';
import { Gallery } from './library/Gallery';
import { Header } from './shell/Header';
import { acceptDropsAndPastes } from './import/incoming';
import { LibraryPanel } from './library/LibraryPanel';
import { MathPalette } from './shell/MathPalette';
import { createSession, SessionContext } from './session';
import { SummaryBar } from './shell/SummaryBar';
import { listenForUndo } from './shell/undo';
import type { DialogName } from './shell/view';
import { isWelcomeDue, Welcome } from './shell/Welcome';
import { start } from './sheet/startup';
import { TypeAhead } from './sheet/TypeAhead';
import { lazyPart, type Part } from './ui/lazy-part';
import { watchForMissingParts } from './ui/missing-parts';

const DIALOGS: Record<DialogName, Part> = {
  gallery: Gallery,
  import: lazyPart(() => import('./import/ImportDialog')),
  export: lazyPart(() => import('./export/ExportDialog')),
  title: lazyPart(() => import('./shell/TitleDialog')),
  history: lazyPart(() => import('./history/HistoryDialog')),
  trash: lazyPart(() => import('./library/TrashDialog')),
};

const SidePanel = lazyPart(() => import('./panel/SidePanel'));

export function App() {
  const isFirstVisit = isWelcomeDue();
  const session = createSession();
  const { workspace, view, editor } = session;
  createEffect(() => (document.title = [workspace.name(), 'Greenpad'].filter(Boolean).join(' – ')));
  watchForMissingParts();
  listenForKeys(session);
  listenForUndo(editor);
  acceptDropsAndPastes(session);
  createEffect(on(workspace.opening, view.uncoverSheet));
  start(workspace);

  return (
    <SessionContext.Provider value={session}>
      <Header />
      <Show when={view.isLibraryOpen()}>
        <LibraryPanel />
      </Show>
      <main>
        <SummaryBar />
        <Welcome isDue={isFirstVisit} />
        <Show when={view.hasMathPalette()}>
          <MathPalette />
        </Show>
        <div class="page" classList={{ 'gp-no-audit': !view.audit() }}>
          {editor.dom}
          <TypeAhead />
          <Crib />
          <Banners />
        </div>
      </main>
      <Show when={view.tab() !== 'closed'}>
        <SidePanel onMissing={() => view.showTab('closed')} />
      </Show>
      <Show when={view.dialog()}>
        {(name) => <Dynamic component={DIALOGS[name()]} onMissing={() => view.setDialog(undefined)} />}
      </Show>
    </SessionContext.Provider>
  );
}
