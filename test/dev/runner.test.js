// A service that Vite's module runner runs, and reloads by itself.
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { createRandom } from '../support/random.js';
import { installPrewire } from '../testing/support.js';
import { createServedApp, freePort, launch, part, PATIENCE, remove, rename } from './support.js';

const MAIN = `import { run } from 'prewire';
import { App } from './app';
await run(App);
`;

const SERVICE = {
  'dev.mjs': `import { createServer } from 'vite';
    const server = await createServer({ server: { middlewareMode: true, ws: false } });
    process.stdin.on('end', () => server.close()).resume();
    server.environments.ssr.runner.import('/src/main.ts').catch((error) => console.error(error.message));`,
  'src/main.ts': MAIN,
  // It is slow to stop, so that a successor which does not wait finds the port taken.
  'src/server.ts': `import { once } from 'node:events';
import http from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { Service, type Lifecycle, type Value } from 'prewire';
import { Page } from './page';
@Service() export class Server implements Lifecycle {
  server = http.createServer((_, response) => response.setHeader('connection', 'close').end(this.page.text()));
  timer?: NodeJS.Timeout;
  constructor(private page: Page, private port: Value<'\${port}', number>) {}
  async start() {
    await once(this.server.listen(this.port, '127.0.0.1'), 'listening');
    this.timer = setInterval(() => {}, 1000);
    console.log('> start');
  }
  async stop() {
    await sleep(50);
    clearInterval(this.timer);
    await once(this.server.close(), 'close');
    console.log('> stop');
  }
}`,
};

async function startService(files = {}, prepare = () => {}) {
  const app = createServedApp({ ...SERVICE, ...files });
  prepare(app);
  const port = await freePort();
  const dev = launch(app, ['dev.mjs'], { PORT: port });
  const ask = () =>
    fetch(`http://127.0.0.1:${port}`).then(
      (response) => response.text(),
      () => 'no answer',
    );
  const serves = (text) => expect.poll(ask, PATIENCE).toBe(text);
  /** The process ends by itself only if no timer or port is left. */
  const endsCleanly = async () => {
    dev.child.stdin.end();
    expect(await dev.exited).toEqual([0, null]);
    expect(dev.said().join(' ')).toMatch(/^(start stop ?)+$/);
    expect(dev.output).not.toMatch(/EADDRINUSE|MaxListeners/);
  };
  return { app, dev, ask, serves, endsCleanly };
}

test('components, types and configuration rewire a service, and other files do not', async () => {
  const { app, dev, serves, endsCleanly } = await startService({}, installPrewire);
  await serves('Menu soup');
  app.write({ 'src/notes.ts': 'export const note = 1;', 'src/page.test.ts': '', 'src/out.log': '' });
  await sleep(500);
  expect(dev.said()).toEqual(['start']);

  app.write({ 'src/parts/tea.ts': part('Tea') });
  await serves('Menu soup tea');
  app.write({ 'src/parts/tea.ts': part('Tea', 'green') });
  await serves('Menu soup green');
  rename(app, 'src/parts/tea.ts', 'src/parts/chai.ts');
  await serves('Menu green soup');
  remove(app, 'src/parts/soup.ts');
  await serves('Menu green');

  app.write({ 'application.yml': 'title: Lunch' });
  await serves('Lunch green');
  app.write({ 'config/application.properties': 'title=Dinner' });
  await serves('Dinner green');
  remove(app, 'config');
  await serves('Lunch green');

  // No module imports this type at run time.
  app.write({
    'types/dish.d.ts': 'export interface Dish { text: string }',
    'src/parts/pie.ts': part('Pie').replace('../part', '../../types/dish').replaceAll('Part', 'Dish'),
    'application.yml': 'title: Supper',
  });
  await serves('Supper green');
  app.write({
    'types/dish.d.ts': `import type { Part } from '../src/part'; export interface Dish extends Part {}`,
  });
  await serves('Supper green pie');
  await endsCleanly();
});

