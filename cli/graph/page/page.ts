import type { ApplicationDescription } from '../../../compiler/report/description.js';
import { readAddress, writeAddress, type Address } from './address.js';
import { Canvas } from './canvas.js';
import { detailsOf } from './details.js';
import { byId, counted, fill, html, onClick } from './dom.js';
import { draw } from './drawing.js';
import { isSmall, neighbourhood, whole } from './excerpt.js';
import { List } from './list.js';
import type { Picture } from './picture.js';
import { isBean, Scene, type Item, type Select } from './scene.js';
import { tile } from './tiles.js';

const VIEWS = ['overview', 'neighbourhood'] as const;

/** Holds what is shown, and brings the list, the canvas and the details into line with it. */
export class Page {
  readonly #select: Select = (item) => this.#go({ scene: this.#scene, item });
  readonly #list = new List(this.#select, () => this.#select(undefined));
  readonly #canvas = new Canvas();
  readonly #applicationMenu = byId<HTMLSelectElement>('application');
  readonly #sliceMenu = byId<HTMLSelectElement>('slice');
  #scene!: Scene;
  #overview!: Picture;
  #item: Item | undefined;
  /** Until one is asked for, the view goes by the size of the scene. */
  #view: (typeof VIEWS)[number] | undefined;

  constructor(private readonly applications: readonly ApplicationDescription[]) {
    offer(
      this.#applicationMenu,
      applications.map(({ root, location }) => `${root} (${location})`),
    );
    this.#applicationMenu.addEventListener('change', () => {
      this.#go({ scene: new Scene(applications[this.#applicationMenu.selectedIndex]!), item: undefined });
    });
    this.#sliceMenu.addEventListener('change', () => {
      const { application, handlers } = this.#scene;
      const scene = new Scene(application, handlers[this.#sliceMenu.selectedIndex - 1]);
      this.#go({ scene, item: scene.items.find((item) => item === this.#item) });
    });
    for (const view of VIEWS) {
      onClick(byId(view), () => {
        this.#view = view;
        this.#paint();
      });
    }
    addEventListener('keydown', (event) => this.#key(event));
    addEventListener('popstate', () => this.#show(readAddress(applications)));
  }

  start(): void {
    this.#show(readAddress(this.applications));
  }

  #go(address: Address): void {
    this.#show(address);
    writeAddress(this.applications, address);
  }

  #show({ scene, item }: Address): void {
    if (scene !== this.#scene) this.#enter(scene);
    this.#item = item;
    this.#list.mark(item);
    const details = byId('details');
    // A link that was followed is gone afterwards, and the keyboard would start again from the top of the page.
    const hadFocus = details.contains(document.activeElement);
    fill(details, ...detailsOf(scene, item, this.#select));
    details.scrollTop = 0;
    if (hadFocus) details.focus();
    this.#paint();
  }

  #enter(scene: Scene): void {
    const { application, network, handlers, handler } = scene;
    this.#scene = scene;
    const isDrawn = isSmall(network) && network.beans.length > 0;
    this.#overview = isDrawn
      ? draw(whole(network), this.#select, this.#canvas.room)
      : tile(network, this.#select);
    this.#list.show(scene);
    this.#applicationMenu.selectedIndex = this.applications.indexOf(application);
    offer(this.#sliceMenu, ['All beans', ...handlers.map((own) => `${own.handler} (${own.location})`)]);
    this.#sliceMenu.selectedIndex = handler ? handlers.indexOf(handler) + 1 : 0;
    document.title = `Beans of ${application.root}`;
    fill(byId('title'), application.root);
    const share = handler ? `${network.beans.length.toLocaleString('en')} of ` : '';
    fill(
      byId('counts'),
      `${share}${counted(application.beans.length, 'bean')}, ${application.rejected.length} rejected`,
    );
  }

  #paint(): void {
    const { network } = this.#scene;
    const bean = isBean(this.#item) ? this.#item : undefined;
    const wanted = this.#view ?? (isSmall(network) ? 'overview' : 'neighbourhood');
    const isNear = bean !== undefined && wanted === 'neighbourhood';
    this.#canvas.show(isNear ? draw(neighbourhood(network, bean), this.#select) : this.#overview);
    this.#canvas.mark(this.#scene, bean, new Set(this.#list.found));
    if (bean) this.#canvas.reveal(bean, isNear ? 'center' : 'nearest');
    byId('overview').setAttribute('aria-pressed', String(!isNear));
    byId('neighbourhood').setAttribute('aria-pressed', String(isNear));
    byId<HTMLButtonElement>('neighbourhood').disabled = bean === undefined;
  }

  #key(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const isTyping = event.target instanceof HTMLInputElement;
    if (event.key === 'Escape') {
      this.#view = undefined;
      this.#list.clear();
      this.#select(undefined);
    } else if (isTyping) return;
    else if (event.key === '/') this.#list.focus();
    else if (event.key === '+' || event.key === '=') this.#canvas.zoom(1);
    else if (event.key === '-') this.#canvas.zoom(-1);
    else return;
    event.preventDefault();
  }
}

/** A menu with nothing to choose from is hidden, with its label. */
function offer(menu: HTMLSelectElement, choices: readonly string[]): void {
  fill(menu, ...choices.map((choice) => html('option', {}, choice)));
  menu.parentElement!.hidden = choices.length < 2;
}
