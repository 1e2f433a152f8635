// What the editor says without being asked: a name's meaning under the pointer, and a call's parameters.
import { StateEffect, StateField } from '@codemirror/state';
import { type EditorView, showTooltip, type Tooltip, ViewPlugin, type ViewUpdate } from '@codemirror/view';
import type { Signature } from '../../analysis/assist/signature';
import { element } from '../view/element';
import { ask } from '../state/host';
import { openField } from '../state/mode';
import { blockAt } from '../state/outline-field';
import { namePositionAt } from '../input/pointer';

const HOVER_MS = 350;

/** CodeMirror's own hover cannot see into widgets, which is where most names are. */
class Hover {
  private timer: number | undefined;
  private card: HTMLElement | undefined;

  constructor(private readonly editor: EditorView) {}

  schedule(event: MouseEvent): void {
    this.destroy();
    if (event.buttons) return;
    const timer = window.setTimeout(() => {
      const position = (event.target as Element).isConnected ? namePositionAt(this.editor, event) : undefined;
      if (position !== undefined) void this.show(position, event.clientX, event.clientY + 16, timer);
    }, HOVER_MS);
    this.timer = timer;
  }

  async show(position: number, left: number, top: number, timer = this.timer): Promise<void> {
    const found = await ask(this.editor, 'describeName', position);
    if (!found || timer !== this.timer) return;
    const { name, value, description, line } = found;
    const note = [description, line && `Line ${line}`].filter(Boolean).join(' · ');
    this.card?.remove();
    this.card = element(
      'div',
      { class: 'gp-hover', role: 'tooltip', 'aria-live': 'polite' },
      element('code', {}, value ? `${name} = ${value}` : name),
      element('small', {}, note),
    );
    document.body.append(this.card);
    this.card.style.left = `${Math.min(left, innerWidth - this.card.offsetWidth - 8)}px`;
    this.card.style.top = `${top + this.card.offsetHeight < innerHeight ? top : top - this.card.offsetHeight - 32}px`;
  }

  destroy(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.card?.remove();
  }
}

const hover = ViewPlugin.fromClass(Hover, {
  eventObservers: {
    mousemove(event) {
      this.schedule(event);
    },
    ...Object.fromEntries(
      ['mouseleave', 'mousedown', 'keydown', 'scroll'].map((type) => [
        type,
        function (this: Hover) {
          this.destroy();
        },
      ]),
    ),
  },
});

export function describeAtCursor(editor: EditorView): boolean {
  const { head } = editor.state.selection.main;
  const place = editor.coordsAtPos(head);
  if (place) void editor.plugin(hover)?.show(head, place.left, place.bottom + 4);
  return true;
}

const setSignature = StateEffect.define<Tooltip | null>();

const signatureField = StateField.define<Tooltip | null>({
  create: () => null,
  update(tooltip, { effects, changes }) {
    const set = effects.findLast((effect) => effect.is(setSignature));
    if (set) return set.value;
    if (!tooltip || changes.empty) return tooltip;
    return { ...tooltip, pos: changes.mapPos(tooltip.pos) };
  },
  provide: (field) => showTooltip.from(field),
});

function signatureTooltip(pos: number, { name, parameters, active, help }: Signature): Tooltip {
  const list = parameters.flatMap((parameter, i) => [
    i ? ', ' : '',
    i === active ? element('b', {}, parameter) : parameter,
  ]);
  const dom = element(
    'div',
    { class: 'gp-signature' },
    element('code', {}, `${name}(`, ...list, ')'),
    element('small', {}, help.replaceAll('`', '')),
  );
  return { pos, above: true, create: () => ({ dom }) };
}

/** It comes up while typing in a call, and goes when the cursor leaves the call. */
const signatureHelp = ViewPlugin.define((editor) => ({
  update({ docChanged, selectionSet, state, startState }: ViewUpdate) {
    const isShown = state.field(signatureField) !== null;
    const hasMoved = selectionSet || state.field(openField) !== startState.field(openField);
    if (!docChanged && !(isShown && hasMoved)) return;
    const { head } = state.selection.main;
    const { block, from } = blockAt(state, head);
    const mayBeInCall =
      state.field(openField).length > 0 &&
      /^(math|check)$/.test(block.kind) &&
      /\p{L}\d?\(/u.test(block.text.slice(0, head - from));
    if (!mayBeInCall && !isShown) return;
    queueMicrotask(async () => {
      const signature = mayBeInCall ? await ask(editor, 'signatureAt', head) : undefined;
      if (editor.state.selection.main.head === head && editor.state.doc === state.doc)
        editor.dispatch({
          effects: setSignature.of(
            signature ? signatureTooltip(editor.state.doc.lineAt(head).from, signature) : null,
          ),
        });
    });
  },
}));

export const hints = [hover, signatureField, signatureHelp];
