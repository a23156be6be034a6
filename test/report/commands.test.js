import { expect, test } from 'vitest';
import { createApp } from '../support/app.js';

const SHOP = {
  'application.properties': 'store.kind=disk\napi.token=s3cret-value\n',
  'src/app.ts': `
    import { Application } from 'prewire';
    @Application({ switches: { 'store.kind': ['disk', 'cloud'] } }) export class App {}`,
  'src/main.ts': `
    import { run } from 'prewire';
    import { App } from './app';
    await run(App);`,
  'src/ping.ts': `
    import { toHandler } from 'prewire';
    import { App } from './app';
    import { Ping } from './beans';
    export const handler = toHandler(App, Ping);`,
  'src/beans.ts': `
    import { Bean, ConditionalOnProperty, Configuration, ConfigurationProperties, Primary, Service, type Duration } from 'prewire';
    interface Store {}
    interface Clock {}
    export class Helper {}
    @Service() @ConditionalOnProperty({ name: 'store.kind', havingValue: 'disk' }) class Disk implements Store {}
    @Service() @ConditionalOnProperty({ name: 'store.kind', havingValue: 'cloud' }) class Cloud implements Store {}
    @Service() @Primary() class Atomic implements Clock {}
    @Service() class Sundial implements Clock {}
    @Service() class Orders { constructor(store: Store, clock: Clock) {} }
    @Service() export class Ping { constructor(orders: Orders) {} handle() {} }
    @Configuration() @ConditionalOnProperty({ name: 'api.token', havingValue: 'other' })
    class Partner { @Bean() partnerHelper() { return new Helper(); } }
    @ConfigurationProperties('mail') @ConditionalOnProperty('mail.enabled')
    class Mail {
      /** How long to wait for the server. */
      timeout: Duration = 5000;
    }`,
};

test('the report lists beans, matches and branches, and shows no secret', () => {
  const app = createApp(SHOP);
  const { status, stdout } = app.cli('report');
  expect(status).toBe(0);
  expect(stdout).toMatch(/disk +Disk +src\/beans\.ts:6 +singleton, when store\.kind=disk/);
  expect(stdout).toContain('Disk (when store.kind=disk) matched:');
  expect(stdout).toMatch(/Disk \(when store\.kind=cloud\):\n +Did not match:\n +- @ConditionalOnProperty/);
  expect(stdout).toMatch(/Exclusions:\n-+\n\n +None/);

  const json = app.cli('report', '--json');
  const [{ beans, rejected, frozenKeys }] = JSON.parse(json.stdout).applications;
  expect(beans.find(({ id }) => id === 'orders').dependencies).toMatchObject([
    { bean: 'disk', when: 'store.kind=disk' },
    { bean: 'atomic', beat: ['sundial'], rule: 'it is @Primary' },
    { bean: 'cloud', when: 'store.kind=cloud' },
  ]);
  expect(rejected.map(({ label }) => label)).toContain('Partner#partnerHelper');
  expect(frozenKeys).toContain('api.token');
  expect(stdout + json.stdout).not.toContain('s3cret-value');
});

test('explain says what a bean beat, who needs it, and why it is in a slice', () => {
  const app = createApp(SHOP);
  const atomic = app.cli('explain', 'Atomic', 'src/ping.ts').stdout;
  expect(atomic).toContain('needed by orders (src/beans.ts:10)');
  expect(atomic).toContain('where it beat sundial: it is @Primary');
  expect(atomic).toContain('orders needs atomic; ping needs orders; ping is the handler');

  const sundial = app.cli('explain', 'sundial', 'src/ping.ts').stdout;
  expect(sundial).toContain('passed over by orders (src/beans.ts:10) for atomic');
  expect(sundial).toContain('not in the slice of Ping');
});

test('explain shows each branch, and why something is out', () => {
  const app = createApp(SHOP);
  const disk = app.cli('explain', 'Disk').stdout;
  expect(disk).toContain('disk is in App, when store.kind=disk');
  expect(disk).toContain('Disk is not in App, when store.kind=cloud');

  const { explanations } = JSON.parse(app.cli('explain', 'partnerHelper', '--json').stdout);
  expect(explanations[0].rejected.reason).toMatch(/^Partner is off, as property 'api\.token'/);
});

test('explain helps with a name that is no bean', () => {
  const app = createApp(SHOP);
  expect(app.cli('explain', 'Helpr')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("'Helpr'"),
  });
  expect(app.cli('explain', 'Ordres').stderr).toContain("did you mean 'Orders'");
  expect(app.cli('explain').status).toBe(2);
});

test('the report is printed beside the errors that it may explain', () => {
  const app = createApp({ ...SHOP, 'src/app.ts': SHOP['src/app.ts'].replace("'cloud'", "'cloud', 'tape'") });
  const { status, stdout, stderr } = app.cli('report');
  expect(status).toBe(1);
  expect(stdout).toContain('Negative matches:');
  expect(stderr).toContain('only when store.kind=tape');
});

test('schema writes the properties of beans that are off too', () => {
  const app = createApp(SHOP);
  expect(app.cli('schema').status).toBe(0);
  expect(app.read('application.schema.json')).toContain('How long to wait for the server.');
});
