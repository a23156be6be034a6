// What differs between hosts around an application: calls, module formats and signals.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { createApp } from '../support/app.js';
import { PROCESS_HOSTS, runOn, spawnOptions } from './support/processes.js';
import { startWorker } from './support/workerd.js';

/** The first start fails. An answer tells the attempt that served it, and the caller as the request knows it. */
const FLAKY = `import { Application, Component, PostConstruct, Scope, type Provider, type Value } from 'prewire';
const pause = () => new Promise((resolve) => setTimeout(resolve, 20));
let attempts = 0;
@Component() @Scope('request') class Caller { name = ''; }
@Component() export class Greeter {
  attempt = ++attempts;
  constructor(private caller: Provider<Caller>, private word: Value<'\${greeting.word}'>) {}
  @PostConstruct() async connect() { await pause(); if (this.attempt === 1) throw new Error('not yet'); }
  async handle(name: string, _env: Record<string, unknown>) {
    this.caller().name = name;
    await pause();
    return this.word + ' ' + this.caller().name + ' from ' + this.attempt;
  }
}
@Application() export class App {}`;

const HANDLER = `import { toHandler } from 'prewire';
import { App, Greeter } from './app';
export const handler = toHandler(App, Greeter, { start: 'first-call', env: (_name, env) => env });`;

const CALLS = `console.log(await handler('ann', { GREETING_WORD: 'first' }).catch((error) => error.code));
const calls = ['bo', 'cy'].map((name) => handler(name, { GREETING_WORD: 'hello' }));
console.log((await Promise.all(calls)).join());`;

const SERVER = `import { Application, Component, run, type Lifecycle } from 'prewire';
@Component() class Server implements Lifecycle {
  private timer: any;
  start() { this.timer = setInterval(() => {}, 1000); }
  async stop() { await new Promise((resolve) => setTimeout(resolve, 5)); clearInterval(this.timer); console.log('stopped'); }
}
@Application() class App {}
await run(App);
console.log('started');`;

test.each(PROCESS_HOSTS)('on $name, a handler retries its start and keeps calls apart', async (host) => {
  const app = createApp({ 'src/app.ts': FLAKY, 'src/main.ts': HANDLER }).build().build('--format', 'cjs');
  for (const file of ['main.mjs', 'main.cjs']) {
    app.write({ 'call.mjs': `import { handler } from './dist/${file}';\n${CALLS}` });
    expect(await runOn(host, app, ['call.mjs'])).toBe(
      'bean-creation-failed\nhello bo from 2,hello cy from 2\n',
    );
  }
});

test('on workerd, a handler retries its start and keeps requests apart', async () => {
  const app = createApp({
    'src/app.ts': FLAKY,
    'src/handler.ts': HANDLER,
    'src/main.ts': `import { handler } from './handler';
      export default {
        fetch: async (request: Request, env: Record<string, unknown>) =>
          new Response(await handler(new URL(request.url).pathname.slice(1), env).catch((error) => error.code)),
      };`,
  }).build();
  const bindings = { GREETING_WORD: 'hello' };
  const worker = startWorker(app, 'main.mjs', { bindings, compatibilityFlags: ['nodejs_als'] });
  const greet = async (name) => (await worker.dispatchFetch(`http://127.0.0.1/${name}`)).text();
  expect(await greet('ann')).toBe('bean-creation-failed');
  expect(await Promise.all(['bo', 'cy'].map(greet))).toEqual(['hello bo from 2', 'hello cy from 2']);
});

test.each(PROCESS_HOSTS)('on $name, SIGTERM closes the application', async ({ command, flags }) => {
  const app = createApp({ 'src/main.ts': SERVER }).build();
  const child = spawn(command, [...flags, 'dist/main.mjs'], spawnOptions(app));
  let output = '';
  child.stdout.on('data', (text) => (output += text)).once('data', () => child.kill('SIGTERM'));
  const [status] = await once(child, 'close');
  expect({ status, output }).toEqual({ status: 143, output: 'started\nstopped\n' });
});
