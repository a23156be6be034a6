import { expect, test } from 'vitest';
import { appOf } from '../lifecycle/support.js';

const problemsIn = (stderr) => stderr.match(/(?<=^ {2})[\w.[\]]+(?=: .*\(.*set )/gm);

test('setters are bound, in place of the fields behind them', () => {
  const app = appOf(`
    class Limits { #max = 0; get max(): number { return this.#max } set max(value) { this.#max = value + 1 } }
    class Base<T> { set inherited(value: T) { log('inherited', typeof value) } set hidden(value: string) {} }
    const schema = { '~standard': { validate: (value: unknown) => ({ value }) } };
    @ConfigurationProperties({ prefix: 'checked', schema }) class Checked extends Limits {}
    @ConfigurationProperties('app') class Settings extends Base<number> {
      limits = new Limits();
      private _name = '';
      set name(value: string) { this._name = value.toUpperCase() }
      get name() { return this._name }
      get unset(): string { throw new Error('unset') }
      set unset(value: string) {}
      get hidden() { return 'fixed' }
      set callback(value: () => void) {}
    }
    @Application() class App {}
    const context = await run(App);
    const { limits, name, hidden } = context.get(Settings);
    log(limits.max, name, hidden, context.get(Checked).max);`);
  expect(app.cli().stderr).not.toContain('warning');
  const args = ['app.limits.max=1', 'app.name=ada', 'app.inherited=3', 'app.hidden=x', 'checked.max=5'];
  expect(app.output({ args: args.map((arg) => `--${arg}`) })).toEqual(['inherited number', '2 ADA fixed 6']);
});

test('a field that nothing can fill in is reported with the other errors, before any bean', () => {
  const app = appOf(`
    @Service() class Clock { constructor() { log('built') } }
    class Pool { url!: string; tls!: { cert: string }; preset = { size: 1 } }
    @ConfigurationProperties('injected') class Injected { host!: string; constructor(private clock: Clock) {} }
    @ConfigurationProperties('own') class Own { host!: string; constructor(clock: Clock) { this.fill() } fill() { this.host = 'h' } }
    @ConfigurationProperties('plain') class Plain { host!: string }
    class Filled extends Pool { url = 'u'; tls = { cert: 'c' } }
    @Application() class App {
      @Bean() @ConfigurationProperties('pool') pool() { return new Pool() }
      @Bean() @ConfigurationProperties('sub') sub(): Pool { return new Filled() }
      @Bean() @ConfigurationProperties('edited') edited(): Pool {
        const pool = new Pool();
        pool.url = 'u';
        pool.tls = { cert: 'c' };
        return pool;
      }
    }
    await run(App);`).build();
  const { stdout, stderr } = app.start();
  expect(stdout).toBe('');
  expect(problemsIn(stderr).sort()).toEqual(['injected.host', 'plain.host', 'pool.tls.cert', 'pool.url']);
  const env = { INJECTED_HOST: 'h', PLAIN_HOST: 'h', POOL_TLS_CERT: 'c', POOL_URL: 'u' };
  expect(app.output({ env })).toEqual(['built']);
});

test('every placeholder of a value that is not set is named, but none that is only a consequence', () => {
  const app = appOf(
    `@ConfigurationProperties('db') class Db { url = '' }
    @Service() class Reader {
      constructor(a: Value<'\${one}-\${two}'>, b: Value<'\${by.\${region}}'>, c?: Value<'\${three}\${four}'>) {}
    }
    @Application() class App {}
    await run(App);`,
    { 'application.properties': 'db.url=postgres://${DB_HOST}:${DB_PORT}/shop' },
  ).build();
  const variables = app.start().stderr.match(/(?<=[ (]set )[A-Z_]+/g);
  expect(variables).toEqual(['ONE', 'TWO', 'REGION', 'DB_HOST', 'DB_PORT']);
});

test('instances of a prototype or a request bean share no list and no random value', () => {
  const app = appOf(
    `@Service() @Scope('request') class Visit {
      @Value('\${visit.id}') id!: string;
      constructor(readonly tags: Value<'\${tags:a,b}', string[]>) { tags.push('own') }
    }
    @Service() @Scope('prototype') class Ticket { constructor(readonly id: Value<'\${random.uuid}'>) {} }
    @Application() class App {}
    const context = await run(App);
    const visit = () => context.inRequest(() => context.get(Visit));
    const [a, b] = [await visit(), await visit()];
    log(b.tags, a.id === b.id, context.get(Ticket).id === context.get(Ticket).id);`,
    { 'application.properties': 'visit.id=v-${random.uuid}' },
  ).build();
  expect(app.output()).toEqual(['a,b,own false false']);
});

test('a file that is nearly named like a configuration file is pointed out', () => {
  const names = [
    'application.YML',
    'config/Application-Prod.json',
    'application.yml.txt',
    'application-dev.yml',
  ];
  const app = appOf('@Application() class App {} await run(App);', {
    ...Object.fromEntries(names.map((name) => [name, '{"password": "hunter2"}'])),
    'application.schema.json': '{}',
    'application.yml.example': '',
  });
  const { status, stderr } = app.cli('check');
  expect(status).toBe(0);
  expect(stderr.match(/(?<=help: rename it to ).*/g)).toEqual([
    'application.yml',
    'application.yml',
    'application-Prod.json',
  ]);
  expect(stderr).not.toContain('hunter2');
});

test('a map of lists keeps dotted names', () => {
  const app = appOf(
    `@ConfigurationProperties('app') class Settings { groups: Record<string, string[]> = {} }
    @Application() class App {}
    log(JSON.stringify((await run(App)).get(Settings).groups));`,
    { 'application.yml': 'app.groups:\n  example.com: [a, b]\n  404: c,d' },
  );
  expect(app.cli().stderr).not.toContain('warning');
  const [groups] = app.output({ env: { APP_GROUPS_EXAMPLE_ORG_0: 'e', APP_GROUPS_EXAMPLE_COM_0: 'f' } });
  expect(JSON.parse(groups)).toEqual({ 'example.com': ['f'], 404: ['c', 'd'], 'example.org': ['e'] });
});

test('a message names the variable that a placeholder led to, and the build a value that a switch lacks', () => {
  const app = appOf(
    `@Service() class Server { constructor(port: Value<'\${server.port}', number>) {} }
    @Application({ switches: { store: ['disk'], 'prewire.profiles.active': ['a,b'] } }) class App {}
    await run(App);`,
    { 'application.properties': 'server.port=${PORT}\nstore=tape\nprewire.profiles.active=b, a' },
  );
  expect(app.cli().stderr.match(/^\S+ warning.*/gm)).toEqual([
    'application.properties:2:1 warning[invalid-switch]: application.properties gives store a value that its switch does not list',
  ]);
  expect(app.start({ env: { STORE: 'disk', PORT: 'x' } }).stderr).toContain(
    "server.port: 'x' is not a number (from application.properties and environment variable PORT;",
  );
});

test("a setter's error is listed under its key with the others, and quotes no secret", () => {
  const { stderr } = appOf(`
    @ConfigurationProperties('mail') class Mail {
      retries = 0;
      set port(value: number) { throw new RangeError(value + ' is too low') }
      set password(value: string) { throw new Error(value.toUpperCase()) }
      set server(value: string) { throw new Error(value.toUpperCase()) }
    }
    @Application() class App {}
    await run(App);`)
    .build()
    .start({
      env: { MAIL_RETRIES: 'x', MAIL_PORT: '5', MAIL_PASSWORD: 'hunter2', MAIL_SERVER: 'smtp://a:hunter3@b' },
    });
  expect(problemsIn(stderr).sort()).toEqual(['mail.password', 'mail.port', 'mail.retries', 'mail.server']);
  expect(stderr).toContain('mail.port: its setter threw RangeError: 5 is too low');
  expect(stderr).not.toMatch(/hunter/i);
});

test('a class of properties that cannot be made is named, like any other bean', () => {
  const app = appOf(`
    @ConfigurationProperties('mail') class MailSettings { url = new URL('nowhere') }
    @Application() class App {}
    await run(App).catch((error) => log(error.message, error.cause.code));`);
  expect(app.build().output()).toEqual([
    'bean-creation-failed: mailSettings: TypeError: Invalid URL ERR_INVALID_URL',
  ]);
});

test("a placeholder with no value has a stack only where the application's code asked", () => {
  const app = appOf(`
    import { ConditionalOnProperty, type Environment } from 'prewire';
    @Service() @ConditionalOnProperty('frozen') class Off {}
    @Service() class Reader { constructor(environment: Environment) { environment.get('asked') } }
    @Application() class App {}
    await run(App);`).build();
  const { stderr } = app.start({ args: ['--frozen=${nope}'] });
  expect(stderr).toContain('invalid-config: ${nope} in frozen has no value');
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(app.start({ args: ['--asked=${nope}'] }).stderr).toContain('at new Reader');
});
