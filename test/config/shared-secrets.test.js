import { expect, test } from 'vitest';
import { listProperties } from '../../dist/runtime/index.js';
import { appWith, startWith } from './support.js';

test('what a secret is made from is hidden under every other key', () => {
  const main = `
    const schema = { '~standard': { validate: (input: any) => ({ issues: [{ message: 'not ' + input.name, path: ['name'] }] }) } };
    @ConfigurationProperties('app') class Settings { direct = 0; shared = 0; inUrl = 0; preset = 0; host = 0 }
    @ConfigurationProperties({ prefix: 'checked', schema }) class Checked { name = '' }
    @Service() class Reader { constructor(value: Value<'\${AUTH}', number>) {} }
    @Service() @ConditionalOnProperty({ name: 'mode', havingValue: 'a' }) class Optional {}
    @Application({ switches: { kind: ['disk'] } }) class App {}
    await run(App);`;
  const properties = `
    db.password=\${AUTH}
    db.url=postgres://shop:\${LOGIN}@\${HOST}/shop
    db.token=\${app.direct:}
    api.secret=\${UNSET:hunter2}
    app.shared=\${AUTH}
    app.in-url=\${LOGIN}
    app.host=\${HOST}
    checked.name=\${AUTH}
    mode=a
    kind=disk`;
  const app = appWith(main, { 'application.properties': properties }).build();
  const secrets = {
    AUTH: 'hunter2',
    LOGIN: 'hunter2',
    APP_DIRECT: 'hunter2',
    APP_PRESET: '${UNSET:hunter2}',
  };
  const failure = (env) => app.start({ env: { ...secrets, HOST: 'db.internal', ...env } }).stderr;

  const invalid = failure();
  for (const key of ['app.direct', 'app.shared', 'app.in-url', 'app.preset', 'AUTH'])
    expect(invalid).toContain(`${key}: ****** is not a number`);
  expect(invalid).toContain('checked.name: not ******');
  expect(invalid).toContain("app.host: 'db.internal' is not a number");
  expect(failure({ MODE: '${AUTH}' })).toContain('mode is ****** now');
  expect(failure({ KIND: '${AUTH}' })).toContain('kind is ****** (from');
});

test('the build hides it too, in the message, the excerpt and the report', () => {
  const main = `
    @Service() class Reader { constructor(value: Value<'\${login}', number>) {} }
    @Service() @ConditionalOnProperty({ name: 'mode', havingValue: 'a' }) class Optional {}
    @Application() class App {}
    await run(App);`;
  const app = appWith(main, {
    'application.properties': 'login=hunter2\nmode=${login}\ndb.password=${login}',
  });
  const { stderr } = app.cli('check');
  expect(stderr).toContain('login: ****** is not a number');
  expect(stderr).toContain('set at application.properties:1');
  expect(stderr).not.toContain('hunter2');

  app.write({ 'application.properties': 'login=271828\nmode=${login}\ndb.password=${login}' });
  expect(app.cli('report').stdout).not.toContain('271828');
  expect(app.build().start({ env: { MODE: 'a' } }).stderr).toContain('and was ****** at build time');
});

test('a listing hides it too', () => {
  const environment = startWith(
    { 'db.password': '${AUTH}', label: 'v-${AUTH}' },
    { env: { AUTH: 'hunter2' } },
  );
  expect(listProperties(environment).map(({ value }) => value)).toEqual(['******', '******', '******']);
});
