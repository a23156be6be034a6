// A server that loads its entry for each request, as Vite's guide to server-side rendering has it.
import { expect, test } from 'vitest';
import { installStarter, STARTER_USER } from '../testing/starter.js';
import { installPrewire } from '../testing/support.js';
import { createServedApp, freePort, launch, part, PATIENCE, remove } from './support.js';

const SITE = {
  'dev.mjs': `import http from 'node:http';
import { createServer } from 'vite';
const vite = await createServer({ server: { middlewareMode: true, ws: false }, appType: 'custom' });
const load = (url) => process.env.RUNNER ? vite.environments.ssr.runner.import(url) : vite.ssrLoadModule(url);
const server = http.createServer(async (request, response) => {
  response.setHeader('connection', 'close');
  try {
    response.end(await (await load('/src/main.ts')).render());
  } catch (error) {
    if (!process.env.RUNNER) vite.ssrFixStacktrace(error);
    response.end(error.stack);
  }
});
server.listen(process.env.PORT, '127.0.0.1');
process.stdin.on('end', () => vite.close().then(() => server.close())).resume();`,
  'src/main.ts': `import { run } from 'prewire';
import { App } from './app';
import { Page } from './page';
const context = await run(App);
export const render = () => context.get(Page).text();`,
  'src/ticker.ts': `import { Eager, PostConstruct, PreDestroy, Service } from 'prewire';
@Service() @Eager() class Ticker {
  timer?: NodeJS.Timeout;
  @PostConstruct() start() { this.timer = setInterval(() => {}, 1000); console.log('> start'); }
  @PreDestroy() async stop() {
    await new Promise((resolve) => setTimeout(resolve, 50));
    clearInterval(this.timer);
    console.log('> stop');
  }
}`,
};

const HANDLER = `import { Service, toHandler } from 'prewire';
import { App } from './app';
import { Page } from './page';
@Service() class Renderer {
  constructor(private page: Page) {}
  handle() { return this.page.text(); }
}
export const render = toHandler(App, Renderer);`;

async function serve(app, env) {
  const port = await freePort();
  const dev = launch(app, ['dev.mjs'], { PORT: port, ...env });
  const ask = () => fetch(`http://127.0.0.1:${port}`).then((response) => response.text(), String);
  const renders = (text) => expect.poll(ask, PATIENCE).toMatch(text);
  const endsCleanly = async () => {
    dev.child.stdin.end();
    expect(await dev.exited).toEqual([0, null]);
    expect(dev.said().join(' ')).toMatch(/^(start stop ?)+$/);
  };
  return { dev, ask, renders, endsCleanly };
}

test.each([
  ['run, through ssrLoadModule', {}, {}],
  ['toHandler, through ssrLoadModule', { 'src/main.ts': HANDLER }, {}],
  ['toHandler, through the module runner', { 'src/main.ts': HANDLER }, { RUNNER: '1' }],
])('the next request gets the new application: %s', async (_, files, env) => {
  const app = createServedApp({ ...SITE, ...files });
  const { dev, ask, renders, endsCleanly } = await serve(app, env);
  await renders(/^Menu soup$/);
  await Promise.all([ask(), ask()]);
  expect(dev.said()).toEqual(['start']);

  app.write({ 'src/parts/tea.ts': part('Tea') });
  await renders(/^Menu soup tea$/);
  await dev.prints('error[config-syntax]', () => app.write({ 'application.yml': 'title: [' }));
  app.write({ 'application.yml': 'title: Lunch' });
  await renders(/^Lunch soup tea$/);
  remove(app, 'src/parts');
  await renders(/^Lunch$/);

  const failing = part('Pie').replace(
    "text = 'pie';",
    "\n  get text(): string { throw new Error('burnt'); }",
  );
  app.write({ 'src/parts/pie.ts': failing });
  await renders(/^Error: burnt\n.*src\/parts\/pie.ts:4:30\)/);
  await endsCleanly();
});

