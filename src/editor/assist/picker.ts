import { element } from '../view/element';
import './picker.css';

export interface PickerItem {
  readonly label: string;
  /** Shown beside the label, and searched too. */
  readonly detail?: string | undefined;
  /** Searched, but not shown. */
  readonly words?: string | undefined;
}

export interface PickerOptions<Item extends PickerItem> {
  readonly title: string;
  readonly items: readonly Item[];
  readonly current?: Item | undefined;
  /** Makes an item of text that matches none. */
  readonly other?: (typed: string) => Item;
  /** Items that the typed text spells out. They take the place of those that match it. */
  readonly read?: (typed: string) => Item[];
  /** The list opens beneath this; without it, in the middle of the window. */
  readonly anchor?: { left: number; top: number; bottom: number } | null;
}

const ROW_HEIGHT = 28;
const VISIBLE_ROWS = 10;

/** Those that hold every word of the query; an exact label first, then those that start with it or hold it whole. */
export function filterItems<Item extends PickerItem>(items: readonly Item[], query: string): Item[] {
  const wanted = query.trim().toLowerCase();
  const words = wanted.split(/\s+/);
  const textOf = ({ label, detail = '', words = '' }: Item) => `${label} ${detail} ${words}`.toLowerCase();
  const rank = (item: Item) => {
    const label = item.label.toLowerCase();
    if (label.startsWith(wanted)) return label === wanted ? 0 : 1;
    if (` ${label} `.includes(` ${wanted} `)) return 2;
    if (label.includes(wanted)) return 3;
    return textOf(item).includes(wanted) ? 4 : 5;
  };
  return items
    .filter((item) => words.every((word) => textOf(item).includes(word)))
    .sort((a, b) => rank(a) - rank(b));
}

/** A searchable list. Only the rows in view exist, so thousands open at once. Resolves with what was picked. */
export function pick<Item extends PickerItem>({
  title,
  items,
  current,
  anchor,
  other,
  read,
}: PickerOptions<Item>): Promise<Item | undefined> {
  const search = element('input', {
    role: 'combobox',
    'aria-label': title,
    'aria-controls': 'picker-list',
    'aria-expanded': 'true',
    placeholder: `${title}: type to search`,
    autocomplete: 'off',
    spellcheck: 'false',
  });
  const rows = element('div', { role: 'presentation' });
  const list = element(
    'div',
    { id: 'picker-list', role: 'listbox', 'aria-label': title, tabindex: '-1' },
    rows,
  );
  const dialog = element(
    'dialog',
    { class: `picker${anchor ? '' : ' centred'}`, 'aria-label': title },
    search,
    list,
  );
  let shown = items;
  let active = Math.max(0, current ? items.indexOf(current) : 0);
  let resolve: (picked: Item | undefined) => void;

  function draw(): void {
    rows.style.height = `${Math.max(1, shown.length) * ROW_HEIGHT}px`;
    const first = Math.max(0, Math.floor(list.scrollTop / ROW_HEIGHT) - VISIBLE_ROWS);
    const options = shown.slice(first, first + 3 * VISIBLE_ROWS).map((item, offset) => {
      const i = first + offset;
      const attributes = {
        id: `picker-${i}`,
        role: 'option',
        'aria-selected': `${i === active}`,
        'aria-posinset': `${i + 1}`,
        'aria-setsize': `${shown.length}`,
      };
      const option = element(
        'div',
        attributes,
        element('span', {}, item.label),
        element('small', {}, item.detail ?? ''),
      );
      option.style.top = `${i * ROW_HEIGHT}px`;
      option.onclick = () => finish(item);
      return option;
    });
    rows.replaceChildren(
      ...(options.length
        ? options
        : [element('div', { role: 'option', 'aria-disabled': 'true' }, 'Nothing matches')]),
    );
    search.setAttribute('aria-activedescendant', options.length ? `picker-${active}` : '');
  }

  function activate(i: number): void {
    active = Math.max(0, Math.min(shown.length - 1, i));
    draw();
    list.scrollTop = Math.min(
      active * ROW_HEIGHT,
      Math.max(list.scrollTop, (active + 1 - VISIBLE_ROWS) * ROW_HEIGHT),
    );
    draw();
  }

  function finish(item: Item | undefined): void {
    dialog.close();
    dialog.remove();
    // At once, since the next key may come before the dialog's own event.
    resolve(item);
  }

  search.oninput = () => {
    const spelled = read?.(search.value) ?? [];
    shown = spelled.length > 0 ? spelled : filterItems(items, search.value);
    if (other && shown.length === 0) shown = [other(search.value.trim())];
    activate(0);
  };
  dialog.onkeydown = (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: VISIBLE_ROWS, PageUp: -VISIBLE_ROWS }[event.key];
    if (step) activate(active + step);
    else if (event.key === 'Enter' && shown[active]) finish(shown[active]);
    else return;
    event.preventDefault();
  };
  dialog.onclick = ({ target }) => target === dialog && finish(undefined);
  list.onscroll = draw;
  list.style.maxHeight = `${VISIBLE_ROWS * ROW_HEIGHT}px`;

  document.body.append(dialog);
  dialog.showModal();
  activate(active);
  if (anchor) {
    const { width, height } = dialog.getBoundingClientRect();
    dialog.style.left = `${Math.max(8, Math.min(anchor.left, innerWidth - width - 8))}px`;
    dialog.style.top = `${anchor.bottom + height + 12 < innerHeight ? anchor.bottom + 4 : Math.max(8, anchor.top - height - 4)}px`;
  }
  return new Promise((settle) => {
    resolve = settle;
    dialog.onclose = () => finish(undefined);
  });
}
