import { expect, test } from 'vitest';
import { copyExample, serve } from '../servers/support/example.js';
import { TSC } from './typescript.js';

test('the order service type-checks', () => {
  expect(copyExample().node([TSC[7]])).toMatchObject({ stdout: '', status: 0 });
});

test("the order service's own tests pass", () => {
  const { status, stdout, stderr } = copyExample().node(['node_modules/vitest/vitest.mjs', 'run'], {
    env: { NO_COLOR: '1' },
  });
  expect(stdout + stderr).toMatch(/Tests +\d+ passed/);
  expect(status).toBe(0);
});

test('the order service runs with no server, prints a URL that works, and stops cleanly', async () => {
  const app = copyExample();
  const built = app.cli();
  expect(built.stderr).not.toMatch(/warning|error\[/);
  const service = await serve(app.root);
  expect((await service.get('/products')).body).toHaveLength(3);

  const suggested = JSON.parse(/-d '(.*)'/.exec(service.output())[1]);
  expect(await service.post('/orders', suggested)).toMatchObject({
    status: 201,
    body: { id: 1001, total: 2880 },
  });
  expect((await service.post('/orders/1001/payment')).body.status).toBe('paid');
  await expect.poll(service.output).toContain('Order 1001 comes to 28.80, by card');

  expect((await service.get('/actuator/health')).body).toMatchObject({
    status: 'UP',
    components: { db: { status: 'UP', details: { database: 'embedded' } } },
  });
  expect((await service.get('/openapi.json')).body.paths).toHaveProperty(['/orders/{id}/payment']);
  expect(await service.stop()).toEqual([143, null]);

  const production = app.start({ env: { PREWIRE_PROFILES_ACTIVE: 'prod', SERVER_PORT: '-1' } });
  expect(production.stderr).toContain('datasource.url is not set');
});