test('a mistake is shown, the last good application runs on, and the next good save recovers', async () => {
  const { app, dev, ask, serves, endsCleanly } = await startService();
  await serves('Menu soup');
  const needy = part('Tea').replace('text =', 'constructor(kettle: Kettle) {} text =') + 'class Kettle {}';
  const mistakes = [
    ['src/parts/tea.ts', needy, 'src/parts/tea.ts:3:52 error[missing-bean]', part('Tea'), 'Menu soup tea'],
    ['src/parts/tea.ts', part('Tea').slice(0, -12), 'error[syntax-error]', part('Tea', 'x'), 'Menu soup x'],
    ['application.yml', 'title: [', 'error[config-syntax]', 'title: Lunch', 'Lunch soup x'],
  ];
  for (const [file, bad, message, good, text] of mistakes) {
    const before = await ask();
    // Written in place, the file would be empty for a moment, and an empty file is no mistake.
    app.write({ [`${file}~`]: bad });
    const shown = await dev.prints(message, () => rename(app, `${file}~`, file));
    await sleep(300);
    expect(await ask()).toBe(before);
    expect(dev.output.split(message), shown).toHaveLength(2);
    app.write({ [file]: good });
    await serves(text);
  }

  expect(dev.output, 'Vite does not reload a second time').not.toContain('page reload');

  for (const title of ['Tea', 'Supper']) {
    await dev.prints("'./part'", () => rename(app, 'src/part.ts', 'src/gone.ts'));
    app.write({ 'application.yml': `title: ${title}` });
    rename(app, 'src/gone.ts', 'src/part.ts');
    await serves(`${title} soup x`);
  }
  await endsCleanly();
});

test('a save that the watcher tells of twice prints its mistake once, and the next save prints it again', async () => {
  const { app, dev, serves, endsCleanly } = await startService({
    'dev.mjs': `${SERVICE['dev.mjs']}
      process.stdin.on('data', (file) => server.watcher.emit('change', String(file)));
      const { hot } = server.environments.client;
      hot.send = ({ type }) => console.error('sent', type);`,
  });
  await serves('Menu soup');
  const file = 'application.yml';
  await dev.prints('sent error', () => app.write({ [file]: 'title: [' }));
  await dev.prints('sent error', () => dev.child.stdin.write(app.path(file)));
  expect(dev.output.match(/error\[config-syntax\]/g)).toHaveLength(1);
  await dev.prints('error[config-syntax]', () => app.write({ [file]: 'title: [' }));
  await endsCleanly();
});

test('a start that fails, at first or later, is tried again after a save', async () => {
  const { app, dev, serves, endsCleanly } = await startService({ 'src/parts/soup.ts': '@Service( class {' });
  await dev.prints('error[syntax-error]');
  app.write({ 'src/parts/soup.ts': part('Soup') });
  await serves('Menu soup');

  const failing = part('Soup').replace('text =', `constructor() { throw new Error('burnt'); } text =`);
  await dev.prints('soup, needed by page', () => app.write({ 'src/parts/soup.ts': failing }));
  app.write({ 'src/parts/soup.ts': part('Soup', 'broth') });
  await serves('Menu broth');

  await dev.prints('spilt', () => app.write({ 'src/parts/soup.ts': `${part('Soup')}throw Error('spilt');` }));
  app.write({ 'src/parts/soup.ts': part('Soup', 'stew') });
  await serves('Menu stew');

  await dev.prints('title', () => app.write({ 'application.yml': '' }));
  app.write({ 'application.yml': 'title: Lunch' });
  await serves('Lunch stew');
  await endsCleanly();
});

test('an entry that is emptied, broken or deleted comes back', async () => {
  const { app, dev, serves, endsCleanly } = await startService();
  await serves('Menu soup');
  const spoilers = [
    ['> stop', () => app.write({ 'src/main.ts': '' })],
    ['error[syntax-error]', () => app.write({ 'src/main.ts': MAIN.slice(0, -4) })],
    ['> stop', () => remove(app, 'src/main.ts')],
  ];
  for (const [index, [sign, spoil]] of spoilers.entries()) {
    await dev.prints(sign, spoil);
    app.write({ 'src/main.ts': MAIN, 'application.yml': `title: Take${index}` });
    await serves(`Take${index} soup`);
  }

  fs.cpSync(app.path('src'), app.path('saved'), { recursive: true });
  await dev.prints('> stop', () => remove(app, 'src'));
  app.write({ 'saved/parts/tea.ts': part('Tea') });
  rename(app, 'saved', 'src');
  await serves('Take2 soup tea');
  app.write({ 'src/parts/tea.ts': part('Tea', 'green') });
  await serves('Take2 soup green');
  await endsCleanly();
});

