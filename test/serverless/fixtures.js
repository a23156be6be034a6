/**
 * Chunks of both kinds that share with the entry a module with state, a module that awaits, two packages and
 * prewire's runtime. `boot` awaits them at top level, in the entry or in a module that the entry imports.
 */
export function sharingApp(boot = 'main') {
  return {
    'node_modules/old/package.json': { name: 'old', main: 'index.js' },
    'node_modules/old/index.js': 'let calls = 0; exports.old = () => ++calls;',
    'node_modules/modern/package.json': { name: 'modern', type: 'module', exports: './index.js' },
    'node_modules/modern/index.js': 'let calls = 0; export const modern = () => ++calls;',
    'application.yml': 'store: disk',
    'src/counter.ts': `console.log('counter loaded');
      export let count = 0;
      export const bump = () => { count++; };`,
    'src/slow.ts': 'export const slow = await Promise.resolve("slow");',
    'src/store.ts': 'export interface Store { kind(): string }',
    ...Object.fromEntries(['disk', 'memory'].map((kind) => [`src/${kind}.ts`, store(kind)])),
    'src/legend.ts': `import { Lazy, Service } from 'prewire';
      import { count } from './counter';
      @Service() @Lazy() export class Legend { text = 'legend ' + count; }`,
    'src/notes.ts': "export const notes = 'notes';",
    'src/chart.ts': `import type { Legend } from './legend';
      import { ApplicationReadyEvent, Lazy, Service } from 'prewire';
      import { old } from 'old';
      import { modern } from 'modern';
      import { bump, count } from './counter';
      import { slow } from './slow';
      console.log('chart loaded');
      @Service() @Lazy() export class Chart {
        event = ApplicationReadyEvent;
        constructor(readonly legend: Lazy<Legend>) {}
        notes() { return import('./notes'); }
        draw() { bump(); return [count, old(), modern(), slow].join(); }
      }`,
    'src/main.ts': `import './${boot}';`,
    [`src/${boot}.ts`]: `import { Application, ApplicationReadyEvent, run, Service, type Lazy } from 'prewire';
      import { old } from 'old';
      import { modern } from 'modern';
      import type { Chart } from './chart';
      import { bump, count } from './counter';
      import { slow } from './slow';
      import type { Store } from './store';
      @Service() class Page { constructor(readonly chart: Lazy<Chart>, readonly store: Store) {} }
      @Application({ switches: { store: ['disk', 'memory'] } }) class App {}
      bump(); old(); modern();
      const context = await run(App);
      console.log(context.get(Page).store.kind(), slow);
      const chart = await context.get(Page).chart();
      console.log(chart.draw(), count, chart.event === ApplicationReadyEvent);
      console.log((await chart.legend()).text, (await chart.notes()).notes);`,
  };
}

export const sharingOutput = (kind) => [
  'counter loaded',
  `${kind} loaded`,
  `${kind} 1 slow`,
  'chart loaded',
  '2,2,2,slow 2 true',
  'legend 2 notes',
];

const store = (kind) => `import { ConditionalOnProperty, Service } from 'prewire';
  import { count } from './counter';
  import type { Store } from './store';
  console.log('${kind} loaded');
  @Service() @ConditionalOnProperty({ name: 'store', havingValue: '${kind}' })
  export class ${kind.toUpperCase()} implements Store { kind() { return '${kind} ' + count; } }`;

/** The lazy bean's module imports the very module that awaits it. */
export function importsEntry(start) {
  const starts = {
    run: 'console.log(await (await run(App)).get(Page).handle());',
    handler: 'export const handler = toHandler(App, Page);\nconsole.log(await handler());',
  };
  return {
    'src/chart.ts': `import { Service } from 'prewire';
      import { title } from './main';
      @Service() export class Chart { draw() { return title(); } }`,
    'src/main.ts': `import { Application, run, Service, toHandler, type Lazy } from 'prewire';
      import type { Chart } from './chart';
      export function title() { return 'sales'; }
      @Service() class Page {
        constructor(readonly chart: Lazy<Chart>) {}
        async handle() { return (await this.chart()).draw(); }
      }
      @Application() class App {}
      ${starts[start]}`,
  };
}

export const greeter = (word = 'hello', more = '') => ({
  'src/main.ts': `import { Application, Component, toHandler } from 'prewire';
@Component() class Handler {
  handle(name: string) {
    if (!name) throw new Error('nameless');
    return '${word} ' + name;
  }
}
@Application() class App {}
export const handler = toHandler(App, Handler);
${more}`,
});

/** A statement that makes a minified bundle large enough for a code cache. */
export const BALLAST = `globalThis.ballast = '${'x'.repeat(60_000)}';`;
