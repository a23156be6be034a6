import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { createApp, packageRoot } from '../support/app.js';
import { dependingOn, install, libraryPackage, under } from './support.js';

const STORES = {
  'src/index.ts': `export * from './store'; export * from './remote-store'; export * from './remote'; export * from './auto';`,
  'src/store.ts': `export abstract class Store { abstract readonly place: string }`,
  'src/remote-store.ts': `
    import { Client } from 'remote-client';
    import { Store } from './store';
    export class RemoteStore extends Store { readonly place: string = new Client().place }`,
  'src/remote.ts': `
    import { AutoConfiguration, ConditionalOnModule } from 'prewire';
    import 'remote-client';
    console.log('remote module');
    @AutoConfiguration() @ConditionalOnModule('remote-client') export class RemoteExtras {}`,
  'src/auto.ts': `
    import { AutoConfiguration, Bean, ConditionalOnMissingBean, ConditionalOnModule } from 'prewire';
    import { RemoteStore } from './remote-store';
    import { Store } from './store';
    @AutoConfiguration() class StoreAuto {
      @Bean() @ConditionalOnModule('remote-client') remote(): Store { return new RemoteStore() }
      @Bean() @ConditionalOnMissingBean() memory(): Store { return { place: 'memory' } }
    }`,
};

const mainOf = (imports, printed) => `
  import { Application, run } from 'prewire';
  ${imports}
  @Application() class App {}
  const context = await run(App);
  console.log(${printed});`;

const STORE_MAIN = mainOf(`import { Store } from 'stores';`, 'context.get(Store).place');

test("a starter's optional package is needed only when its beans are on", () => {
  const app = createApp({ 'package.json': dependingOn('stores'), 'src/main.ts': STORE_MAIN });
  install(app, 'stores', STORES);
  expect(app.build().output()).toEqual(['memory']);
  expect(app.read('dist/main.mjs')).not.toMatch(/Remote|remote-client/);
  app.write({
    'node_modules/remote-client/package.json': { name: 'remote-client', type: 'module', main: 'index.js' },
    'node_modules/remote-client/index.js': `export class Client { place = 'remote' }`,
  });
  expect(app.build().output()).toEqual(['remote module', 'remote']);
});

test('a package that was not built with --lib can import what the wiring does not use', () => {
  const app = createApp({
    'package.json': dependingOn('wrapper'),
    'node_modules/wrapper/package.json': {
      name: 'wrapper',
      type: 'module',
      main: 'index.js',
      dependencies: { kit: '*' },
    },
    'node_modules/wrapper/index.js': `import { Off } from 'kit'; export const name = Off.name;`,
    'src/main.ts': mainOf(`import { name } from 'wrapper';`, 'name, context.beanNames().join()'),
  });
  install(app, 'kit', {
    'src/index.ts': `
      import { AutoConfiguration, Profile } from 'prewire';
      @AutoConfiguration() export class On {}
      @AutoConfiguration() @Profile('never') export class Off {}`,
  });
  expect(app.build().output()).toEqual(['Off app,on']);
});

describe('layouts', () => {
  test('pnpm', () => {
    const app = createApp({ 'package.json': dependingOn('stores'), 'src/main.ts': STORE_MAIN });
    install(app, 'stores', STORES, 'node_modules/.pnpm/stores@1.0.0/node_modules/stores');
    app.link('stores', '.pnpm/stores@1.0.0/node_modules/stores');
    expect(app.build().output()).toEqual(['memory']);
  });

  test('a workspace, with its sources beside the output', () => {
    const app = createApp({
      'package.json': dependingOn('stores'),
      'src/main.ts': STORE_MAIN,
      ...under('packages/stores', { 'package.json': libraryPackage('stores'), ...STORES }),
    });
    app.link('stores', '../packages/stores');
    expect(app.cli().stderr).toMatch(/error\[invalid-manifest\].*stores[^]*run aot-build --lib/);
    expect(
      app.node(['../../node_modules/prewire/dist/cli/main.js', '--lib'], { cwd: 'packages/stores' }).status,
    ).toBe(0);
    expect(app.build().output()).toEqual(['memory']);
  });

  test('a starter with a copy of prewire of its own', () => {
    const app = createApp({
      'package.json': dependingOn('kit'),
      'application.properties': 'kit.word=shared',
      'src/main.ts': mainOf('', 'context.beanNames().join()'),
    });
    install(app, 'kit', {
      'src/index.ts': `
        import { AutoConfiguration, ContextRefreshedEvent, EventListener, type Environment } from 'prewire';
        @AutoConfiguration() export class Kit {
          constructor(private environment: Environment) {}
          @EventListener() hear(event: ContextRefreshedEvent): void {
            console.log(this.environment.get('kit.word'), event instanceof ContextRefreshedEvent);
          }
        }`,
    });
    for (const name of ['package.json', 'runtime', 'dist/runtime']) {
      fs.cpSync(path.join(packageRoot, name), app.path(`node_modules/kit/node_modules/prewire/${name}`), {
        recursive: true,
      });
    }
    expect(app.build().output()).toEqual(['shared true', 'app,kit']);
  });
});