test('a request shows the diagnostic', async () => {
  const app = createServedApp({ ...SITE, 'src/parts/soup.ts': part('Soup').slice(0, -3) });
  const { renders, endsCleanly } = await serve(app);
  await renders(/^Error: src\/parts\/soup.ts:3:\d+ error\[syntax-error\]/);
  app.write({ 'src/parts/soup.ts': part('Soup') });
  await renders(/^Menu soup$/);
  await endsCleanly();
});

test("a change of Vite's configuration closes the old server's application", async () => {
  const app = createServedApp({ ...SITE, 'application-late.yml': 'title: Supper' });
  const { renders, endsCleanly } = await serve(app);
  await renders(/^Menu soup$/);
  app.write({ 'vite.config.mjs': app.read('vite.config.mjs').replace('()', "({ profiles: ['late'] })") });
  await renders(/^Supper soup$/);
  app.write({ 'src/parts/tea.ts': part('Tea') });
  await renders(/^Supper soup tea$/);
  await endsCleanly();
});

test('a load that fails after the save that mends it is not remembered', async () => {
  const app = createServedApp({
    ...SITE,
    'src/main.ts': `import fs from 'node:fs';
      console.log('loading');
      while (!fs.existsSync('go')) await new Promise((resolve) => setTimeout(resolve, 10));
      throw new Error('outdated');
      ${SITE['src/main.ts']}`,
  });
  const { dev, renders } = await serve(app);
  const failed = Promise.resolve(renders(/outdated/));
  await expect.poll(() => dev.output, PATIENCE).toContain('loading');
  await dev.prints('rewired', () => app.write({ 'src/main.ts': SITE['src/main.ts'] }));
  app.write({ go: '' });
  await failed;
  await renders(/^Menu soup$/);
});

test('a folder outside the root is watched, and so is the tsconfig', async () => {
  const outside = (name) => part(name).replace('../part', '../site/src/part');
  const app = createServedApp({ 'shared/bread.ts': outside('Bread') });
  const site = Object.keys(SITE).concat(
    'package.json',
    'tsconfig.json',
    'vite.config.mjs',
    'application.yml',
  );
  app.write(SITE);
  for (const name of [...site, 'src/part.ts', 'src/page.ts']) app.write({ [`site/${name}`]: app.read(name) });
  app.write({
    'site/src/app.ts': `import { Application } from 'prewire';
      @Application({ scan: ['.', '../../shared'] }) export class App {}`,
  });
  const { dev, renders, endsCleanly } = await serve({ root: app.path('site') });
  await renders(/^Menu bread$/);
  app.write({ 'shared/butter.ts': outside('Butter') });
  await renders(/^Menu bread butter$/);

  const aliased = `import '@site/page';\n${part('Tea').replace('../part', '@site/part')}`;
  await dev.prints("'@site/part'", () => app.write({ 'site/src/tea.ts': aliased }));
  app.write({ 'site/tsconfig.json': { compilerOptions: { paths: { '@site/*': ['./src/*'] } } } });
  await renders(/^Menu tea bread butter$/);
  await endsCleanly();
});

test('a starter has one copy of each class, and of a package that only it can import', async () => {
  const app = createServedApp({ ...SITE, ...STARTER_USER });
  installStarter(installPrewire(app));
  const { renders, endsCleanly } = await serve(app);
  await renders(/^Menu mail by smtp, one copy soup$/);
  app.write({ 'application.yml': 'title: Menu\nmail.host: relay' });
  await renders(/^Menu mail by relay, one copy soup$/);
  await endsCleanly();
});

test('a starter may be installed while the server runs', async () => {
  const app = createServedApp(SITE);
  const { renders, endsCleanly } = await serve(app);
  await renders(/^Menu soup$/);
  installStarter(app);
  app.write(STARTER_USER);
  await renders(/^Menu mail by smtp, one copy soup$/);
  await endsCleanly();
});
