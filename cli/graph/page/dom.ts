/** Text gets into the page only through these, as text nodes, so no name is ever parsed as markup. */
import { printable } from '../network.js';

export type Child = Node | string | false | undefined;
type Attributes = Readonly<Record<string, string | number>>;

export function html(tag: string, attributes: Attributes = {}, ...children: Child[]): HTMLElement {
  return filled(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes = {}, ...children: Child[]): SVGElement {
  return filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function fill(element: Element, ...children: Child[]): void {
  const present = children.filter((child) => child !== false && child !== undefined);
  element.replaceChildren(...present.map((child) => (typeof child === 'string' ? printable(child) : child)));
}

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function onClick<T extends Element>(element: T, action: () => void): T {
  element.addEventListener('click', action);
  return element;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

function filled<T extends Element>(element: T, attributes: Attributes, children: Child[]): T {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  fill(element, ...children);
  return element;
}
