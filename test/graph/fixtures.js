import { createRandom } from '../support/random.js';

/** Names that mean something to HTML, Mermaid, DOT or JavaScript. */
export const ODD_NAMES = [
  '</script><script>document.title="ran"</script>',
  '<img src=x onerror="document.title=\'ran\'"><!--',
  'say "hi" [a] {b} (c) | #35; &amp; `x` **y** $$z$$',
  'two\nlines',
  'back\\N slash\\',
  'end direction TB %% fa:fa-car',
  '__proto__',
  'größe 日本語 🌱',
];

/** Each bean needs the one before it, and one more is rejected for a property with an odd name. */
export const ODD = {
  'src/main.ts': `import { Application, ConditionalOnProperty, Service, run } from 'prewire';
${ODD_NAMES.map(
  (name, index) =>
    `@Service(${JSON.stringify(name)}) class B${index} { constructor(${index ? `before: B${index - 1}` : ''}) {} }`,
).join('\n')}
@Service() @ConditionalOnProperty({ name: 'mode', havingValue: '<b>bold</b>' }) class Off {}
@Application() class App {}
await run(App);
`,
};

export const SHOP_ENTRIES = ['src/pay.ts', 'src/browse.ts', 'tool/main.ts'];

/** Two handlers of one application, and a second application with a switch. */
export const SHOP = {
  'src/app.ts': `import { Application } from 'prewire';
@Application() export class Shop {}
`,
  'src/beans.ts': `import { ConditionalOnProperty, Primary, Scope, Service, type Provider } from 'prewire';
export interface Gateway {}
@Service() export class Store {}
@Service() @Primary() export class Card implements Gateway { constructor(store: Store) {} }
@Service() export class Invoice implements Gateway {}
@Service() @ConditionalOnProperty('vouchers.enabled') export class Voucher implements Gateway {}
@Service() @Scope('prototype') export class Basket {}
@Service() export class Pay { constructor(gateway: Gateway, basket: Provider<Basket>) {} handle() {} }
@Service() export class Browse { constructor(store: Store) {} handle() {} }
`,
  'src/pay.ts': handlerOf('Pay'),
  'src/browse.ts': handlerOf('Browse'),
  'tool/main.ts': `import { Application, ConditionalOnProperty, Service, lookup, run, type Provider } from 'prewire';
interface Sink {}
@Service() @ConditionalOnProperty({ name: 'sink', havingValue: 'disk' }) class Disk implements Sink {}
@Service() @ConditionalOnProperty({ name: 'sink', havingValue: 'net' }) class Net implements Sink {}
@Service() class Exporter { constructor(sink: Sink, again: Provider<Exporter>) {} }
@Application({ switches: { sink: ['disk', 'net'] } }) class Tool {}
lookup<Exporter>(await run(Tool));
`,
};

function handlerOf(name) {
  return `import { toHandler } from 'prewire';
import { Shop } from './app';
import { ${name} } from './beans';
export const handler = toHandler(Shop, ${name});
`;
}

/**
 * `size` services in 20 folders, each needing a few earlier ones, and every second one `service0` too.
 * `needs` has the numbers that each service needs.
 */
export function largeApplication(size) {
  const random = createRandom(7);
  const perFolder = size / 20;
  const folderOf = (index) => Math.floor(index / perFolder);
  const needs = Array.from({ length: size }, (_, index) => {
    if (index === 0) return [];
    const near = () => index - 1 - random.int(Math.min(index, perFolder));
    return [...new Set([near(), random.int(index), index % 2 === 0 ? 0 : near()])];
  });
  const files = {
    'src/main.ts': `import { Application, run } from 'prewire';\n@Application() class App {}\nawait run(App);\n`,
  };
  for (const [index, own] of needs.entries()) {
    const parameters = own.map((other) => `s${other}: area${folderOf(other)}.Service${other}`);
    const imports = Array.from(
      { length: folderOf(index) + 1 },
      (_, folder) => `import type * as area${folder} from '../area${folder}/services';\n`,
    );
    const file = `src/area${folderOf(index)}/services.ts`;
    files[file] ??= `import { Service } from 'prewire';\n${imports.join('')}`;
    files[file] += `@Service() export class Service${index} { constructor(${parameters.join(', ')}) {} }\n`;
  }
  return { files, needs };
}

/** A name as the graph shows it. */
export function shown(name) {
  return name.replace('\n', '\\n');
}
