// Parts of Greenpad load when first needed. That fails without a network, and once an update has replaced them.
import { createSignal } from 'solid-js';

export const PART_MISSING = 'A part of Greenpad could not be loaded.';

/** A failed `import()` has no type of its own. These are the words of Chromium, Firefox, Safari and Vite. */
const LOAD_FAILURE =
  /dynamically imported module|Importing a module script failed|valid JavaScript MIME type|Unable to preload CSS/;

/** Why the page should be reloaded, if so. */
export const [reloadReason, setReloadReason] = createSignal<string>();

export function reportMissingPart(): void {
  setReloadReason(`${PART_MISSING} It may have been updated, or the connection lost. Reload and try again.`);
}

/** Offers a reload if this is the failure to load a part, and says whether it is. */
export function handleMissingPart(thrown: unknown): boolean {
  const isMissing = thrown instanceof Error && LOAD_FAILURE.test(thrown.message);
  if (isMissing) reportMissingPart();
  return isMissing;
}

/** Covers every `import()` in the page whose failure nothing else catches. */
export function watchForMissingParts(): void {
  addEventListener('unhandledrejection', (event) => {
    if (handleMissingPart(event.reason)) event.preventDefault();
  });
}
