import { createSignal, Show } from 'solid-js';
import { ORIGINAL_PDF } from '../../import/original/names';
import { isOriginal } from '../../import/registry';
import type { Attachment } from '../../storage/library';
import type { OriginalProps } from '../original/frame';
import { createOrigins } from '../original/origins';
import { ReviewQueue } from '../original/ReviewQueue';
import { TextOriginal } from '../original/TextOriginal';
import { useSession } from '../session';
import { lazyPart } from '../ui/lazy-part';
import { Findings } from './Findings';
import '../original/original.css';

const PdfOriginal = lazyPart<OriginalProps>(() => import('../original/PdfOriginal'));

function WithOriginal(props: { original: Attachment }) {
  const isPdf = props.original.name === ORIGINAL_PDF;
  const origins = createOrigins(props.original);
  const [showsFindings, setShowsFindings] = createSignal(false);
  const [isMissing, setMissing] = createSignal(false);
  const Original = isPdf ? PdfOriginal : TextOriginal;
  return (
    <Show when={!isMissing()} fallback={<Findings />}>
      <div class={`review ${isPdf ? 'of-pdf' : 'of-text'}`}>
        <div class="switch" role="group" aria-label="Review">
          <button type="button" aria-pressed={!showsFindings()} onClick={() => setShowsFindings(false)}>
            Original
          </button>
          <button type="button" aria-pressed={showsFindings()} onClick={() => setShowsFindings(true)}>
            Findings
          </button>
        </div>
        <Original original={props.original} origins={origins()} onMissing={() => setMissing(true)}>
          {({ Document, Excerpt }) => (
            <Show
              when={!showsFindings()}
              fallback={
                <div class="findings">
                  <Findings Excerpt={Excerpt} />
                </div>
              }
            >
              <Document />
              <ReviewQueue Excerpt={Excerpt} />
            </Show>
          )}
        </Original>
      </div>
    </Show>
  );
}

export function ReviewTab() {
  const { workspace } = useSession();
  const original = () => workspace.attachments().find(({ name }) => isOriginal(name));
  return (
    <Show when={original()} keyed fallback={<Findings />}>
      {(attachment) => <WithOriginal original={attachment} />}
    </Show>
  );
}
