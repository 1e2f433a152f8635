import { For, Show } from 'solid-js';
import { IconButton } from './Icon';
import { dismiss, isFresh, notices } from './notices';

export function NoticeList() {
  return (
    <div class="notices">
      <For each={notices()}>
        {(notice) => (
          <div
            class="banner notice"
            classList={{
              error: notice.isError,
              loss: notice.isLoss,
              offer: !!notice.action,
              fresh: isFresh(notice),
            }}
          >
            <span>{notice.text}</span>
            <Show when={notice.action}>
              {(action) => (
                <button
                  type="button"
                  onClick={() => {
                    action().run();
                    dismiss(notice);
                  }}
                >
                  {action().label}
                </button>
              )}
            </Show>
            <IconButton icon="close" label="Dismiss" onClick={() => dismiss(notice)} />
          </div>
        )}
      </For>
    </div>
  );
}
