import { createMemo, createSignal, onCleanup, Show } from 'solid-js';
import { cutOutArea, FADED } from '../../import/original/area';
import { heightOf, widthOf } from '../../import/pdf/page/rect';
import { Drawing } from './Drawing';
import type { Origins } from './origins';
import type { ViewedPdf } from './viewed-pdf';

/** CSS pixels to the point: larger than print, so that a subscript or a decimal mark can be made out. */
const SCALE = 1.7;

/** The place on the page that a line was read from. It is drawn only while it is in sight. */
export function CutOut(props: { pdf: ViewedPdf | undefined; origins: Origins; line: number }) {
  const origin = createMemo(() => props.origins.get(props.line));
  const source = createMemo(() => {
    const place = origin();
    if (!place || !('page' in place) || !place.box) return undefined;
    return { page: place.page, area: cutOutArea(place.box) };
  });
  const [isSeen, setSeen] = createSignal(false);
  const observer = new IntersectionObserver((entries) => setSeen(entries.at(-1)?.isIntersecting ?? false), {
    rootMargin: '200px',
  });
  onCleanup(() => observer.disconnect());
  return (
    <Show when={props.pdf && source()} keyed>
      {({ page, area }) => (
        <figure class="cut-out" ref={(element) => observer.observe(element)}>
          <div
            style={{
              '--width': `${Math.round(widthOf(area) * SCALE)}px`,
              '--faded': `${(100 * FADED) / widthOf(area)}%`,
              'aspect-ratio': widthOf(area) / heightOf(area),
            }}
          >
            <Show when={isSeen() && props.pdf}>
              {(pdf) => (
                <Drawing
                  pdf={pdf()}
                  page={page}
                  area={area}
                  scale={SCALE}
                  label={`Line ${props.line} as printed on page ${page}`}
                />
              )}
            </Show>
          </div>
        </figure>
      )}
    </Show>
  );
}
