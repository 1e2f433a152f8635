import { StateEffect, StateField } from '@codemirror/state';
import { Decoration, EditorView } from '@codemirror/view';
import { widgetsIn } from './statement-widget';

/** The lines that the current one uses, and those that use it. */
export interface Traced {
  readonly uses: readonly number[];
  readonly usedBy: readonly number[];
}

export const setTraced = StateEffect.define<Traced | undefined>();

const tracedField = StateField.define<Traced | undefined>({
  create: () => undefined,
  update: (traced, { effects }) =>
    effects.reduce((last, effect) => (effect.is(setTraced) ? effect.value : last), traced),
});

const KINDS = [
  ['uses', 'gp-trace-uses'],
  ['usedBy', 'gp-trace-used-by'],
] as const;

const onSourceLines = EditorView.decorations.compute([tracedField, 'doc'], (state) => {
  const marks = KINDS.flatMap(([kind, name]) =>
    (state.field(tracedField)?.[kind] ?? [])
      .filter((line) => line <= state.doc.lines)
      .map((line) => Decoration.line({ class: name }).range(state.doc.line(line).from)),
  );
  return Decoration.set(marks, true);
});

const onWidgets = EditorView.updateListener.of(({ view, state, startState }) => {
  const traced = state.field(tracedField);
  if (!traced && !startState.field(tracedField)) return;
  for (const { widget, element } of widgetsIn(view)) {
    const line = widget.role === 'typeset' ? state.doc.lineAt(view.posAtDOM(element)).number : 0;
    for (const [kind, name] of KINDS) element.classList.toggle(name, traced?.[kind].includes(line) ?? false);
  }
});

export const traceMarks = [tracedField, onSourceLines, onWidgets];
