import { expect, test } from 'vitest';
import { SERVICE_PACKAGES } from '../testing/starter.js';
import { filesIn, installPrewire } from '../testing/support.js';
import { createApp } from '../support/app.js';
import { freePort, launch, PATIENCE } from './support.js';

// As the manual has it.
const CONFIG = `import prewire from 'prewire/vite';
const runService = {
  name: 'run-service',
  configureServer(server) {
    return () => void server.environments.ssr.runner.import('/src/main.ts').catch(console.error);
  },
};
export default { plugins: [prewire(), runService], server: { host: '127.0.0.1' } };`;

const DEV = `import { createServer } from 'vite';
const server = await createServer({ server: { middlewareMode: true, ws: false } });
process.stdin.on('end', () => server.close()).resume();`;

async function serve(files, prepare = (app) => app) {
  const main = `import { run } from 'prewire';\nimport { App } from './app';\nawait run(App);`;
  const own = { 'vite.config.mjs': CONFIG, 'dev.mjs': DEV, 'src/main.ts': main };
  const app = prepare(createApp({ ...own, ...files }, { link: ['vite', ...SERVICE_PACKAGES] }));
  const port = await freePort();
  const dev = launch(app, ['dev.mjs'], { SERVER_PORT: port, SERVER_ADDRESS: '127.0.0.1' });
  const ask = (path) => fetch(`http://127.0.0.1:${port}${path}`).then((response) => response.text(), String);
  const edit = (file, from, to) => app.write({ [file]: app.read(file).replace(from, to) });
  return { dev, edit, answers: (path, text) => expect.poll(() => ask(path), PATIENCE).toContain(text) };
}

test('a service of the built-in starters follows its routes, on the same port', async () => {
  const { dev, edit, answers } = await serve(filesIn('service'), installPrewire);
  await answers('/products/1', 'product 1, search 1');
  await answers('/products/10', '"status":404');
  edit('src/products.ts', '/products/', '/items/');
  await answers('/items/2', 'product 2, search 1');
  await dev.prints('src/products.ts:13', () => edit('src/products.ts', '{id}', '{key}'));
  edit('src/catalog.ts', '`product', '`item');
  edit('src/products.ts', '{key}', '{id}');
  await answers('/items/2', 'item 2, search 1');
  edit('vite.config.mjs', 'prewire()', "prewire({ set: { 'management.endpoints.web.base-path': '/ops' } })");
  await answers('/ops/health', 'UP');
  dev.child.stdin.end();
  expect(await dev.exited).toEqual([0, null]);
});

test('an edit of an extension takes effect', async () => {
  const { dev, edit } = await serve({
    'src/app.ts': `import { Application, Conditional, Service } from 'prewire';
      import { Sunny } from './sunny';
      @Application() export class App { constructor(picnic?: Picnic) { console.log('> picnic', !!picnic); } }
      @Service() @Conditional(Sunny) class Picnic {}`,
    'src/sunny.ts': `import { clouds } from './sky';
      export class Sunny { matches() { return clouds() < 5; } }`,
    'src/sky.ts': 'export function clouds() { return 0; }',
  });
  await dev.prints('> picnic true');
  await dev.prints('> picnic false', () => edit('src/sky.ts', '0', '7'));
  await dev.prints('> picnic true', () => edit('src/sunny.ts', '5', '9'));
  await dev.prints('> picnic false', () => edit('src/sunny.ts', '9', '1'));
});
