import { Facet } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import type { Questions } from '../../analysis/assist/questions';
import type { StatementView } from '../../typeset/view';
import { outlineIn } from './outline-field';

type Arguments<Name extends keyof Questions> =
  Parameters<Questions[Name]> extends [unknown, ...infer Rest] ? Rest : never;

/** Puts a question to the sheet that `text` makes. Gives nothing if the computation was cut short. */
export type Ask = <Name extends keyof Questions>(
  text: string,
  name: Name,
  ...args: Arguments<Name>
) => Promise<ReturnType<Questions[Name]> | undefined>;

/** What the editor needs from outside. */
export interface Host {
  /** The views of the statements at these indices of the outline; nothing if the computation was cut short. */
  views(text: string, indices: readonly number[]): Promise<StatementView[] | undefined>;
  ask: Ask;
  imageUrl(file: string): string | undefined;
  /** Does what a statement's button stands for. */
  act(action: 'title' | 'csv', position: number): void;
  /** Tells the user why a command did nothing, or what it did, or offers one. */
  tell(message: string, action?: { label: string; run(): void }): void;
}

export const host = Facet.define<Host, Host>({ combine: (hosts) => hosts[0]! });

/** Asks about the editor's text. Gives nothing if that has changed by the time of the answer. */
export async function ask<Name extends keyof Questions>(
  editor: EditorView,
  name: Name,
  ...args: Arguments<Name>
) {
  const { state } = editor;
  const answer = await state.facet(host).ask(outlineIn(state).text, name, ...args);
  return editor.state.doc === state.doc ? answer : undefined;
}
