import { expect, test } from 'vitest';
import { createApp } from '../support/app.js';

const announcing = (name, rest) => `console.log('${name} loaded'); ${rest}`;

test('what only a lazy @Bean method imports is loaded by the first call', () => {
  const app = createApp({
    'src/sdk.ts': announcing(
      'sdk',
      'export default class Client { constructor(readonly region: string) {} }',
    ),
    'src/regions.ts': announcing('regions', "export const nearest = 'north';"),
    'src/common.ts': announcing('common', "export const tag = 'tag';"),
    'src/clients.ts': `
      import { Bean, Configuration } from 'prewire';
      import { tag } from './common';
      import * as regions from './regions';
      import Client from './sdk';
      function region() { return regions.nearest + tag; }
      @Configuration() class Clients {
        @Bean() label(): string { return tag; }
        @Bean() client(): Client { return this.#connect(); }
        #connect() { return new Client(region()); }
      }`,
    'src/main.ts': `
      import { Application, Service, run, type Lazy } from 'prewire';
      import type Client from './sdk';
      @Service() class Uploads { constructor(readonly client: Lazy<Client>) {} }
      @Application() class App {}
      const context = await run(App);
      console.log('started');
      console.log((await context.get(Uploads).client()).region);`,
  });
  const lines = app.build().output();
  expect(lines.slice(0, 2)).toEqual(['common loaded', 'started']);
  expect(lines.slice(2).toSorted()).toEqual(['northtag', 'regions loaded', 'sdk loaded']);
  expect(app.read('dist/main.mjs')).not.toContain('sdk loaded');
});

test("only the chosen branch's imports are loaded, for a @Bean method in the entry too", () => {
  const app = createApp({
    'application.properties': 'store=memory',
    'node_modules/remote/package.json': { name: 'remote', main: 'index.js' },
    'node_modules/remote/index.js': announcing('remote', "exports.connect = () => ({ id: 'remote' });"),
    'src/main.ts': `
      import { Application, Bean, ConditionalOnProperty, lookup, run } from 'prewire';
      import { connect } from 'remote';
      interface Store { id: string }
      @Application({ switches: { store: ['memory', 'remote'] } }) class App {
        @Bean() @ConditionalOnProperty({ name: 'store', havingValue: 'memory' })
        memory(): Store { return { id: 'memory' }; }
        @Bean() @ConditionalOnProperty({ name: 'store', havingValue: 'remote' })
        remote(): Store { return connect(); }
      }
      console.log(lookup<Store>(await run(App)).id);`,
  }).build();
  expect(app.output()).toEqual(['memory']);
  expect(app.output({ env: { STORE: 'remote' } })).toEqual(['remote loaded', 'remote']);
});

test('an import that other code can reach is loaded at once', () => {
  const app = createApp({
    'src/sdk.ts': announcing('sdk', 'export class Client {}'),
    'src/main.ts': `
      import { Application, Bean, Service, run, type Lazy } from 'prewire';
      import { Client } from './sdk';
      @Service() class Uploads { constructor(readonly client: Lazy<Client>) {} }
      @Application() class App {
        @Bean() client(): Client { return this.create(); }
        create() { return new Client(); }
      }
      console.log((await run(App)).get(App).create().constructor.name);`,
  });
  expect(app.build().output()).toEqual(['sdk loaded', 'Client']);
});
