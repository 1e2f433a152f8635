// The names that each `include` brings in. Only the worker knows them, and a rewrite cannot wait for it.
import { StateEffect, StateField } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { ask } from '../../state/host';
import { outlineIn } from '../../state/outline-field';
import { recompute, wasAnswered } from '../../state/results';
import { type Included, isInclude } from './names';

const learnt = StateEffect.define<Included>();

export const includedField = StateField.define<Included>({
  create: () => new Map(),
  update(included, { effects }) {
    if (effects.some((effect) => effect.is(recompute))) return new Map();
    return effects.find((effect) => effect.is(learnt))?.value ?? included;
  },
});

async function learn(editor: EditorView): Promise<void> {
  const known = editor.state.field(includedField);
  const included = await ask(editor, 'includedNames');
  if (included && editor.state.field(includedField) === known)
    editor.dispatch({ effects: learnt.of(included) });
}

const keepUp = EditorView.updateListener.of((update) => {
  if (!wasAnswered(update)) return;
  const known = update.state.field(includedField);
  if (outlineIn(update.state).blocks.some((block) => isInclude(block) && !known.has(block.text)))
    void learn(update.view);
});

export const includedNames = [includedField, keepUp];
