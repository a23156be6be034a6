import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { expect, onTestFinished, test } from 'vitest';
import { createApp } from '../../support/app.js';

const MASK = '******';

const BEANS = `
import { AvailabilityChangeEvent, Component, ConditionalOnProperty, ConfigurationProperties, type EventPublisher } from 'prewire';
import type { Health, HealthIndicator, InfoContributor } from 'prewire/actuator';
import { GetMapping, PostMapping, RestController, type PathVariable } from 'prewire/web';

@ConfigurationProperties('shop') export class Settings {
  name = 'corner';
  apiKey = 'hunter2';
  url!: URL;
  login!: string;
  limits = { size: 3, tags: ['a'] };
}
@Component() export class DiskHealthIndicator implements HealthIndicator {
  state = 'fine';
  async health(): Promise<Health> {
    if (this.state === 'throwing') throw new Error('cannot reach ftp://ada:hunter2@files');
    if (this.state === 'hanging') await new Promise(() => {});
    return { status: 'UP', details: { free: 10n, token: 'hunter2' } };
  }
}
@Component() class Build implements InfoContributor { info() { return { build: { commit: 'abc' } }; } }
@Component() @ConditionalOnProperty('legacy') class Legacy {}
@RestController() class Orders {
  constructor(private disk: DiskHealthIndicator, private events: EventPublisher) {}
  @GetMapping('/orders/{id}') find(id: PathVariable<number>) { return { id }; }
  @PostMapping('/disk/{state}') setDisk(state: PathVariable) { this.disk.state = state; }
  @PostMapping('/state/{state}') async announce(state: PathVariable) {
    await this.events.publish(new AvailabilityChangeEvent(state as 'broken'));
  }
}`;

const MAIN = `
import { Application, lookup, run } from 'prewire';
import { EnableActuator } from 'prewire/actuator';
import type { WebServer } from 'prewire/web';
@Application() @EnableActuator() class App {}
console.log(lookup<WebServer>(await run(App)).port);`;

const YAML = `
shop: { url: 'https://ada:hunter2@shop.example/', login: '\${SHOP_PASSWORD:hunter2}' }
info.team: { name: tills, token: hunter2 }`;

/** Starts the built application, and gives a function that answers with a request's status and body. */
async function serve(app, env = {}) {
  const child = spawn(process.execPath, ['dist/main.mjs', '--server.port=0', '--server.address=127.0.0.1'], {
    cwd: app.root,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  onTestFinished(() => child.kill('SIGKILL'));
  const [port] = await Promise.race([once(createInterface(child.stdout), 'line'), once(child, 'exit')]);
  return async (path, method = 'GET') => {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method });
    const isJson = response.headers.get('content-type')?.includes('json');
    return [response.status, await (isJson ? response.json() : response.text())];
  };
}

test('only health is there by default, and it follows the indicators and the availability', async () => {
  const app = createApp({ 'src/main.ts': MAIN, 'src/beans.ts': BEANS, 'application.yml': YAML }).build();
  expect(app.read('dist/main.mjs')).not.toMatch(
    /EnvEndpoint|listProperties|positiveMatches|collectDefaultMetrics/,
  );
  const ask = await serve(app);
  const statuses = (...paths) => Promise.all(paths.map(async (path) => (await ask(`/actuator/${path}`))[0]));
  const probes = () => statuses('health', 'health/liveness', 'health/readiness');
  expect(await ask('/actuator/health')).toEqual([200, { status: 'UP' }]);
  expect(await statuses('env', 'info', 'prometheus', 'health/disk', 'health/constructor')).toEqual([
    404, 404, 404, 404, 404,
  ]);

  await ask('/disk/throwing', 'POST');
  expect(await ask('/actuator/health')).toEqual([503, { status: 'DOWN' }]);
  expect(await probes()).toEqual([503, 200, 200]);
  await ask('/disk/fine', 'POST');
  for (const [state, expected] of [
    ['refusing-traffic', [503, 200, 503]],
    ['broken', [503, 503, 503]],
    ['accepting-traffic', [503, 503, 200]],
    ['correct', [200, 200, 200]],
  ]) {
    await ask(`/state/${state}`, 'POST');
    expect(await probes(), state).toEqual(expected);
  }

  const detailed = await serve(app, {
    MANAGEMENT_ENDPOINT_HEALTH_SHOW_DETAILS: 'always',
    MANAGEMENT_ENDPOINT_HEALTH_TIMEOUT: '50ms',
    MANAGEMENT_ENDPOINT_HEALTH_GROUP_READINESS_INCLUDE: 'disk',
  });
  const disk = { status: 'UP', details: { free: '10', token: MASK } };
  expect(await detailed('/actuator/health/readiness')).toEqual([
    200,
    { status: 'UP', components: { readinessState: { status: 'UP' }, disk } },
  ]);
  for (const [state, error] of [
    ['throwing', `cannot reach ftp://${MASK}@files`],
    ['hanging', 'No answer within 50 ms'],
  ]) {
    await detailed(`/disk/${state}`, 'POST');
    expect(await detailed('/actuator/health/disk')).toEqual([503, { status: 'DOWN', details: { error } }]);
  }

  const failure = (env) =>
    app.start({ env: { SERVER_PORT: '0', SERVER_ADDRESS: '127.0.0.1', ...env } }).stderr;
  expect(failure({ MANAGEMENT_ENDPOINT_HEALTH_GROUP_READINESS_INCLUDE: 'disc' })).toContain(
    "no health indicator 'disc'",
  );
  expect(failure({ MANAGEMENT_ENDPOINTS_WEB_EXPOSURE_INCLUDE: '*' })).toContain('frozen-condition');
});

