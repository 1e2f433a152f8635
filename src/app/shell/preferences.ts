// Small settings in Web Storage. A browser may refuse it, and none of them is worth an error.

const PREFIX = 'greenpad:';

export function webStorage(kind: 'localStorage' | 'sessionStorage' = 'localStorage'): Storage | undefined {
  try {
    return window[kind];
  } catch {
    return undefined;
  }
}

/** This tab's own value, or else the one last set in any tab. */
export function recall(key: string): string | undefined {
  return (
    webStorage('sessionStorage')?.getItem(PREFIX + key) ?? webStorage()?.getItem(PREFIX + key) ?? undefined
  );
}

export function remember(key: string, value: string): void {
  try {
    webStorage('sessionStorage')?.setItem(PREFIX + key, value);
    webStorage()?.setItem(PREFIX + key, value);
  } catch {
    // Full; the setting lasts until the page closes.
  }
}
