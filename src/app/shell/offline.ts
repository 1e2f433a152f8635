import type { Workspace } from '../sheet/workspace';
import { setReloadReason } from '../ui/missing-parts';

/** A reload goes ahead after this long, whether or not the update has taken over. */
const UPDATE_PATIENCE_MS = 5000;

async function register(container: ServiceWorkerContainer): Promise<void> {
  let isControlled = container.controller !== null;
  container.addEventListener('controllerchange', () => {
    // This tab may be in the middle of an edit, so it is not reloaded unasked.
    if (isControlled) setReloadReason('Greenpad has been updated. Reload to use all of it in this tab.');
    isControlled = true;
  });
  const registration = await container.register('./sw.js');
  const watch = () => {
    if (registration.waiting && isControlled) setReloadReason('A new version of Greenpad is ready.');
    registration.installing?.addEventListener('statechange', watch);
  };
  registration.addEventListener('updatefound', watch);
  watch();
}

/** Caches the whole app for use offline. A new version waits until the user asks for it, or every tab has closed. */
export function workOffline(): void {
  if (!import.meta.env.PROD || !navigator.serviceWorker) return;
  // A browser that refuses a service worker still works online.
  addEventListener('load', () => void register(navigator.serviceWorker).catch(() => {}));
}

/** Another tab may have accepted the update already, and then none is waiting. */
async function acceptUpdate(): Promise<void> {
  if (!navigator.serviceWorker?.controller) return;
  const waiting = (await navigator.serviceWorker.getRegistration())?.waiting;
  if (!waiting) return;
  await new Promise((resolve) => {
    navigator.serviceWorker.addEventListener('controllerchange', resolve);
    setTimeout(resolve, UPDATE_PATIENCE_MS);
    waiting.postMessage({ type: 'SKIP_WAITING' });
  });
}

async function canComeBack(): Promise<boolean> {
  if (navigator.serviceWorker?.controller) return true;
  return fetch(location.href, { cache: 'no-store' }).then(
    ({ ok }) => ok,
    () => false,
  );
}

/** Saves, and reloads as the newest version; or says why it would do harm. */
export async function reload(workspace: Workspace): Promise<void> {
  if (!(await canComeBack())) {
    setReloadReason('Greenpad cannot be reached. You can go on editing, and reload once you are connected.');
  } else if (await workspace.prepareToLeave()) {
    await acceptUpdate();
    location.reload();
  } else {
    setReloadReason(
      'Reloading would lose changes that are not saved. Download the sheet, then reload the tab.',
    );
  }
}
