import type { EditorState } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { createContext, createEffect, createSignal, on, onCleanup, useContext } from 'solid-js';
import { revealLine } from '../editor/view/reveal';
import { type Calculator, createCalculator } from './workers/calculator';
import { createJob, type Job } from './workers/job';
import { createLinkedFile } from './sheet/linked-file';
import { downloadTable } from './export/outgoing';
import { createPrinter } from './export/printer';
import { createSheetEditor } from './sheet/sheet-editor';
import { createView, type View } from './shell/view';
import { createWorkspace, type Workspace } from './sheet/workspace';

/** All that the parts of the page share. */
export interface Session {
  readonly view: View;
  readonly workspace: Workspace;
  readonly calculator: Calculator;
  readonly editor: EditorView;
  /** The editor's state as of the last change to its text; missing until a sheet is open. */
  readonly edited: () => EditorState | undefined;
  /** The first line of the statement that the cursor is in. */
  readonly cursorLine: () => number;
  /** The sheet holds nothing but its settings. */
  readonly isBlank: () => boolean;
  readonly reveal: (line: number) => void;
  readonly printer: ReturnType<typeof createPrinter>;
  readonly linkedFile: ReturnType<typeof createLinkedFile>;
  /** An import, a backup or a restore. */
  readonly longJob: Job;
}

export function createSession(): Session {
  const view = createView();
  const workspace = createWorkspace();
  const calculator = createCalculator(workspace.files, view.units);
  const { editor, edited, cursorLine, isBlank } = createSheetEditor(
    workspace,
    calculator,
    view,
    (action, position) => {
      if (action === 'title') view.setDialog('title');
      else void downloadTable(session, position);
    },
  );
  const printer = createPrinter(workspace, calculator, view, () => editor.state.doc.lines);
  const reveal = (line: number) => revealLine(editor, line);
  const session: Session = {
    view,
    workspace,
    calculator,
    editor,
    edited,
    cursorLine,
    isBlank,
    reveal,
    printer,
    linkedFile: createLinkedFile(workspace),
    longJob: createJob(),
  };
  return session;
}

export const SessionContext = createContext<Session>();

export function useSession(): Session {
  const session = useContext(SessionContext);
  if (!session) throw new Error('This component must be rendered within the App.');
  return session;
}

/** Panels wait this long, so that a keystroke is painted first. */
const PANEL_DELAY_MS = 60;

/** An answer about the sheet that is fetched again whenever the sheet, or what `source` reads, changes. */
export function createAnswer<Source, Answer>(
  source: () => Source,
  fetch: (source: Source) => Promise<Answer | undefined>,
): () => Answer | undefined {
  const { calculator } = useSession();
  const [answer, setAnswer] = createSignal<Answer>();
  createEffect(
    on([calculator.summary, source], ([summary, current]) => {
      if (!summary) return setAnswer(undefined);
      let isWanted = true;
      const timer = setTimeout(async () => {
        const fresh = await fetch(current);
        if (isWanted && fresh !== undefined) setAnswer(() => fresh);
      }, PANEL_DELAY_MS);
      onCleanup(() => {
        isWanted = false;
        clearTimeout(timer);
      });
    }),
  );
  return answer;
}
