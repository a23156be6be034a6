// Applications that every bundler must build to the same effect. Nothing here imports a bundler.
import fs from 'node:fs';
import { expect } from 'vitest';
import { cliFile, createApp } from '../support/app.js';
import { typescript } from './typescript.js';

const KIT = {
  'kit/package.json': {
    name: 'kit',
    type: 'module',
    exports: './dist/index.js',
    prewire: { manifest: './dist/prewire.json' },
  },
  'kit/src/index.ts': `import { AutoConfiguration, Bean, ConditionalOnMissingBean, ConditionalOnProperty } from 'prewire';
export class Mail { host: string = 'smtp'; }
export class Fax { line: string = 'unused-fax'; }
@AutoConfiguration() export class MailConfiguration {
  @Bean() @ConditionalOnMissingBean() mail(): Mail { return new Mail(); }
  @Bean() @ConditionalOnProperty('fax.enabled') fax(): Fax { return new Fax(); }
}`,
};

/**
 * Each has its `files`, the plugin's `options`, and either the `runs` of its bundle or the `error` that its
 * build gives. `absent` is text that no file of the bundle has, and `deferred` text that only a chunk has.
 */
export const FIXTURES = {
  'scanning, conditions, configuration and a starter': {
    options: { profiles: ['prod'], set: { 'shop.open': 'true' } },
    files: {
      ...KIT,
      'package.json': { type: 'module', dependencies: { prewire: '*', kit: '*' } },
      'application.yml': 'shop:\n  name: corner\n  tills: 2\n',
      'application-prod.properties': 'shop.tills=5\n',
      'src/payment.ts': 'export interface Payment { kind: string }',
      'src/payments/card.ts': `import { Profile, Service } from 'prewire';
import type { Payment } from '../payment';
@Service() @Profile('prod') class Card implements Payment { kind = 'card'; }`,
      'src/payments/fake.ts': `import { Profile, Service } from 'prewire';
import { pretend } from 'not-installed';
import type { Payment } from '../payment';
console.log('unused-fake');
@Service() @Profile('!prod') export class Fake implements Payment { kind = pretend(); }`,
      'src/shop.ts': `import { ConditionalOnProperty, ConfigurationProperties, Service, type Value } from 'prewire';
import { Mail } from 'kit';
import type { Payment } from './payment';
@ConfigurationProperties('shop') class Settings { tills = 1; }
@Service() @ConditionalOnProperty('shop.open') export class Shop {
  constructor(payment: Payment, mail: Mail, settings: Settings, name: Value<'\${shop.name}'>) {
    console.log(name, settings.tills + 1, payment.kind, mail.host, mail instanceof Mail);
  }
}`,
      'src/main.ts': `import { Application, run } from 'prewire';
@Application() class App {}
await run(App);`,
    },
    runs: [
      { lines: ['corner 6 card smtp true'] },
      { env: { SHOP_NAME: 'mall' }, lines: ['mall 6 card smtp true'] },
    ],
    absent: ['unused-fake', 'not-installed', 'unused-fax'],
  },

  'a switch, and a lazy chunk that shares a module with an entry that awaits it': {
    files: {
      'application.properties': 'store=disk',
      'src/counter.ts': "console.log('counter');\nlet count = 0;\nexport const next = () => ++count;",
      'src/store.ts': 'export interface Store { place: string }',
      ...Object.fromEntries(
        ['disk', 'cloud'].map((place) => [
          `src/${place}.ts`,
          `import { ConditionalOnProperty, Service } from 'prewire';
import { next } from './counter';
import type { Store } from './store';
console.log('${place} module');
@Service() @ConditionalOnProperty({ name: 'store', havingValue: '${place}' })
export class Place implements Store { place = '${place} ' + next(); }`,
        ]),
      ),
      'src/chart.ts': `import { Lazy, Service } from 'prewire';
import { next } from './counter';
console.log('chart module');
@Service() @Lazy() export class Chart { draw() { return 'chart ' + next(); } }`,
      'src/main.ts': `import { Application, run, Service, type Lazy } from 'prewire';
import type { Chart } from './chart';
import { next } from './counter';
import type { Store } from './store';
@Service() class Page { constructor(readonly store: Store, readonly chart: Lazy<Chart>) {} }
@Application({ switches: { store: ['disk', 'cloud'] } }) class App {}
const page = (await run(App)).get(Page);
console.log(page.store.place, next());
console.log((await page.chart()).draw());`,
    },
    runs: ['disk', 'cloud'].map((place) => ({
      env: { STORE: place },
      lines: ['counter', `${place} module`, `${place} 1 2`, 'chart module', 'chart 3'],
    })),
    deferred: ['chart module', 'cloud module'],
  },

  "a handler's slice": {
    files: {
      'src/pdf.ts':
        "import { Service } from 'prewire';\nconsole.log('unused-pdf');\n@Service() export class Pdf {}",
      'src/echo.ts': "import { Service } from 'prewire';\n@Service() export class Echo { word = 'pong'; }",
      'src/main.ts': `import { Application, Component, toHandler } from 'prewire';
import { Echo } from './echo';
@Component() class Ping {
  constructor(private echo: Echo) {}
  handle(id: number) { return this.echo.word + ' ' + id; }
}
@Application() class App {}
export const handler = toHandler(App, Ping);`,
      'call.mjs': "import { handler } from './dist/main.mjs';\nconsole.log(await handler(7));",
    },
    runs: [{ script: 'call.mjs', lines: ['pong 7'] }],
    absent: ['unused-pdf'],
  },

  'a file that an extension emits': {
    files: {
      'src/main.ts': `import { Application, Import, run } from 'prewire';
import type { BeanFactoryPostProcessor, BeanRegistry, BuildContext } from 'prewire/build';
class Lister implements BeanFactoryPostProcessor {
  postProcess(registry: BeanRegistry, context: BuildContext) {
    context.emitFile('about/beans.txt', 'Bönor: ' + registry.names().join());
  }
}
@Application() @Import(Lister) class App {}
await run(App);`,
      'read.mjs': "import fs from 'node:fs';\nconsole.log(fs.readFileSync('dist/about/beans.txt', 'utf8'));",
    },
    runs: [{ lines: [] }, { script: 'read.mjs', lines: ['Bönor: app'] }],
    absent: ['Bönor'],
  },

  'a diagnostic': {
    files: {
      'src/main.ts': `import { Application, run, Service } from 'prewire';
interface Clock {}
@Service() class Alarm { constructor(clock: Clock) {} }
@Application() class App {}
await run(App);`,
    },
    error: /src\/main\.ts:3:3[78]\b.*error\[missing-bean\]: no bean of type Clock/,
  },
};

