import { type Component, createSignal, onCleanup } from 'solid-js';
import { Dynamic } from 'solid-js/web';
import { handleMissingPart } from './missing-parts';

/** `onMissing` should close the part, so that it can be asked for again. */
export type Part = Component<{ onMissing(): void }>;

/** A component that loads when first shown. Solid's `lazy` would remember a failure, and never try again. */
export function lazyPart(load: () => Promise<{ default: Component }>): Part {
  const [loaded, setLoaded] = createSignal<{ default: Component }>();
  return (props) => {
    let isShown = true;
    onCleanup(() => (isShown = false));
    load().then(setLoaded, (thrown) => {
      if (isShown) props.onMissing();
      if (!handleMissingPart(thrown)) throw thrown;
    });
    return <Dynamic component={loaded()?.default} />;
  };
}
