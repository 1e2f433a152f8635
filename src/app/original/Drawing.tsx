import { createEffect, createSignal, onCleanup, Show, untrack } from 'solid-js';
import { FileError } from '../../base/errors';
import type { Rect } from '../../import/pdf/page/rect';
import type { ViewedPdf } from './viewed-pdf';

/** A page that is only scrolled past, or a size that is only dragged through, is not drawn. */
const FIRST_WAIT_MS = 30;
const REDRAW_WAIT_MS = 150;

/** Fills its parent with a part of a page. The last picture stays, stretched, until a sharper one is ready. */
export function Drawing(props: { pdf: ViewedPdf; page: number; area: Rect; scale: number; label: string }) {
  const [canvas, setCanvas] = createSignal<HTMLCanvasElement>();
  const [isDamaged, setDamaged] = createSignal(false);
  createEffect(() => {
    const { pdf, page, area, scale } = props;
    const wanted = new AbortController();
    const draw = async () => {
      try {
        const drawn = await pdf.draw(page, area, scale, wanted.signal);
        if (drawn && !wanted.signal.aborted) setCanvas(drawn);
      } catch (thrown) {
        if (!(thrown instanceof FileError)) throw thrown;
        setDamaged(true);
      }
    };
    const timer = setTimeout(draw, untrack(canvas) ? REDRAW_WAIT_MS : FIRST_WAIT_MS);
    onCleanup(() => {
      clearTimeout(timer);
      wanted.abort();
    });
  });
  return (
    <Show when={!isDamaged()} fallback={<p class="drawing">Page {props.page} is damaged.</p>}>
      <div class="drawing" role="img" aria-label={props.label}>
        {canvas()}
      </div>
    </Show>
  );
}