test('an entry that goes in the middle of a reload comes back', async () => {
  // A context closes after the reload has begun, and before the runner fetches the entry.
  const thief = `import fs from 'node:fs';
    import { PreDestroy, Service } from 'prewire';
    @Service() class Thief {
      @PreDestroy() end() { if (fs.readFileSync('src/main.ts', 'utf8').includes('loot')) fs.rmSync('src/main.ts'); }
    }`;
  const { app, dev, serves, endsCleanly } = await startService({ 'src/thief.ts': thief });
  await serves('Menu soup');
  await dev.prints('Failed to load url /src/main.ts', () => app.write({ 'src/main.ts': `${MAIN}// loot` }));
  app.write({ 'src/main.ts': MAIN });
  await serves('Menu soup');
  await endsCleanly();
});

test('an entry that another plugin refuses comes back', async () => {
  const { app, dev, serves, endsCleanly } = await startService({
    'vite.config.mjs': `import prewire from 'prewire/vite';
      const picky = { name: 'picky', transform(code) { if (code.includes('debugger')) this.error('no "debugger"'); } };
      export default { plugins: [prewire(), picky], clearScreen: false };`,
  });
  await serves('Menu soup');
  await dev.prints('no "debugger"', () => app.write({ 'src/main.ts': `${MAIN}debugger;` }));
  app.write({ 'src/main.ts': MAIN });
  await serves('Menu soup');
  await endsCleanly();
});

test('a hundred files come, change and go at once', async () => {
  const { app, dev, serves, endsCleanly } = await startService();
  await serves('Menu soup');
  const numbers = Array.from({ length: 100 }, (_, index) => 100 + index);
  for (const mark of ['a', 'b']) {
    app.write(Object.fromEntries(numbers.map((n) => [`src/many/p${n}.ts`, part(`P${n}`, mark + n)])));
    await serves(`Menu ${numbers.map((n) => mark + n).join(' ')} soup`);
  }
  remove(app, 'src/many');
  await serves('Menu soup');
  expect(dev.said().length).toBeLessThan(40);
  await endsCleanly();
});

test('a runner that never returns, and a bean that never closes, do not hold a successor up', async () => {
  const stuck = `import { PreDestroy, Service, type ApplicationRunner } from 'prewire';
    const never = () => new Promise(() => {});
    @Service() class Stuck implements ApplicationRunner { run = never; @PreDestroy() end() { return never(); } }`;
  const { app, dev, serves, endsCleanly } = await startService({ 'src/a.ts': stuck });
  await serves('Menu soup');
  app.write({ 'src/a.ts': '', 'application.yml': 'title: Lunch' });
  await serves('Lunch soup');
  expect(dev.output).toContain('did not close in 5 s');
  await endsCleanly();
});

test('random saves, some in two halves or by renaming, end in the right wiring', async () => {
  const { app, serves, endsCleanly } = await startService();
  await serves('Menu soup');
  const random = createRandom(1);
  const parts = new Map([['src/parts/soup.ts', 'soup']]);
  let count = 0;
  const save = async (file) => {
    const code = part(`P${++count}`);
    if (random.chance(0.5)) {
      app.write({ [file]: code.slice(0, random.int(code.length)) });
      await sleep(random.int(80));
    }
    const isAtomic = random.chance(0.3);
    app.write({ [isAtomic ? `${file}~` : file]: code });
    if (isAtomic) rename(app, `${file}~`, file);
    parts.set(file, `p${count}`);
  };
  const drop = (prefix) => {
    fs.rmSync(app.path(prefix), { recursive: true, force: true });
    for (const file of parts.keys()) if (file.startsWith(prefix)) parts.delete(file);
  };
  for (let round = 0; round < 10; round++) {
    for (let edits = 1 + random.int(6); edits > 0; edits--) {
      const folder = `src/${random.pick(['parts', 'more'])}/`;
      const file = `${folder}${random.pick(['a', 'b', 'c'])}.ts`;
      await (random.chance(0.6) ? save(file) : drop(random.chance(0.6) ? file : folder));
      await sleep(random.int(60));
    }
    await serves(['Menu', ...[...parts.keys()].sort().map((file) => parts.get(file))].join(' '));
  }
  await endsCleanly();
});
