/** Finds the filters that can do without a real `Request`. Their `Response` needs no such care. */
import type { BeanRegistry, ClassInfo } from 'prewire/build';
import { standIns } from '../serve/stand-ins/index.js';
import { call, type Js } from './js.js';

const OF_EXCHANGE = new Set(['path', 'route', 'attributes', 'host']);
const OF_REQUEST = new Set(['method', 'url', 'headers']);

export function readStandIns(registry: BeanRegistry): Js | undefined {
  const classes = registry.beans({ type: 'prewire/web#WebFilter' }).flatMap((bean) => bean.class ?? []);
  // A filter is known at run time by its class's name, since the class need not be exported.
  const others = new Set(classes.filter((own) => !readsLittle(own)).map(({ name }) => name));
  const names = [...new Set(classes.map(({ name }) => name))].filter((name) => !others.has(name));
  return names.length > 0 ? call(standIns, names) : undefined;
}

function readsLittle(own: ClassInfo): boolean {
  const method = own.methods().find(({ name }) => name === 'filter');
  const uses = method && (method.parameters[0]?.uses() ?? []);
  return !!uses?.every(([first = '', second = '']) =>
    first === 'request' ? OF_REQUEST.has(second) : OF_EXCHANGE.has(first),
  );
}
