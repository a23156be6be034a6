import { expect, test } from 'vitest';
import { createApp } from '../../support/app.js';

const MAIN = `
import { Application, Autowired, Bean, Service, lookup, run } from 'prewire';
import type { Logger, LoggerFactory } from 'prewire/logging';

@Service() class OrderService {
  constructor(log: Logger) {
    log.debug('debug');
    log.info({ id: 7 }, 'placed %d', 2);
    log.error(new Error('broken'));
  }
}
@Service('mail') class Mailer { @Autowired() log!: Logger; }
class Pool {}
@Application() class App {
  @Bean() pool(log: Logger | undefined, factory: LoggerFactory): Pool {
    log!.child({ password: 'hunter2' }).warn({ user: { name: 'Ada', token: 'hunter2' } }, 'open');
    factory.getLogger('db.pool.idle').debug('idle');
    return new Pool();
  }
}
const context = await run(App);
context.get(Mailer).log.info('sent\\n2030-01-01 FATAL \\x1b[2J');
lookup<Logger>(context).info('done');`;

const linesOf = (app, options) => app.output(options).map((line) => JSON.parse(line));
const brief = (lines) => lines.map(({ name, msg }) => `${name}: ${msg.split(/\s/)[0]}`).sort();

test('each bean logs under its own name, at the level that the start gives it', () => {
  const app = createApp({ 'src/main.ts': MAIN, 'application.yml': 'prewire.application.name: shop' });
  app.build('--minify', '--profile', 'prod,eu');
  const lines = linesOf(app);
  expect(brief(lines)).toEqual([
    'application: done',
    'mail: sent',
    'orderService: broken',
    'orderService: placed',
    'pool: open',
    'startupLine: Started',
  ]);
  const of = (text) => lines.find(({ msg }) => msg.startsWith(text));
  expect(of('placed')).toMatchObject({ level: 30, id: 7, msg: 'placed 2' });
  expect(of('broken').err.stack).toContain('Error: broken');
  expect(of('Started').msg).toMatch(/^Started shop in \d+ ms with the profiles prod, eu$/);
  expect(of('open')).toMatchObject({ password: '******', user: { name: 'Ada', token: '******' } });

  const env = { LOGGING_LEVEL_ROOT: 'OFF', LOGGING_LEVEL_ORDER_SERVICE: 'Debug' };
  expect(brief(linesOf(app, { env, args: ['--logging.level.db=trace'] }))).toEqual([
    'db.pool.idle: idle',
    'orderService: broken',
    'orderService: debug',
    'orderService: placed',
  ]);

  const text = app.output({ env: { LOGGING_FORMAT: 'text' } });
  expect(text).toContainEqual(expect.stringMatching(/^\d{4}-\S+Z INFO  orderService: placed 2 id=7$/));
  expect(text).toContain('    Error: broken');
  expect(text).toContainEqual(expect.stringContaining('mail: sent\\n2030-01-01 FATAL \\x1b[2J'));

  const { status, stderr } = app.start({ env: { LOGGING_LEVEL_MAIL: 'loud' } });
  expect(status).toBe(1);
  expect(stderr).toContain("logging.level.mail: 'loud' is not one of trace, debug");
});

test.each([
  ['LoggerFactory', '{ getLogger: named }', ['greeter hello', 'startupLine Started']],
  ['Logger', "named('mine')", ['mine hello', 'mine Started']],
])("the application's own %s replaces pino", (type, value, expected) => {
  const app = createApp({
    'src/main.ts': `
      import { Application, Bean, Service, run } from 'prewire';
      import type { ${type === 'Logger' ? '' : 'LoggerFactory, '}Logger } from 'prewire/logging';
      const named = (name: string) => ({ info: (text: string) => console.log(name, text.split(' ')[0]) }) as Logger;
      @Service() class Greeter { constructor(log: Logger) { log.info('hello'); } }
      @Application() class App { @Bean() own(): ${type} { return ${value}; } }
      await run(App);`,
  });
  expect(app.build().output()).toEqual(expected);
  expect(app.read('dist/main.mjs')).not.toContain('sonic-boom');
});
