import { expect, test } from 'vitest';
import { appWith } from './support.js';

const MAIN = `
  class Pool { size = 1 }
  @ConfigurationProperties('db') class Db {
    pool = new Pool();
    spare?: { inner?: Pool };
    labels: Record<string, string> = {};
    shards = new Map<string, Pool>();
    shardsCount = 0;
    replicas: Pool[] = [];
  }
  @ConfigurationProperties('') class Top { user = new Pool() }
  @Service() class Reader { constructor(pool?: Value<'\${other.pool}', Pool>) {} }
  @Application() class App {}
  console.log((await run(App)).get(Db).pool.size);`;

test('a text for an object or a map fails the start, unless it is meant for something else', () => {
  const app = appWith(MAIN).build();
  const keys = [
    'db.pool',
    'db.spare.inner',
    'db.labels',
    'db.shards.a',
    'db.replicas[0]',
    'user',
    'other.pool',
  ];
  const { stderr } = app.start({ args: keys.map((key) => `--${key}=5`) });
  for (const key of keys) expect(stderr).toContain(`\n  ${key}: '5' is not a group of keys`);
  expect(app.start({ env: { DB_POOL: '5' } }).stderr).toContain(
    "db.pool: '5' is not a group of keys (from environment variable DB_POOL; set DB_POOL_*)",
  );

  const env = { DB: 'x', USER: 'ada', DB_SHARDS_COUNT: '2', DB_SPARE: ' ', DB_LABELS: '${UNSET:}' };
  expect(app.output({ env, args: ['--db=x'] })).toEqual(['1']);
  expect(app.output({ args: ['--db.pool=on', '--db.pool.size=3'] })).toEqual(['3']);
});

test('a baked one is one error of the build', () => {
  const { stderr } = appWith(MAIN, { 'application.yml': 'db:\n  pool: 5\n  spare:\n' }).cli('check');
  expect(stderr.match(/^application.*/gm)).toEqual([
    "application.yml:2:3 error[invalid-config]: db.pool: '5' is not a group of keys",
  ]);
});
