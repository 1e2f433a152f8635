import { type Component, createSignal, onCleanup, Show } from 'solid-js';
import { handleMissingPart } from './missing-parts';

/** `onMissing` should close the part, so that it can be asked for again. */
export type Part<Props = object> = Component<Props & { onMissing(): void }>;

/** A component that loads when first shown. Solid's `lazy` would remember a failure, and never try again. */
export function lazyPart<Props extends object = object>(
  load: () => Promise<{ default: Component<Props> }>,
): Part<Props> {
  const [loaded, setLoaded] = createSignal<{ default: Component<Props> }>();
  return (props) => {
    let isShown = true;
    onCleanup(() => (isShown = false));
    load().then(setLoaded, (thrown) => {
      if (isShown) props.onMissing();
      if (!handleMissingPart(thrown)) throw thrown;
    });
    return (
      <Show when={loaded()} keyed>
        {({ default: Loaded }) => <Loaded {...props} />}
      </Show>
    );
  };
}
