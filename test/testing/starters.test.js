import { expect, test } from 'vitest';
import { installStarter, SERVICE_PACKAGES, STARTER_USER } from './starter.js';
import { createTestedApp, filesIn, installPrewire, runVitest } from './support.js';

const FILES = {
  ...STARTER_USER,
  'src/part.ts': 'export interface Part { text: string }',
  'src/app.ts': `import { Application } from 'prewire';
    @Application() export class App {}`,
  'src/app.test.ts': `import { CloudMailer, MailAutoConfiguration, Mailer } from 'mail';
    import { Configuration } from 'prewire';
    import { replace, runTest } from 'prewire/testing';
    import { expect, test } from 'vitest';
    import { App } from './app';
    import { Outbox } from './outbox';
    @Configuration() class Empty {}

    test('applies', async () => {
      await using context = await runTest(App, { properties: { 'mail.host': 'relay' } });
      expect(context.get(Outbox).text).toBe('mail by relay, one copy');
      expect(context.get(Mailer)).toBeInstanceOf(Mailer);
    });
    test('is replaced', async () => {
      await using context = await runTest(App, { replace: [replace<Mailer>({ route: 'pigeon' })] });
      expect(context.get(Outbox).text).toBe('mail by pigeon, one copy');
      expect(context.get(Mailer).route).toBe('pigeon');
    });
    test('is chosen', async () => {
      await using context = await runTest(Empty, { autoConfigurations: [MailAutoConfiguration] });
      expect(context.get(Mailer).route).toBe('smtp');
    });
    test('is left out', async () => {
      await expect(runTest(App, { autoConfigurations: [] })).rejects.toThrow('no bean of type Mailer');
    });
    test('names its absent peer', () => {
      expect(() => new CloudMailer()).toThrow('cloud-mail is not installed');
    });`,
};

test.each([
  ['linked', (app) => app],
  ['installed', installPrewire],
])('a starter without its optional peer works in tests, with prewire %s', (_, prepare) => {
  const app = prepare(createTestedApp(FILES));
  installStarter(app);
  const { failures, passed, output } = runVitest(app);
  expect(failures).toEqual({});
  expect(passed).toHaveLength(5);
  expect(output).not.toMatch(/warn|sourcemap/i);
});

test.each([
  ['linked', (app) => app],
  ['installed', installPrewire],
])('the built-in starters work in tests, with prewire %s', (_, prepare) => {
  const app = prepare(createTestedApp(filesIn('service'), SERVICE_PACKAGES));
  const { failures, passed, output } = runVitest(app);
  expect(failures).toEqual({});
  expect(passed).toHaveLength(7);
  expect(output).not.toMatch(/warning|sourcemap/i);
});

test('the SQL starter works in tests, with only one of its drivers installed', () => {
  const app = installPrewire(createTestedApp(filesIn('bank'), ['@electric-sql/pglite']));
  const { failures, passed } = runVitest(app);
  expect([failures, passed.length]).toEqual([{}, 2]);
});
