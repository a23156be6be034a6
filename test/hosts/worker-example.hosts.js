import { expect, test } from 'vitest';
import { TSC } from '../package/typescript.js';
import { buildAsScripted, copyProject, installed } from './support/projects.js';
import { startWorker } from './support/workerd.js';

const DAY_IN_SECONDS = 86_400;

test('the example type-checks', () => {
  const app = copyProject('examples/worker');
  app.link('@cloudflare/workers-types', installed('@cloudflare/workers-types'));
  expect(app.node([TSC[7], '--skipLibCheck'])).toMatchObject({ stdout: '', status: 0 });
});

test('with the settings of its wrangler.json, it shortens links and follows them', async () => {
  const app = buildAsScripted(copyProject('examples/worker'));
  const wrangler = JSON.parse(app.read('wrangler.json'));
  const worker = startWorker(app, wrangler.main.replace('dist/', ''), {
    compatibilityDate: wrangler.compatibility_date,
    compatibilityFlags: wrangler.compatibility_flags,
    kvNamespaces: wrangler.kv_namespaces.map(({ binding }) => binding),
    bindings: wrangler.vars,
  });
  const get = (url) => worker.dispatchFetch(url, { redirect: 'manual' });
  const post = (body) => worker.dispatchFetch('http://127.0.0.1/', { method: 'POST', body });

  const targets = ['https://a.example/', 'https://b.example/?x=1&y=2'];
  const links = await Promise.all(targets.map(async (target) => (await post(target)).text()));
  for (const [index, link] of links.entries()) {
    expect(link).toMatch(/^http:\/\/127\.0\.0\.1\/[\da-f]{8}$/);
    expect((await get(link)).headers.get('location')).toBe(targets[index]);
  }

  expect(app.read(wrangler.main)).not.toContain('This link leads to');
  expect(await (await get(`${links[1]}?preview`)).text()).toContain(
    'leads to <a href="https://b.example/?x=1&#38;y=2">',
  );
  expect((await get('http://127.0.0.1/0')).status).toBe(404);
  expect((await post('not a link')).status).toBe(400);

  // The variable's 7 days outrank the 30 in application.yml.
  const { keys } = await (await worker.getKVNamespace('LINKS')).list();
  expect(keys.map(({ expiration }) => Math.round((expiration - Date.now() / 1000) / DAY_IN_SECONDS))).toEqual(
    [7, 7],
  );
});