test("a class that someone else's decorator replaces is wired as replaced", () => {
  const app = createApp({
    'package.json': dependingOn('kit'),
    'src/main.ts': mainOf('', `context.get<any>('auto').mark`),
  });
  install(app, 'kit', {
    'src/index.ts': `
      import { AutoConfiguration } from 'prewire';
      const marked = (base: any): any => class extends base { mark = 'replaced' };
      @marked @AutoConfiguration() class Auto { static size = 1 }`,
  });
  expect(app.build().output()).toEqual(['replaced']);
});

// The fixture is what the first release wrote. It is never regenerated: every later version must read it.
test('a library with a version 1 manifest works', () => {
  const app = createApp({
    'package.json': dependingOn('first-kit'),
    'src/main.ts': `
      import { Application, run } from 'prewire';
      import { Greeter, Plugin } from 'first-kit';
      @Plugin('extra') class Extra {}
      @Application() class App {}
      const context = await run(App);
      console.log(context.get(Greeter).greet(), context.has('extra'));
      await context.close();`,
  });
  fs.cpSync(new URL('fixtures/version-1', import.meta.url), app.path('node_modules/first-kit'), {
    recursive: true,
  });
  expect(app.build().output()).toEqual(['hook', 'audit of HELLO', 'opened', 'HELLO true', 'closed']);
});

test('the example starter works once it is packed and installed', () => {
  const app = createApp({});
  const filter = (file) => !/^(node_modules|dist|.*\.tgz)$/.test(path.basename(file));
  fs.cpSync(path.join(packageRoot, 'examples/starter'), app.root, { recursive: true, filter });
  const npm = (folder, ...args) =>
    execFileSync('npm', [...args, '--offline', '--silent', '--cache', app.path('cache')], {
      cwd: app.path(folder),
      env: { PATH: process.env.PATH, HOME: app.root },
    });
  const cli = (folder, ...args) =>
    app.node([app.path('node_modules/prewire/dist/cli/main.js'), ...args], { cwd: folder });
  const start = (env) => app.node(['dist/main.mjs'], { cwd: 'app', env }).lines.join();

  expect(cli('rate-limit-starter', '--lib')).toMatchObject({ status: 0 });
  npm('rate-limit-starter', 'pack', '--ignore-scripts');
  fs.rmSync(app.path('rate-limit-starter/src'), { recursive: true });
  // prewire is linked in the folder above, where both packages find it.
  const json = JSON.parse(app.read('app/package.json'));
  app.write({ 'app/package.json': { ...json, dependencies: { ...json.dependencies, prewire: undefined } } });
  npm('app', 'install', '--legacy-peer-deps', '--no-audit');

  expect(cli('app')).toMatchObject({ status: 0 });
  expect(start()).toBe('ada: welcome,ada: welcome,ada: slow down,grace: welcome');
  expect(start({ RATE_LIMIT_REQUESTS: '1' })).toBe(
    'ada: welcome,ada: slow down,ada: slow down,grace: welcome',
  );
  expect(cli('app', '--profile', 'trusted')).toMatchObject({ status: 0 });
  expect(start()).not.toContain('slow down');
  expect(app.read('app/dist/main.mjs')).not.toContain('FixedWindowLimiter');
  expect(cli('app', '--set', 'rate-limit.enabled=false').stderr).toMatch(
    /missing-bean[^]*rate-limit\.enabled/,
  );
});

test('a class that a starter imports from another package stays out under --external', () => {
  const app = createApp({
    'package.json': dependingOn('clients'),
    'node_modules/remote-client/package.json': { name: 'remote-client', type: 'module', main: 'index.js' },
    'node_modules/remote-client/index.js': `export class Client { place = 'far away' }`,
    'node_modules/remote-client/index.d.ts': 'export declare class Client { place: string }',
    'src/main.ts': mainOf(`import { Client } from 'remote-client';`, 'context.get(Client).place'),
  });
  install(app, 'clients', {
    'src/index.ts': `
      import { AutoConfiguration, Import } from 'prewire';
      import { Client } from 'remote-client';
      @AutoConfiguration() @Import(Client) export class ClientAuto {}`,
  });
  expect(app.build('--external', 'remote-client').output()).toEqual(['far away']);
  expect(app.read('dist/main.mjs')).not.toContain('far away');
});
