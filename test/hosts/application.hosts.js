// One application, in application/, must keep the same journal on every host.
import { build, preview } from 'vite';
import { describe, expect, onTestFinished, test } from 'vitest';
import prewire from '../../dist/plugins/vite.js';
import { TSC } from '../package/typescript.js';
import { openPage } from '../support/browser.js';
import { NODE_22, PROCESS_HOSTS, runOn } from './support/processes.js';
import { copyProject, installed } from './support/projects.js';
import { startWorker } from './support/workerd.js';

const REQUEST_SCOPE = ['basket of cake,cake put back', 'basket of tea,tea put back'];

function journalOf({ town, tax, tea, cake }, visits) {
  return [
    `loaded: ${tax}`,
    'ledger opened',
    'bookkeeper arrived',
    'door opened',
    'ready',
    `Café ${town}, 90000 ms, shop.example, session of 36 characters`,
    `booked ${tea}`,
    `till.sell(tea) gave ${tea}`,
    `booked ${tea + cake}`,
    `till.sell(cake) gave ${cake}`,
    'loaded: receipts',
    `Café ${town} thanks you for ${tea + cake}`,
    ...visits,
    'door shut',
    'bookkeeper left',
    `ledger closed at ${tea + cake}`,
  ];
}

/** `start` runs the application afresh with these variables, and gives its journal as JSON. */
async function expectJournals(start, visits = REQUEST_SCOPE) {
  const journal = async (env) => JSON.parse(await start(env));
  expect(await journal({})).toEqual(journalOf({ town: 'Nowhere', tax: 'no tax', tea: 3, cake: 5 }, visits));
  expect(await journal({ TAX_KIND: 'flat', SHOP_TOWN: 'Åre', SHOP_PRICES_TEA: '4' })).toEqual(
    journalOf({ town: 'Åre', tax: 'flat tax', tea: 6, cake: 7 }, visits),
  );
  expect(await journal({ TAX_KIND: 'steep' })).toEqual(['failed: invalid-switch']);
  expect((await journal({ SHOP_HOLD: 'a while' })).at(-1)).toBe('failed: invalid-config');
}

const copyApplication = () => copyProject('test/hosts/application');

test('the application type-checks', () => {
  expect(copyApplication().node([TSC[7]])).toMatchObject({ stdout: '', status: 0 });
});

describe('built by the command', () => {
  test.each(PROCESS_HOSTS)('it runs on $name', async (host) => {
    const app = copyApplication().build('--profile', 'server', '--minify');
    expect(await runOn({ ...host, flags: [] }, app, ['--version'])).toMatch(host.version);
    await expectJournals((env) => runOn(host, app, ['dist/main.mjs'], env));
  });

  test.each([
    ['with AsyncLocalStorage alone', ['--profile', 'server'], ['nodejs_als'], REQUEST_SCOPE],
    ['with all of its Node compatibility', ['--profile', 'server'], ['nodejs_compat'], REQUEST_SCOPE],
    ['with nothing of Node', [], [], []],
  ])('it runs on workerd %s', async (_, flags, compatibilityFlags, visits) => {
    const app = copyApplication().build('src/worker.ts', '--minify', ...flags);
    await expectJournals(async (bindings) => {
      const worker = startWorker(app, 'worker.mjs', { bindings, compatibilityFlags });
      return (await worker.dispatchFetch('http://127.0.0.1/')).text();
    }, visits);
  });
});

test('built by Vite, it runs in Chromium', async () => {
  const config = { root: copyApplication().root, configFile: false, logLevel: 'silent' };
  await build({ ...config, plugins: [prewire()] });
  const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
  onTestFinished(() => server.close());
  const page = await openPage();
  await expectJournals(async (env) => {
    await page.goto(`${server.resolvedUrls.local[0]}?${new URLSearchParams(env)}`);
    return page.textContent('output');
  }, []);
});

test('built by Rollup 5 on Node 22, it runs there', async () => {
  const app = copyApplication();
  for (const name of ['@rollup/plugin-node-resolve', '@rollup/plugin-swc']) app.link(name, installed(name));
  const rollup = (...args) => runOn(NODE_22, app, [installed('.bin/rollup'), ...args]);
  expect(await rollup('--version')).toMatch(/^rollup v5\./);
  await rollup('--config', '--silent', '--failAfterWarnings');
  await expectJournals((env) => runOn(NODE_22, app, ['dist/main.mjs'], env));
});
