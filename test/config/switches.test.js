import { describe, expect, test } from 'vitest';
import { createRandom } from '../support/random.js';
import { appWith } from './support.js';

const PRINT_BEANS = 'console.log((await run(App)).beanNames().join());';

describe('the guard', () => {
  test('stops a start only when a condition would have decided otherwise', () => {
    const app = appWith(
      `@Service() @ConditionalOnProperty('cache.kind') class Cache {}
      @Service() @ConditionalOnProperty({ name: 'api.token', havingValue: 'built' }) class Api {}
      @Service() @ConditionalOnExpression('\${plan.level} > 1') class Plan {}
      @Application() class App {} ${PRINT_BEANS}`,
      { 'application.yml': 'cache.kind: ${KIND:memory}\napi.token: built\nplan.level: 2' },
    ).build();
    expect(app.output({ env: { KIND: 'disk', PLAN_LEVEL: '2' } })).toEqual(['app,cache,api,plan']);
    const { stderr } = app.start({ env: { KIND: 'false', API_TOKEN: 'hunter', PLAN_LEVEL: '3' } });
    expect(stderr).toContain(
      "cache.kind is 'false' now (from application.yml and environment variable KIND), and was 'memory' at build time",
    );
    expect(stderr).toContain('api.token is ****** now (from environment variable API_TOKEN), and was ******');
    expect(stderr).toMatch(/plan.level is '3' now.*\nRebuild .* or declare a switch/);
  });

  test('lets a bundle start with the profiles it was built for, in another order only if that changes nothing', () => {
    const app = appWith(`@Application() class App {} ${PRINT_BEANS}`, { 'application-a.yml': 'k: a' });
    const status = (profiles) => app.start({ env: { PREWIRE_PROFILES_ACTIVE: profiles } }).status;
    app.build('--profile', 'a,b');
    expect([undefined, 'b, a', 'a', ''].map(status)).toEqual([0, 0, 1, 1]);
    app.write({ 'application-b.yml': 'k: b' });
    app.build('--profile', 'a,b');
    expect(['a,b', 'b,a'].map(status)).toEqual([0, 1]);
  });

  test('goes by what a condition saw, when a later @PropertySource sets its key', () => {
    const app = appWith(
      `@Configuration() @ConditionalOnProperty('late') class Early {}
      @Configuration() @PropertySource('./late.properties') class Late {}
      @Application() class App {} ${PRINT_BEANS}`,
      { 'src/late.properties': 'late=true' },
    ).build();
    expect(app.output()).toEqual(['app,late']);
    expect(app.start({ env: { LATE: 'true' } }).stderr).toContain('frozen-condition');
  });
});

