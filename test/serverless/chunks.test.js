import fs from 'node:fs';
import path from 'node:path';
import { transformSync } from '@swc/core';
import { rollup } from 'rollup';
import { build as vite } from 'vite';
import { describe, expect, test } from 'vitest';
import rollupPlugin from '../../dist/plugins/rollup.js';
import vitePlugin from '../../dist/plugins/vite.js';
import { createApp } from '../support/app.js';
import { importsEntry, sharingApp, sharingOutput } from './fixtures.js';

const NAMES = { entryFileNames: 'main.mjs', chunkFileNames: '[name]-[hash].mjs' };
const typescript = {
  name: 'typescript',
  resolveId: (id, importer) => (/^\.\/\w+$/.test(id) ? path.resolve(importer, '..', `${id}.ts`) : null),
  transform: (code, id) =>
    id.endsWith('.ts')
      ? transformSync(code, { jsc: { parser: { syntax: 'typescript' }, target: 'es2022' } })
      : null,
};

const BUILDERS = {
  'the command': (app) => app.build(),
  'the command, minified': (app) => app.build('--minify'),
  'the command with a code cache': (app) => app.build('--minify', '--code-cache'),
  async Rollup(app) {
    const plugins = [rollupPlugin(), typescript];
    const bundle = await rollup({
      input: app.path('src/main.ts'),
      plugins,
      external: ['old', 'modern'],
      logLevel: 'silent',
    });
    await bundle.write({ dir: app.path('dist'), ...NAMES });
  },
  'Vite for a server': (app) => buildWithVite(app, { ssr: 'src/main.ts' }),
  'Vite for a page'(app) {
    app.write({ 'index.html': '<script type="module" src="/src/main.ts"></script>' });
    return buildWithVite(app, { modulePreload: false });
  },
};

function buildWithVite(app, options) {
  return vite({
    root: app.root,
    configFile: false,
    logLevel: 'silent',
    plugins: [vitePlugin()],
    ssr: { noExternal: true },
    build: { ...options, rolldownOptions: { output: NAMES } },
  });
}

describe.each(Object.entries(BUILDERS))('top-level await, built by %s', (_, build) => {
  test.each(['main', 'boot'])('in %s.ts, gets chunks that share modules with it', async (boot) => {
    const app = createApp(sharingApp(boot));
    await build(app);
    expect(app.output()).toEqual(sharingOutput('disk'));
    expect(app.output({ env: { STORE: 'memory' } })).toEqual(sharingOutput('memory'));
  });

  test.each(['run'])('after %s, gets a lazy bean that imports the entry', async (start) => {
    const app = createApp(importsEntry(start));
    await build(app);
    expect(app.output()).toEqual(['sales']);
  });
});

test('each entry has chunks of its own, and a rebuild of one leaves the others whole', () => {
  const entry = (word) => `import { Application, Component, toHandler, type Lazy } from 'prewire';
    import type { Pdf } from './pdf';
    @Component() class Handler {
      constructor(private pdf: Lazy<Pdf>) {}
      async handle() { return '${word} ' + (await this.pdf()).text; }
    }
    @Application() class App {}
    toHandler(App, Handler)().then(console.log);`;
  const pdf = (text) =>
    `import { Service } from 'prewire'; @Service() export class Pdf { text = '${text}'; }`;
  const app = createApp({
    'a/main.ts': entry('a'),
    'a/pdf.ts': pdf('one'),
    'b/main.b.ts': entry('b'),
    'b/pdf.ts': pdf('one'),
  }).build('a/main.ts', 'b/main.b.ts');
  const count = fs.readdirSync(app.path('dist')).length;
  app.write({ 'a/pdf.ts': pdf('two') });
  app.build('a/main.ts');
  expect(fs.readdirSync(app.path('dist'))).toHaveLength(count);
  expect([...app.output(), ...app.node(['dist/main.b.mjs']).lines]).toEqual(['a two', 'b one']);
});

test('all that a start shares with lazy code is one chunk, which runs in the order of the imports', () => {
  const names = ['a', 'b', 'c', 'd', 'e'];
  const imports = (list) => list.map((name) => `import './${name}';`).join('');
  const app = createApp({
    ...Object.fromEntries(names.map((name) => [`src/${name}.ts`, `console.log('${name}');`])),
    'src/one.ts': `${imports(['d', 'b'])} console.log('one');`,
    'src/two.ts': `${imports(['e', 'd'])} console.log('two');`,
    'src/main.ts': `import { Application, run } from 'prewire';
      ${imports(names)}
      @Application() class App {}
      await run(App);
      await import('./one');
      await import('./two');`,
  }).build();
  expect(app.output()).toEqual([...names, 'one', 'two']);
  const start = fs.readdirSync(app.path('dist')).find((name) => /^main\.start-.*mjs$/.test(name));
  expect(app.read(`dist/${start}`).match(/(?<=console\.log\(")\w+/g)).toEqual(names);
});