/**
 * `build(app, options)` bundles src/main.ts to dist/main.mjs, with any chunks in dist/ too, and rejects
 * with the bundler's message when it fails.
 */
export async function checkFixture({ files, options = {}, runs, error, absent = [], deferred = [] }, build) {
  const app = createApp(files);
  if (error) return expect(build(app, options)).rejects.toThrow(error);
  if ('kit/package.json' in files) installKit(app);
  await build(app, options);
  fs.rmSync(app.path('node_modules'), { recursive: true });
  for (const { script = 'dist/main.mjs', env, lines } of runs) {
    expect(app.node([script], { env })).toMatchObject({ status: 0, stderr: '', lines });
  }
  const scripts = fs.readdirSync(app.path('dist'), { recursive: true }).filter((name) => name.endsWith('js'));
  const code = scripts.map((name) => app.read(`dist/${name}`)).join('\n');
  for (const text of absent) expect(code).not.toContain(text);
  for (const text of deferred) {
    expect(code).toContain(text);
    expect(app.read('dist/main.mjs')).not.toContain(text);
  }
}

export function installKit(app) {
  expect(app.node([cliFile, '--lib'], { cwd: 'kit' }).status).toBe(0);
  fs.renameSync(app.path('kit'), app.path('node_modules/kit'));
}

/** A `build` for `checkFixture`, from the `rollup` function of any version and the plugin. */
export function buildingWith(rollup, prewire) {
  return async (app, options) => {
    const bundle = await rollup({ input: app.path('src/main.ts'), plugins: [prewire(options), typescript] });
    await bundle.write({ dir: app.path('dist'), entryFileNames: '[name].mjs' });
    await bundle.close();
  };
}
