/** An overview that needs no layout, and so suits any size: a tile for each bean, by the folder of its source. */
import type { BeanDescription } from '../../../compiler/report/description.js';
import { grouped, type Network } from '../network.js';
import { html, onClick } from './dom.js';
import type { Picture } from './picture.js';
import type { Select } from './scene.js';

/** A folder with more beans than this gets a whole row. */
const CROWDED = 120;

export function tile(network: Network, select: Select): Picture {
  const beans = new Map(
    network.beans.map((bean) => [bean, onClick(tileOf(network, bean), () => select(bean))]),
  );
  const { compare } = new Intl.Collator('en', { numeric: true });
  const byFolder = [...grouped(network.beans, folderOf)].sort(([a], [b]) => compare(a, b));
  const folders = byFolder.map(([folder, own]) =>
    html(
      'section',
      { class: own.length > CROWDED ? 'crowded' : '' },
      html('h3', {}, html('span', { title: folder }, folder), html('small', {}, String(own.length))),
      html('div', {}, ...own.map((bean) => beans.get(bean))),
    ),
  );
  return {
    element: html('div', { class: 'tiles', 'aria-hidden': 'true' }, ...folders),
    beans,
    arrows: new Map(),
    legend: 'A tile is a bean. The stronger its shade, the more beans need it.',
  };
}

function tileOf(network: Network, bean: BeanDescription): HTMLElement {
  const dependents = network.arrowsOf(bean, 'dependents').length;
  const element = html('i', { class: 'bean', title: `${bean.id}\nneeded by ${dependents}` });
  element.style.setProperty('--shade', `${Math.min(100, 22 + 14 * Math.log2(1 + dependents))}%`);
  return element;
}

function folderOf({ location }: BeanDescription): string {
  return location.includes('/') ? location.slice(0, location.lastIndexOf('/')) : '.';
}
