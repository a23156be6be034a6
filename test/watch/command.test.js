// What only `aot-build --watch` has. The edits that all watchers share are in bundlers.test.js.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { main } from '../cli/fixtures.js';
import { createApp } from '../support/app.js';
import { createRandom } from '../support/random.js';
import { eventually, plugin, PLUGINS, startCommand } from './support.js';

const KIT = {
  name: 'kit',
  type: 'module',
  exports: './dist/index.js',
  prewire: { manifest: './dist/prewire.json' },
};

const printed = (command, pattern) => eventually(() => expect(command.err).toMatch(pattern));
const holds = (app, file, text) => eventually(() => expect(app.read(file)).toContain(text));

test('it starts from an error, follows what only the bundler reads, and ends on SIGTERM', async () => {
  const app = createApp({
    'src/main.ts': main({
      before: "import data from '../data/words.json';\nimport '../lib/setup.js';",
      after: 'console.log(data.word);',
    }),
    'lib/setup.js': '',
  });
  const command = startCommand(app, ['--watch', '--wiring', 'wiring.js']);
  await printed(command, /error\[unresolved-import\][^]*Failed with 1 error\nWatching for changes\n\n$/);
  app.write({ 'data/words.json': { word: 'alpha' } });
  await printed(command, /Built dist\/main\.mjs \(.*\) with 1 bean in .* s\nWatching for changes\n\n$/);

  app.write({ 'data/words.json': '{ "word": ' });
  await printed(command, /data\/words\.json:.*[^]*Failed with 1 error\nWatching for changes\n\n$/);
  expect(app.output()).toEqual(['alpha']);
  app.write({ 'data/words.json': { word: 'beta' } });
  await holds(app, 'dist/main.mjs', 'beta');
  // The bundle held nothing of this file.
  app.write({ 'lib/setup.js': "console.log('gamma');" });
  await holds(app, 'dist/main.mjs', 'gamma');

  command.child.kill('SIGTERM');
  expect(await command.ended).toEqual([0, null]);
  expect(command.err).not.toContain('\x1b');
});

test('it outlives the whole project', async () => {
  const app = createApp(PLUGINS);
  const [settings, away] = [app.read('package.json'), createApp({}).path('away')];
  const command = startCommand(app, ['--watch']);
  await printed(command, /Built/);
  fs.renameSync(app.root, away);
  await printed(command, /Failed/);
  app.write({ ...PLUGINS, 'package.json': settings, 'src/plugins/b.ts': plugin('B', 'again') });
  await holds(app, 'dist/main.mjs', 'again');
});

test('after random edits that do not wait for it, it has the bytes of a cold build', async () => {
  const app = createApp(PLUGINS);
  const command = startCommand(app, ['--watch', '--minify']);
  const random = createRandom(7);
  const pause = () => new Promise((resolve) => setTimeout(resolve, random.pick([0, 0, 5, 40, 150])));
  await printed(command, /Built/);
  for (let round = 0; round < 4; round++) {
    for (let step = 0; step < 15; step++) {
      const [folder, number] = [`src/${random.pick(['plugins', 'more'])}`, random.int(4)];
      const [file, text] = [`${folder}/p${number}.ts`, plugin(`P${number}`, `${round}.${step}`)];
      const edits = [
        [{ [file]: text }],
        [{ [file]: text.slice(0, random.int(text.length)) }, { [file]: text }],
        [{ [file]: text.replace('@Service() ', '') }],
        [{ 'application.yml': '' }, { 'application.yml': `title: t${step}` }],
      ];
      if (random.chance(0.2))
        fs.rmSync(app.path(random.pick([folder, file])), { recursive: true, force: true });
      for (const files of random.pick(edits)) {
        await pause();
        app.write(files);
      }
    }
    app.build('--minify', '--out-dir', 'cold');
    for (const name of ['main.mjs', 'main.mjs.map'])
      await eventually(() => expect(app.read(`dist/${name}`)).toBe(app.read(`cold/${name}`)));
  }
});

test('--lib follows sources and the resources that they name', async () => {
  const app = createApp({
    'package.json': KIT,
    'src/index.ts': "export const file: string = './words.txt';",
    'src/old.ts': 'export const old: number = 1;',
  });
  const command = startCommand(app, ['--lib', '--watch']);
  await printed(command, /Built/);
  app.write({ 'src/words.txt': 'alpha' });
  await holds(app, 'dist/words.txt', 'alpha');
  app.write({ 'src/words.txt': 'beta' });
  await holds(app, 'dist/words.txt', 'beta');
  app.write({ 'src/deep/new.ts': 'export const fresh: number = ' });
  await printed(command, /src\/deep\/new\.ts:.*syntax-error/);
  fs.rmSync(app.path('src/old.ts'));
  app.write({ 'src/deep/new.ts': 'export const fresh: number = 2;' });
  await holds(app, 'dist/deep/new.js', 'fresh = 2');
  await eventually(() => expect(fs.existsSync(app.path('dist/old.js'))).toBe(false));
});

test('a linked starter that is built again rewires the application, also when the watcher polls', async () => {
  const configuration = (body) => `import { AutoConfiguration, Bean } from 'prewire';
export class Mail { constructor() { console.log('mail'); } }
@AutoConfiguration() export class Kit { ${body} }`;
  const kit = createApp({ 'package.json': KIT, 'src/index.ts': configuration('') }).build('--lib');
  const app = createApp({
    'package.json': { type: 'module', dependencies: { kit: '*' } },
    'src/main.ts': main(),
  });
  app.link('kit', kit.root);
  const command = startCommand(app, ['--watch'], { env: { CHOKIDAR_USEPOLLING: '1' } });
  await printed(command, /with 2 beans/);
  kit.write({ 'src/index.ts': configuration('@Bean() mail(): Mail { return new Mail(); }') });
  kit.build('--lib');
  await printed(command, /with 3 beans/);
  expect(app.output()).toEqual(['mail']);
});
