import { createMemo, createSignal, Index, type JSX, Show } from 'solid-js';
import type { Box } from '../../import/draft/origin';
import { Drawing } from './Drawing';
import { type Place, placeAt, type Stack } from './layout';
import type { ViewedPdf } from './viewed-pdf';

const LABELS = {
  agrees: '',
  carried: 'carried',
  'on-trust': 'on trust',
  unread: 'not read',
  unsure: 'unsure',
  differs: 'differs',
};

export type MarkKind = keyof typeof LABELS;

interface Props {
  pdf: ViewedPdf;
  number: number;
  stack: Stack;
  places: readonly Place[];
  /** By line. */
  marks: ReadonlyMap<number, MarkKind>;
  current: Place | undefined;
  onChoose(line: number): void;
}

function styleOf({ left, top, width, height }: Box, scale = 1): JSX.CSSProperties {
  const pixels = (length: number) => `${length * scale}px`;
  return { left: pixels(left), top: pixels(top), width: pixels(width), height: pixels(height) };
}

/** One page, with the verdicts on its lines marked. */
export function PdfPage(props: Props) {
  const { width = 0, height = 0 } = props.pdf.sizes[props.number - 1] ?? {};
  const whole = { left: 0, top: 0, right: width, bottom: height };
  const scale = createMemo(() => props.stack.scale);
  const [pointed, setPointed] = createSignal<Place>();
  const marked = createMemo(() =>
    props.places.flatMap(({ line, box }) => {
      const kind = props.marks.get(line);
      return kind ? { kind, box } : [];
    }),
  );

  function placeUnder({ currentTarget, clientX, clientY }: MouseEvent & { currentTarget: HTMLElement }) {
    const { left, top } = currentTarget.getBoundingClientRect();
    return placeAt(props.places, (clientX - left) / scale(), (clientY - top) / scale());
  }

  return (
    <div
      class="pdf-page"
      classList={{ pointing: !!pointed() }}
      style={styleOf(props.stack.pages[props.number - 1] ?? { left: 0, top: 0, width, height })}
      onMouseMove={(event) => setPointed(placeUnder(event))}
      onMouseLeave={() => setPointed(undefined)}
      onClick={(event) => {
        const place = placeUnder(event);
        if (place) props.onChoose(place.line);
      }}
    >
      <Drawing
        pdf={props.pdf}
        page={props.number}
        area={whole}
        scale={scale()}
        label={`Page ${props.number}`}
      />
      <Show when={pointed()}>
        {(place) => <div class="page-mark pointed" style={styleOf(place().box, scale())} />}
      </Show>
      <Show when={props.current?.page === props.number && props.current}>
        {(place) => <div class="page-mark" aria-current="true" style={styleOf(place().box, scale())} />}
      </Show>
      <Index each={marked()}>
        {(mark) => (
          <div class="page-mark" data-kind={mark().kind} style={styleOf(mark().box, scale())}>
            <Show when={LABELS[mark().kind]}>
              {(label) => <span style={{ '--left': `${mark().box.left * scale()}px` }}>{label()}</span>}
            </Show>
          </div>
        )}
      </Index>
    </div>
  );
}
