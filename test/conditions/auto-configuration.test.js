import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { dependingOn, install, libraryPackage } from '../library/support.js';
import { packageRoot } from '../support/app.js';
import { analyse, appOf, beansOf, problemsOf, withImports } from '../wiring/support.js';

const KIT = withImports({
  'src/index.ts': "export * from './auto.js'; export * from './packages.js';",
  'src/auto.ts': `export class Cache { constructor(readonly kind: string) {} }
    @AutoConfiguration() export class Alpha {
      @Bean() @ConditionalOnMissingBean() cache(): Cache { return new Cache('starter') }
    }
    @AutoConfiguration({ before: [Alpha, 'absent#Other'] }) export class Gamma {}
    @AutoConfiguration({ order: -1, after: ['kit#Alpha'] }) @ConditionalOnBean(Cache) export class Warmer {}
    @AutoConfiguration({ order: 1 }) export class Beta {}
    @Configuration() export class Ordinary {}`,
  'src/packages.ts': `export class Mapper {}
    export class Mappers implements BeanRegistrar {
      registerBeans(registry: BeanRegistry, _: Annotated, context: BuildContext): void {
        for (const name of context.autoConfigurationPackages()) registry.register(Mapper, { name });
      }
    }
    @AutoConfiguration({ order: 2 }) @ConditionalOnProperty('mappers') @Import(Mappers) export class Mapping {}
    @StarterHook() @ConditionalOnProperty('drop') export class Drops implements AutoConfigurationImportFilter {
      match(candidate: string, context: BuildContext): boolean { return candidate !== context.environment.get('drop') }
    }`,
});

/** One installed starter, and a function that gives the application another root. */
function withKit() {
  const app = appOf({ 'package.json': dependingOn('kit') });
  install(app, 'kit', KIT);
  return (decorators, head = '') => {
    const main = `import * as kit from 'kit'; ${head} ${decorators} class App {} await run(App);`;
    app.write(withImports({ 'src/main.ts': main }));
    return app;
  };
}

test('a starter applies after the application, sorted, unless it is left out', () => {
  const rooted = withKit();
  const ALL = 'gamma alpha cache warmer beta';
  const OWN = "@Configuration() class Own { @Bean() mine(): kit.Cache { return new kit.Cache('own') } }";
  const cases = [
    [['@Application()'], {}, ALL],
    [['@Application()', OWN], {}, 'own mine gamma alpha warmer beta'],
    [['@Configuration()'], {}, ''],
    [['@Configuration() @EnableAutoConfiguration()'], {}, ALL],
    [['@Application()'], { 'prewire.enableautoconfiguration': 'false' }, ''],
    // Alpha still carries the order of the others.
    [['@Application({ exclude: [kit.Alpha] })', OWN], {}, 'own mine gamma warmer beta'],
    [["@Application({ exclude: ['kit#Alpha', 'kit#Absent', 'absent#Other'] })"], {}, 'gamma beta'],
    [['@Application()'], { 'prewire.autoconfigure.exclude': 'kit#Beta, kit#Gamma' }, 'alpha cache warmer'],
    [['@Application()'], { 'prewire.autoconfigure.exclude[0]': 'kit#Beta' }, 'gamma alpha cache warmer'],
    [
      [
        '@Application()',
        '@Configuration() @EnableAutoConfiguration({ exclude: [kit.Alpha] }) class Other {}',
      ],
      {},
      'other gamma beta',
    ],
    [['@Application({ exclude: [kit.Beta] }) @Import(kit.Beta)'], {}, 'beta gamma alpha cache warmer'],
    [['@Application()'], { drop: 'kit#Warmer' }, 'gamma alpha cache beta'],
    [
      ['@Configuration() @ImportAutoConfiguration(kit.Beta, kit.Warmer, kit.Alpha)'],
      {},
      'alpha cache warmer beta',
    ],
    [
      ['@Configuration() @ImportAutoConfiguration(kit.Beta)'],
      { 'prewire.autoconfigure.exclude': 'kit#Beta' },
      '',
    ],
    [
      [
        '@Application() @ImportAutoConfiguration(Local, kit.Beta)',
        '@AutoConfiguration({ before: [kit.Gamma] }) class Local {}',
      ],
      {},
      `local ${ALL}`,
    ],
    [['@Application()', '@AutoConfiguration() class Local {}'], {}, ALL],
    [['@Application()'], { mappers: 'true' }, `${ALL} mapping src`],
    [
      ["@Application() @AutoConfigurationPackage('./a', '..')"],
      { mappers: 'true' },
      `${ALL} mapping src/a .`,
    ],
  ];
  for (const [root, set, expected] of cases) {
    expect.soft(beansOf(rooted(...root), { set }), `${root} ${JSON.stringify(set)}`).toBe(expected);
  }

  const refused = [
    [
      '@Application({ exclude: [kit.Ordinary] })',
      'invalid-exclusion: Ordinary is excluded, but it is not an auto-configuration',
    ],
    [
      "@Application({ exclude: ['kit#Cache'] })",
      'invalid-exclusion: Cache is excluded, but it is not an auto-configuration',
    ],
    [
      "@Application({ exclude: ['Alpha'] })",
      "invalid-exclusion: 'Alpha' does not have the form package#Class",
    ],
  ];
  for (const [root, problem] of refused)
    expect.soft(problemsOf(rooted(root))).toEqual([`main.ts:1 ${problem}`]);

  const user = '@Service() class User { constructor(cache: kit.Cache) {} }';
  expect(analyse(rooted('@Application({ exclude: [kit.Alpha] })', user)).text).toMatch(
    /Alpha#cache \(node_modules\/kit\/.*\) is off: Alpha is off, as @Application excludes it/,
  );

  const report = JSON.parse(rooted('@Application({ exclude: [kit.Beta] })').cli('report', '--json').stdout);
  expect(report.applications[0]).toMatchObject({ exclusions: ['kit#Beta'] });
  const app = rooted('@Application()').build();
  expect(app.start({ env: { PREWIRE_AUTOCONFIGURE_EXCLUDE: 'kit#Beta' } }).stderr).toContain(
    'frozen-condition',
  );
});

