import { createEffect, createSignal } from 'solid-js';
import type { Mode } from '../../editor/state/mode';
import type { UnitSystem } from '../../units/choose';
import { recall, remember } from './preferences';

export const TABS = ['Outline', 'Inputs', 'What if', 'Trace', 'Review', 'Help'] as const;
export type Tab = (typeof TABS)[number];

export type DialogName = 'gallery' | 'import' | 'export' | 'title' | 'history' | 'trash';

/** From these window widths on, the list of sheets, and then both it and the side panel, fit beside the page. */
const ROOM_FOR_LIBRARY = 1300;
const ROOM_FOR_BOTH = 1400;
/** Up to this width, the list of sheets covers the page. */
const PHONE = 700;

/** A choice that outlasts the page. */
function preference<Value extends string>(
  key: string,
  values: readonly [Value, ...Value[]],
  initial: Value = values[0],
) {
  const [value, set] = createSignal(values.find((each) => each === recall(key)) ?? initial);
  function choose(chosen: Value): void {
    set(() => chosen);
    remember(key, chosen);
  }
  return [value, choose] as const;
}

/** How the page is arranged. None of it is part of a sheet. */
export function createView() {
  const [mode, setMode] = preference<Mode>('mode', ['typeset', 'source']);
  const [library, setLibrary] = preference(
    'library',
    ['closed', 'open'],
    innerWidth >= ROOM_FOR_LIBRARY ? 'open' : 'closed',
  );
  const [tab, setTab] = preference<Tab | 'closed'>('panel', ['closed', ...TABS]);
  const [audit, setAudit] = preference('audit', ['shown', 'hidden']);
  const [mathPalette, setMathPalette] = preference('math-palette', ['shown', 'hidden']);
  const [theme, setTheme] = preference('theme', ['system', 'light', 'dark']);
  const [units, setUnits] = createSignal<UnitSystem>();
  const [dialog, setDialog] = createSignal<DialogName>();
  const darkness = matchMedia('(prefers-color-scheme: dark)');
  const [prefersDark, setPrefersDark] = createSignal(darkness.matches);
  darkness.onchange = ({ matches }) => setPrefersDark(matches);
  const isDark = () => (theme() === 'system' ? prefersDark() : theme() === 'dark');
  createEffect(() => document.documentElement.classList.toggle('dark', isDark()));
  const makeRoom = () => {
    if (innerWidth < ROOM_FOR_BOTH && tab() !== 'closed') setLibrary('closed');
  };
  addEventListener('resize', makeRoom);
  makeRoom();
  let lastTab: Tab = 'Outline';

  function showTab(chosen: Tab | 'closed'): void {
    if (chosen !== 'closed') lastTab = chosen;
    setTab(chosen);
    makeRoom();
  }

  return {
    mode,
    setMode,
    tab,
    showTab,
    togglePanel: () => showTab(tab() === 'closed' ? lastTab : 'closed'),
    isLibraryOpen: () => library() === 'open',
    toggleLibrary(): void {
      setLibrary(library() === 'open' ? 'closed' : 'open');
      if (library() === 'open' && innerWidth < ROOM_FOR_BOTH) setTab('closed');
    },
    hasMathPalette: () => mathPalette() === 'shown',
    toggleMathPalette: () => setMathPalette(mathPalette() === 'shown' ? 'hidden' : 'shown'),
    uncoverSheet(): void {
      if (innerWidth <= PHONE) setLibrary('closed');
    },
    audit: () => audit() === 'shown',
    showAudit: (isShown: boolean) => setAudit(isShown ? 'shown' : 'hidden'),
    toggleTheme(): void {
      const opposite = isDark() ? 'light' : 'dark';
      setTheme(isDark() === prefersDark() ? opposite : 'system');
    },
    units,
    setUnits,
    dialog,
    setDialog,
  };
}

export type View = ReturnType<typeof createView>;
