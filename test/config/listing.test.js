import { expect, test } from 'vitest';
import { createEnvironment, tableSource } from '../../dist/runtime/config/index.js';
import { listProperties, maskProperty, parseDuration } from '../../dist/runtime/index.js';

const MASK = '******';

function environmentOf(baked, env = {}, args = []) {
  return createEnvironment({ env, args }, [tableSource('application.yml', Object.entries(baked))]);
}

test('every source is listed, the highest first, with placeholders resolved', () => {
  const environment = environmentOf(
    { port: '${PORT:80}', id: '${random.uuid}', open: '${nowhere}' },
    { PORT: '81' },
    ['--port=82'],
  );
  expect(listProperties(environment).map(Object.values)).toEqual([
    ['the command line', 'port', '82'],
    ['the environment', 'PORT', '81'],
    ['application.yml', 'port', '81'],
    ['application.yml', 'id', '${random.uuid}'],
    ['application.yml', 'open', '${nowhere}'],
  ]);
});

test('a secret is masked wherever it goes, and wherever it comes from', () => {
  const environment = environmentOf(
    {
      'db.password': '${DB}',
      'db.url': 'postgres://shop:${PW}@${HOST}/shop',
      'mail.login': 'ada:${MAIL_TOKEN}',
      'mail.other': '${unset.secret:hunter2}',
      'broken.secret': 'hunter2${',
    },
    {
      DB: 'hunter2',
      PW: 'hunter2',
      HOST: 'db.internal',
      MAIL_TOKEN: 'hunter2',
      PREWIRE_APPLICATION_JSON: '{"api":{"key":"hunter2","version":2}}',
    },
  );
  const listed = Object.fromEntries(listProperties(environment).map(({ key, value }) => [key, value]));
  expect(JSON.stringify(listed)).not.toContain('hunter2');
  expect(listed).toMatchObject({
    'db.url': `postgres://${MASK}@db.internal/shop`,
    HOST: 'db.internal',
    'api.version': '2',
  });
});

test('a bound value is masked by its key, or by what the key was made from', () => {
  const environment = environmentOf(
    { 'app.peer-list': '${PEER_TOKENS}', 'app.name': 'shop' },
    { PEER_TOKENS: 'a,b' },
  );
  expect(maskProperty(environment, 'app.peerList[1]', 'b')).toBe(MASK);
  expect(maskProperty(environment, 'app.apiKey', 'a default')).toBe(MASK);
  expect(maskProperty(environment, 'app.url', 'redis://:x@cache')).toBe(`redis://${MASK}@cache`);
  expect(maskProperty(environment, 'app.name', 'shop')).toBe('shop');
});

test('parseDuration reads what a Duration binds from', () => {
  expect(['250', '1h30m', 'PT1S', 'soon'].map(parseDuration)).toEqual([250, 5_400_000, 1000, undefined]);
});
