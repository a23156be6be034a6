import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../support/browser.js';
import { installStarter, STARTER_USER } from '../testing/starter.js';
import { installPrewire } from '../testing/support.js';
import { createServedApp, freePort, launch, part, PATIENCE, remove, rename } from './support.js';

const SITE = {
  'index.html':
    '<link rel="icon" href="data:,"><main></main><script type="module" src="/src/main.ts"></script>',
  'src/main.ts': `import { run } from 'prewire';
import { App } from './app';
import { Page } from './page';
import './style.css';
import './widget';
const context = await run(App);
document.querySelector('main')!.textContent = context.get(Page).text();`,
  'src/style.css': 'main { color: red }',
  'src/widget.ts': "document.title = 'first'; import.meta.hot?.accept();",
  // Storage outlives a reload, and so tells whether a slow callback had time to finish.
  'src/session.ts': `import { PostConstruct, PreDestroy, Service } from 'prewire';
const note = (word: string) => (sessionStorage.log = \`\${sessionStorage.log ?? ''}\${word} \`);
@Service() class Session {
  @PostConstruct() start() { note('start'); }
  @PreDestroy() async stop() { await new Promise((resolve) => setTimeout(resolve, 50)); note('stop'); }
}`,
};

let browser;
beforeAll(async () => (browser = await launchChromium()));
afterAll(() => browser.close());

async function visit(app) {
  const port = await freePort();
  const vite = app.path('node_modules/vite/bin/vite.js');
  const dev = launch(app, [vite, '--host', '127.0.0.1', '--port', port, '--strictPort']);
  await dev.prints('ready in');
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  page.on('pageerror', (error) => (dev.output += `page: ${error.stack}\n`));
  await page.goto(`http://127.0.0.1:${port}`);
  // A reload may come between any two questions.
  const eventually = (question) => expect.poll(() => page.evaluate(question).catch(String), PATIENCE);
  const overlay = () => document.querySelector('vite-error-overlay')?.shadowRoot.textContent ?? 'none';
  const shows = async (text) => {
    await eventually(() => document.querySelector('main').textContent).toBe(text);
    await eventually(overlay).toBe('none');
  };
  return { dev, page, eventually, shows, warns: (text) => eventually(overlay).toContain(text) };
}

test('a page follows its components and configuration, and closes its context first', async () => {
  const app = createServedApp(SITE);
  const { page, eventually, shows } = await visit(app);
  await shows('Menu soup');

  app.write({ 'src/style.css': 'main { color: blue }' });
  await eventually(() => getComputedStyle(document.querySelector('main')).color).toBe('rgb(0, 0, 255)');
  app.write({ 'src/widget.ts': SITE['src/widget.ts'].replace('first', 'second') });
  await eventually(() => document.title).toBe('second');
  expect(await page.evaluate(() => sessionStorage.log), 'hot updates reload nothing').toBe('start ');

  app.write({ 'src/parts/tea.ts': part('Tea') });
  await shows('Menu soup tea');
  app.write({ 'src/parts/tea.ts': part('Tea', 'green') });
  await shows('Menu soup green');
  rename(app, 'src/parts/tea.ts', 'src/parts/chai.ts');
  await shows('Menu green soup');
  app.write({ 'application.yml': 'title: Lunch' });
  await shows('Lunch green soup');
  remove(app, 'src/parts');
  await shows('Lunch');
  expect(await page.evaluate(() => sessionStorage.log)).toMatch(/^(start stop )+start $/);
});

test('a diagnostic is in the overlay until the next good save', async () => {
  const needy = part('Soup').replace('text =', 'constructor(pot: Pot) {} text =') + 'class Pot {}';
  const app = createServedApp({ ...SITE, 'src/parts/soup.ts': needy });
  const { dev, page, shows, warns } = await visit(app);
  await warns('src/parts/soup.ts:3:53 error[missing-bean]: no bean of type Pot');
  app.write({ 'src/parts/soup.ts': part('Soup') });
  await shows('Menu soup');

  app.write({ 'application.yml': 'password: hunter2\ntitle: [<b>' });
  await warns('error[config-syntax]');
  expect(await page.textContent('main'), 'the last good page stays').toBe('Menu soup');
  await page.reload();
  await warns('2 | title: [<b>');
  expect(dev.output).not.toContain('hunter2');
  app.write({ 'application.yml': 'title: Menu' });
  await shows('Menu soup');

  app.write({ 'src/parts/tea.ts': part('Tea').slice(0, -9) });
  await warns('error[syntax-error]');
  await page.reload();
  await warns('error[syntax-error]');
  remove(app, 'src/parts/tea.ts');
  await shows('Menu soup');

  app.write({ 'src/main.ts': SITE['src/main.ts'].slice(0, -2) });
  await warns('error[syntax-error]');
  await page.waitForTimeout(300);
  expect(await page.textContent('main'), 'the last good page stays').toBe('Menu soup');
  await page.reload();
  await warns('error[syntax-error]');
  app.write({ 'src/main.ts': SITE['src/main.ts'], 'application.yml': 'title: Lunch' });
  await shows('Lunch soup');
});

test('an installed prewire serves a starter, a lazy bean and decorators of others', async () => {
  const app = createServedApp({
    ...SITE,
    ...STARTER_USER,
    'src/parts/soup.ts': `import { Service, PostConstruct, type Lazy } from 'prewire';
      import type { Part } from '../part';
      import type { Recipe } from '../recipe';
      const loud = (method: () => string, _: unknown) => () => method().toUpperCase();
      @Service() class Soup implements Part {
        text = '';
        constructor(private recipe: Lazy<Recipe>) {}
        @loud size() { return 'big'; }
        @PostConstruct() async cook() { this.text = \`\${this.size()} \${(await this.recipe()).name}\`; }
      }`,
    'src/recipe.ts': `import { Lazy, Service } from 'prewire';
      @Service() @Lazy() export class Recipe { name = 'broth'; }`,
  });
  installStarter(installPrewire(app));
  const { dev, shows } = await visit(app);
  await shows('Menu mail by smtp, one copy BIG broth');
  app.write({ 'src/recipe.ts': app.read('src/recipe.ts').replace('broth', 'stew') });
  await shows('Menu mail by smtp, one copy BIG stew');
  expect(dev.output).not.toMatch(/error|warn|failed/i);
});
