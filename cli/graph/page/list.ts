import { traitsOf } from '../network.js';
import { byId, fill, html, onClick } from './dom.js';
import { isBean, nameOf, search, type Item, type Scene, type Select } from './scene.js';

const STEPS: Readonly<Record<string, number>> = { ArrowDown: 1, ArrowUp: -1, PageDown: 15, PageUp: -15 };

/** The search box, and the beans and rejected beans that it finds. */
export class List {
  readonly #input = byId<HTMLInputElement>('search');
  readonly #box = byId('list');
  #rows = new Map<Item, HTMLElement>();
  #selected: Item | undefined;
  /** In the order shown. */
  found: readonly Item[] = [];

  constructor(
    private readonly select: Select,
    onSearch: () => void,
  ) {
    this.#input.addEventListener('input', () => {
      this.#filter();
      onSearch();
    });
    for (const element of [this.#input, this.#box])
      element.addEventListener('keydown', (event) => this.#key(event));
  }

  show({ items }: Scene): void {
    this.#rows = new Map(items.map((item, index) => [item, this.#row(item, index)]));
    this.#filter();
  }

  mark(selected: Item | undefined): void {
    if (this.#selected) this.#rows.get(this.#selected)?.setAttribute('aria-selected', 'false');
    this.#selected = selected;
    const row = selected && this.#rows.get(selected);
    row?.setAttribute('aria-selected', 'true');
    row?.scrollIntoView({ block: 'nearest' });
    for (const element of [this.#input, this.#box])
      element.setAttribute('aria-activedescendant', row?.id ?? '');
  }

  focus(): void {
    this.#input.focus();
    this.#input.select();
  }

  clear(): void {
    this.#input.value = '';
    this.#filter();
  }

  #filter(): void {
    const matches = search([...this.#rows.keys()], this.#input.value);
    const [beans, rejected] = [matches.filter(isBean), matches.filter((item) => !isBean(item))];
    this.found = [...beans, ...rejected];
    fill(this.#box, this.#group('Beans', beans), this.#group('Rejected', rejected));
    this.#box.scrollTop = 0;
    fill(byId('found'), this.found.length === 0 ? 'Nothing matches.' : '↑ ↓ choose · Esc clears');
  }

  #group(title: string, items: readonly Item[]): HTMLElement | undefined {
    if (items.length === 0) return undefined;
    const heading = html('h2', { 'aria-hidden': 'true' }, `${title} · ${items.length.toLocaleString('en')}`);
    return html(
      'div',
      { role: 'group', 'aria-label': title },
      heading,
      ...items.map((item) => this.#rows.get(item)),
    );
  }

  #row(item: Item, index: number): HTMLElement {
    const [trait] = isBean(item) ? traitsOf(item) : [item.when && `if ${item.when}`];
    const row = html(
      'div',
      {
        role: 'option',
        id: `item-${index}`,
        'aria-selected': 'false',
        class: isBean(item) ? '' : 'rejected',
      },
      html('span', { title: nameOf(item) }, nameOf(item)),
      trait && html('small', {}, trait),
    );
    return onClick(row, () => this.select(item));
  }

  #key(event: KeyboardEvent): void {
    const at = this.#selected ? this.found.indexOf(this.#selected) : -1;
    const last = this.found.length - 1;
    // In the search box, Home and End move the caret.
    const jumps: Record<string, number> = event.target === this.#box ? { Home: 0, End: last } : {};
    const step = event.key === 'Enter' ? 0 : STEPS[event.key];
    const to = step === undefined ? jumps[event.key] : Math.max(0, Math.min(at + step, last));
    if (to === undefined || last < 0 || event.isComposing) return;
    event.preventDefault();
    this.select(this.found[to]);
  }
}