describe('switches', () => {
  test("a profile's file sets another switch, which brings a @PropertySource and a guard of its own", () => {
    const app = appWith(
      `@Configuration() @ConditionalOnProperty({ name: 'store', havingValue: 'cloud' })
      @PropertySource('./cloud.properties')
      class Cloud { @Bean() @ConditionalOnProperty('cloud.audit') audit(): Date { return new Date(); } }
      @Application({ switches: { store: ['disk', 'cloud'], 'prewire.profiles.active': ['', 'prod,eu'] } })
      class App {}
      const context = await run(App);
      console.log(context.has('cloud'), lookup<Environment>(context).resolve('\${bucket:none} \${region:none}'));`,
      {
        'application.yml': 'store: disk',
        'application-prod.yml': 'store: cloud',
        'application-eu.yml': 'region: eu',
        'src/cloud.properties': 'bucket=b',
      },
    ).build();
    expect(app.output({ env: { CLOUD_AUDIT: 'true' } })).toEqual(['false none none']);
    expect(app.output({ env: { STORE: 'CLOUD' } })).toEqual(['true b none']);
    const prod = { PREWIRE_PROFILES_ACTIVE: 'prod, eu' };
    expect(app.output({ env: prod })).toEqual(['true b eu']);
    expect(app.output({ env: { ...prod, STORE: 'disk' } })).toEqual(['false none eu']);
    expect(app.start({ env: { ...prod, CLOUD_AUDIT: 'true' } }).stderr).toContain('frozen-condition');
    expect(app.start({ env: { PREWIRE_PROFILES_ACTIVE: 'prod' } }).stderr).toContain(
      "invalid-switch: prewire.profiles.active is 'prod'",
    );
  });

  test('only the chosen branch is bound and loaded', () => {
    const app = appWith(
      `@Application({ switches: { mail: ['smtp', 'none'] } }) class App {} ${PRINT_BEANS}`,
      {
        'src/smtp.ts': `import { ConditionalOnProperty, ConfigurationProperties } from 'prewire';
        console.log('loaded');
        class Server { host!: string; }
        @ConfigurationProperties('smtp') @ConditionalOnProperty({ name: 'mail', havingValue: 'smtp' })
        export class Smtp { server!: Server; }`,
      },
    ).build();
    expect(app.output({ env: { MAIL: 'none' } })).toEqual(['app']);
    expect(app.output({ env: { MAIL: 'smtp', SMTP_SERVER_HOST: 'h' } })).toEqual(['loaded', 'app,smtp']);
    expect(app.start({ env: { MAIL: 'smtp' } }).stderr).toContain('smtp.server.host: is not set');
    expect(app.start().stderr).toContain('invalid-switch: mail is not set');
  });

  test('a bad value names the combinations that have it', () => {
    const { stderr } = appWith(
      `@ConfigurationProperties('db') class Db { port = 1; size = 1; }
      @Application({ switches: { 'prewire.profiles.active': ['dev', 'prod'], tier: ['1', 'big'] } }) class App {}
      await run(App);`,
      { 'application.yml': 'db.size: ${tier}', 'application-prod.yml': 'db.port: x' },
    ).cli('check');
    expect(stderr).toMatch(/db.port: 'x' is not a number(\n .*)*\n +when prewire.profiles.active=prod\n/);
    expect(stderr).toMatch(/db.size: 'big' is not a number(\n .*)*\n +when tier=big\n/);
  });

  test.each([1, 2, 3])('each combination is wired as a build frozen to it is (seed %i)', (seed) => {
    const random = createRandom(seed);
    const switches = {
      'prewire.profiles.active': ['', 'prod'],
      'store.kind': [random.pick(['', 'disk']), 'cloud'],
    };
    const condition = () =>
      random.pick([
        '',
        `@Profile('${random.pick(['prod', '!prod', 'default'])}')`,
        `@ConditionalOnProperty({ name: 'store.kind', havingValue: 'cloud', matchIfMissing: ${random.chance(0.5)} })`,
        `@ConditionalOnProperty('${random.pick(['store.kind', 'extra', 'derived'])}')`,
        `@ConditionalOnExpression("'\${store.kind:none}' != 'cloud'")`,
      ]);
    const classes = Array.from({ length: 10 }, (_, n) => {
      const needs = n > 0 ? `, earlier?: S${random.int(n)}` : '';
      return `@Service() ${condition()} class S${n} {
        constructor(label: Value<'\${label}'>${needs}) { console.log(${n}, label, arguments[1]?.constructor.name); }
      }`;
    });
    classes.push(`@Configuration() ${condition()} @PropertySource('./more.properties') class More {}`);
    const main = (options) => `${classes.join('\n')}
      @Application(${options}) class App {} ${PRINT_BEANS}`;
    const files = {
      'application.yml': 'label: plain-${more:none}\nderived: ${store.kind:false}',
      'application-prod.yml': 'label: prod-${more:none}\nextra: true',
      'src/more.properties': 'more=more',
    };
    const switched = appWith(main(JSON.stringify({ switches })), files).build();
    const frozen = appWith(main(''), files);
    const outputs = new Set();
    for (const profile of switches['prewire.profiles.active']) {
      for (const kind of switches['store.kind']) {
        frozen.build(
          ...(profile ? ['--profile', profile] : []),
          ...(kind ? ['--set', `store.kind=${kind}`] : []),
        );
        const output = switched.output({
          env: { PREWIRE_PROFILES_ACTIVE: profile || undefined, STORE_KIND: kind || undefined },
        });
        expect(output, `${profile} ${kind}`).toEqual(frozen.output());
        outputs.add(output.join());
      }
    }
    expect(outputs.size).toBeGreaterThan(1);
  });
});
