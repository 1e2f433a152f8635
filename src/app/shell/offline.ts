import { registerSW } from 'virtual:pwa-register';
import { notify } from '../ui/notices';

/** Caches the whole app for use offline. A new version waits until the user asks for it, or every tab has closed. */
export function workOffline(): void {
  let isAsked = false;
  const update = registerSW({
    onNeedRefresh() {
      const run = () => {
        isAsked = true;
        void update();
      };
      notify({
        text: 'A new version of Greenpad is ready.',
        isLasting: true,
        action: { label: 'Reload', run },
      });
    },
    // Another tab may have asked, and this one may be in the middle of an edit.
    onNeedReload: () => isAsked && location.reload(),
  });
}
