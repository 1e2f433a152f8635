// Pictures, and the plots of Prime.
import { findAll, type Xml } from '../../files/xml';
import type { Draft } from '../draft/draft';
import { Unreadable } from '../draft/terms';
import { startOf } from '../sniff';
import type { MathcadFile } from './container';
import type { Translator } from './expression';
import { factorsOf, phraseOf } from './results';
import { sketch } from './text';
import { INCOMPLETE } from './tree';

interface Trace {
  readonly formula: Xml;
  readonly unit: Xml | undefined;
}

function extensionOf(picture: Uint8Array): string | undefined {
  if (startOf(picture, 4) === '\x89PNG') return 'png';
  return startOf(picture, 2) === '\xff\xd8' ? 'jpg' : undefined;
}

export function writePicture({ children: [reference] }: Xml, file: MathcadFile, draft: Draft): void {
  const bytes = reference && file.item(reference);
  const extension = bytes && extensionOf(bytes);
  if (!extension) {
    draft.unread('a picture that is not PNG or JPEG', reference?.tag ?? 'picture');
    return;
  }
  // Named by content, so that two sheets imported into one folder do not clash.
  const hash = bytes.reduce((sum, byte) => (Math.imul(sum, 31) + byte) >>> 0, 7);
  const name = `picture-${hash.toString(36)}.${extension}`;
  draft.attachments.set(name, bytes);
  draft.statement(`![](${name})`);
}

function tracesOn(plot: Xml, axis: string): Trace[] {
  const equations = findAll(plot, axis).flatMap((each) => findAll(each, 'plotEquation'));
  return equations.flatMap(({ children }) => {
    const [formula, unit] = children.map((math) => math.children[0]);
    return formula && formula.tag !== 'placeholder' ? { formula, unit } : [];
  });
}

/** A trace as a `plot` statement names it. One that needs a block is defined first. */
function traceText({ formula, unit }: Trace, translator: Translator, draft: Draft): string {
  const { scope } = translator;
  const factors = unit && factorsOf(unit, scope);
  const display = factors?.length ? ` -> ${phraseOf(factors, scope)}` : '';
  const { text } = translator.tabulated(formula);
  for (const line of scope.takePreliminaries()) draft.statement(line);
  if (!text.includes('{')) return text + display;
  const name = scope.names.helper(`curve.${++scope.curveCount}`);
  draft.statement(`${name} := ${text}`);
  return name + display;
}

export function writePlot(plot: Xml, translator: Translator, draft: Draft): void {
  const xs = tracesOn(plot, 'xAxis');
  const curvesByAxis = new Map<string, string[]>();
  tracesOn(plot, 'yAxis').forEach((y, i) => {
    try {
      const x = xs[i] ?? xs.at(-1);
      if (!x) throw new Unreadable(INCOMPLETE);
      const axis = traceText(x, translator, draft);
      curvesByAxis.set(axis, [...(curvesByAxis.get(axis) ?? []), traceText(y, translator, draft)]);
    } catch (thrown) {
      if (!(thrown instanceof Unreadable)) throw thrown;
      draft.unread('a curve that cannot be translated', sketch(y.formula));
    }
  });
  for (const [axis, curves] of curvesByAxis) draft.statement(`plot ${curves.join(', ')} vs ${axis}`);
}