test('the other endpoints tell of the application, and never of its secrets', async () => {
  const app = createApp({ 'src/main.ts': MAIN, 'src/beans.ts': BEANS, 'application.yml': YAML });
  app.build('--minify', '--set', 'management.endpoints.web.exposure.include=*');
  const ask = await serve(app, { SHOP_NAME: 'market' });
  const read = async (id) => (await ask(`/actuator/${id}`))[1];

  expect(await read('info')).toEqual({ team: { name: 'tills', token: MASK }, build: { commit: 'abc' } });
  expect((await read('beans')).beans.orders).toEqual({
    type: 'Orders',
    scope: 'singleton',
    source: 'src/beans.ts',
    dependencies: ['diskHealthIndicator'],
  });
  const { positiveMatches, negativeMatches } = await read('conditions');
  expect(negativeMatches.Legacy).toEqual([{ match: false, message: expect.stringContaining('legacy') }]);
  expect(positiveMatches).toHaveProperty('HealthAutoConfiguration');
  expect((await read('mappings')).mappings).toContainEqual({
    method: 'GET',
    path: '/orders/{id}',
    handler: 'orders.find',
  });

  const { propertySources } = await read('env');
  expect(propertySources).toContainEqual({ name: 'the environment', properties: { SHOP_NAME: MASK } });
  expect(new Set(propertySources.flatMap(({ properties }) => Object.values(properties)))).toEqual(
    new Set([MASK]),
  );
  expect((await read('configprops')).beans.settings).toEqual({
    prefix: 'shop',
    properties: { name: MASK, apiKey: MASK, url: MASK, login: MASK, limits: { size: MASK, tags: [MASK] } },
  });

  for (const path of ['/orders/1', '/orders/2', '/orders/x', '/nowhere/1', '/nowhere/2']) await ask(path);
  const metrics = await read('prometheus');
  expect(metrics).toContain(
    'http_server_requests_seconds_count{method="GET",uri="/orders/{id}",status="200"} 2',
  );
  expect(metrics).toContain(
    'http_server_requests_seconds_count{method="GET",uri="/orders/{id}",status="400"} 1',
  );
  expect(metrics).toContain(
    'http_server_requests_seconds_count{method="GET",uri="UNMATCHED",status="404"} 2',
  );
  expect(metrics).toContain('process_cpu_seconds_total');

  const shown = await serve(app, {
    SHOP_NAME: 'market',
    MANAGEMENT_ENDPOINT_ENV_SHOW_VALUES: 'always',
    MANAGEMENT_ENDPOINT_CONFIGPROPS_SHOW_VALUES: 'always',
  });
  const env = JSON.stringify(await shown('/actuator/env'));
  expect(env).toContain('"SHOP_NAME":"market"');
  expect(env).not.toContain('hunter2');
  expect((await shown('/actuator/configprops'))[1].beans.settings.properties).toEqual({
    name: 'market',
    apiKey: MASK,
    url: `https://${MASK}@shop.example/`,
    login: MASK,
    limits: { size: 3, tags: ['a'] },
  });
});

test("a handler with no controller of its own serves the endpoints, with the application's own beans", () => {
  const app = createApp(
    {
      'application.yml': `management.endpoints.web:
        base-path: /ops
        exposure: { include: [health, prometheus, env], exclude: env }`,
      'src/main.ts': `
        import { Application, Bean, toHandler } from 'prewire';
        import { EnableActuator, type HealthIndicator } from 'prewire/actuator';
        import { FetchHandler } from 'prewire/web';
        import { Gauge, Registry } from 'prom-client';
        @Application() @EnableActuator() class App {
          @Bean() registry(): Registry {
            const registry = new Registry();
            new Gauge({ name: 'mine', help: 'mine', registers: [registry] }).set(7);
            return registry;
          }
          @Bean() livenessStateHealthIndicator(): HealthIndicator { return { health: () => ({ status: 'DOWN' }) }; }
        }
        const handle = toHandler(App, FetchHandler);
        for (const path of ['health/readiness', 'health/liveness', 'env', 'prometheus']) {
          const response = await handle(new Request('http://localhost/ops/' + path));
          console.log(response.status, /^mine 7$/m.test(await response.text()));
        }`,
    },
    { link: ['prom-client'] },
  );
  expect(app.build().output()).toEqual(['200 false', '503 false', '404 false', '200 true']);
});

test('a name that is no endpoint is an error', () => {
  const app = createApp({ 'src/main.ts': MAIN });
  const { stderr } = app.cli('check', '--set', 'management.endpoints.web.exposure.exclude=evn');
  expect(stderr).toMatch(/src\/main.ts:5:\d+ error\[unknown-endpoint\].*'evn'/);
});