describe("an application's own auto-configurations", () => {
  const root = (...classes) =>
    `@Application() @ImportAutoConfiguration(${classes}) class App {} await run(App);`;

  test('that must each follow the other are an error', () => {
    expect(
      problemsOf(
        `@AutoConfiguration({ after: [B], before: [B] }) class A {} @AutoConfiguration() class B {} ${root('A', 'B')}`,
      ),
    ).toEqual([expect.stringMatching(/ordering-cycle: .*#A -> .*#B -> .*#A$/)]);
  });

  test('may be named in strings', () => {
    expect(
      beansOf(
        `@AutoConfiguration({ after: ['src/main#B'] }) class A {} @AutoConfiguration() class B {} ${root('A', 'B')}`,
      ),
    ).toBe('b a');
  });

  test('come before a deferred selector with no order, and call their methods in lite mode', () => {
    const app =
      appOf(`class Last {} class Late implements DeferredImportSelector { selectImports() { return [Last] } }
      @AutoConfiguration() class A { @Bean() now(): Date { return new Date() } }
      @Application() @Import(Late) @ImportAutoConfiguration(A) class App {}
      const context = await run(App);
      console.log(context.beanNames().join(' '), context.get(A).now() === context.get('now'));`);
    expect(app.build().output()).toEqual(['app a now last false']);
  });
});

test("a starter's barrel loads nothing that is only imported, scanned or named by what is off", () => {
  const part = (name, decorator = '') => `import { Base } from 'not-installed';
    console.log('loaded ${name}'); ${decorator} export class ${name} extends Base {}`;
  const app = appOf({
    'package.json': dependingOn('kit'),
    'src/main.ts': `import { VERSION } from 'kit';
      @Application() class App {} console.log(VERSION, (await run(App)).beanNames().join(' '));`,
  });
  const files = {
    'src/imported.ts': part('Imported'),
    'src/parts/scanned.ts': part('Scanned', '@Service()'),
    'src/unchosen.ts': part('Unchosen'),
    'src/unasked.ts': part('Unasked'),
    'src/auto.ts': `import { Imported } from './imported.js';
      import { Unasked } from './unasked.js'; import { Unchosen } from './unchosen.js';
      class Chosen {}
      const KINDS = { rare: [Unchosen], usual: [Chosen] };
      class Pick implements ImportSelector { selectImports(): any[] { return KINDS[String('usual') as 'usual'] } }
      class Never implements ImportSelector { selectImports(): any[] { return [Unasked] } }
      @AutoConfiguration() @Import(Pick) export class On {}
      @AutoConfiguration() @ConditionalOnModule('not-installed') @Import(Imported, Never) @ComponentScan('./parts')
      export class Off {}`,
  };
  const exports = Object.keys(files).map(
    (file) => `export * from '${file.replace(/^src(.*)ts$/, '.$1js')}';`,
  );
  install(
    app,
    'kit',
    withImports({ ...files, 'src/index.ts': `${exports.join(' ')} export const VERSION = 1;` }),
  );
  expect(app.build().output()).toEqual(['1 app chosen on']);
});

test("under pnpm, a starter's starter with another copy of prewire shares its annotations, markers and roles", () => {
  const store = (name) => `node_modules/.pnpm/${name}@1.0.0/node_modules`;
  const app = appOf({
    'package.json': dependingOn('outer'),
    [`${store('outer')}/outer/package.json`]: { name: 'outer', dependencies: { inner: '*' } },
    [`${store('inner')}/driver/package.json`]: { name: 'driver', version: '3.0.0' },
    [`${store('inner')}/driver/index.js`]: '',
    'application.properties': 'port=81',
    'src/main.ts': `@Controller() class Home {}
      @Application() class App { @Bean() @Qualifier('start') when(): Date { return new Date(7) } }
      console.log((await run(App)).beanNames().join(' '));`,
  });
  const files = withImports({
    'package.json': libraryPackage('inner', { dependencies: { driver: '*' } }),
    'src/index.ts': `class Extra {}
      class Pick implements ImportSelector { selectImports(): any[] { return [Extra] } }
      @AutoConfiguration() @Import(Pick) @ConditionalOnWebApplication() @ConditionalOnModule('driver@^3')
      @ConditionalOnBean({ annotation: Controller }) export class Inner {
        constructor(when: Provider<Qualifier<'start', Date>>, port: Value<'\${port}', number>) { console.log(+when(), port + 1) }
      }`,
  });
  install(app, 'inner', files, `${store('inner')}/inner`);
  for (const name of ['package.json', 'runtime', 'dist/runtime']) {
    fs.cpSync(path.join(packageRoot, name), app.path(`${store('inner')}/prewire/${name}`), {
      recursive: true,
    });
  }
  app.link('outer', app.path(`${store('outer')}/outer`));
  fs.symlinkSync(app.path(`${store('inner')}/inner`), app.path(`${store('outer')}/inner`));
  expect(app.build().output()).toEqual(['7 82', 'app home when extra inner']);
});
