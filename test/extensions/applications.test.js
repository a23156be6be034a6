import fs from 'node:fs';
import { expect, test } from 'vitest';
import { createApp } from '../support/app.js';

const HEAD = `import { appendFileSync } from 'node:fs';
import { Application, Bean, ComponentScan, Conditional, Configuration, Import, Service, annotation, run } from 'prewire';
import type * as build from 'prewire/build';
appendFileSync('trace.txt', 'ran');
`;
const TAIL = `console.log((await run(App)).beanNames().join());`;

function buildApp(text, files = {}, ...args) {
  const app = createApp({ 'src/main.ts': `${HEAD}${text}\n${TAIL}`, ...files }).build(...args);
  expect(fs.existsSync(app.path('trace.txt'))).toBe(false);
  return app;
}

test('a condition reads properties, arguments and the registry, and what it read is frozen', () => {
  const app = buildApp(
    `class Reached implements build.Condition {
      readonly phase = 'register';
      matches({ environment, hasBean, hasModule }: build.BuildContext, target: build.Annotated) {
        const isReady = hasBean(Base) && hasModule('node:fs') && !hasModule('not-installed');
        return { match: isReady && Number(environment.get('level')) >= target.argumentsOf(From)![0], message: 'only-here' };
      }
    }
    const From = annotation((level: number) => [Conditional(Reached)]);
    @Service() class Base {}
    @Service() @From(1) class Low {}
    @Service() @From(3) class High {}
    @Application() class App {}`,
    {},
    '--set',
    'level=2',
  );
  expect(app.output()).toEqual(['app,base,low']);
  expect(app.read('dist/main.mjs')).not.toContain('only-here');
  expect(app.start({ env: { LEVEL: '3' } }).stderr).toContain('frozen-condition');
});

test('selectors, a registrar and a post-processor each run in their turn', () => {
  const app = buildApp(`
    class First {} class Late {} class Later {} class Shard {} class Doomed {}
    class Selector implements build.ImportSelector { selectImports() { return [First, Doomed]; } }
    class Second implements build.DeferredImportSelector { order = 2; selectImports() { return [Later]; } }
    class Deferred implements build.DeferredImportSelector { order = 1; selectImports() { return [Late]; } }
    class Registrar implements build.BeanRegistrar {
      registerBeans(registry: build.BeanRegistry, importer: build.Annotated) {
        registry.register(Shard, { name: 'shardOf' + importer.name });
      }
    }
    class Processor implements build.BeanFactoryPostProcessor {
      postProcess(registry: build.BeanRegistry) {
        registry.remove(registry.names().find((name) => name.startsWith('doom'))!);
      }
    }
    @Configuration() @Import(Processor, Second, Deferred, Registrar, Selector) class App {}`);
  expect(app.output()).toEqual(['app,first,shardOfApp,late,later']);
});

test('a scan asks its filter and its name generator', () => {
  const app = buildApp(
    `class Jobs implements build.TypeFilter { match({ name }: build.Annotated) { return name.endsWith('Job'); } }
    class ByFile implements build.BeanNameGenerator {
      generateName({ file, name }: build.Annotated) { return file + ':' + name; }
    }
    @Configuration() @ComponentScan({ paths: './jobs', include: [{ custom: Jobs }], nameGenerator: ByFile })
    class App {}`,
    { 'src/jobs/all.ts': 'export class MailJob {} export class Other {}' },
  );
  expect(app.output()).toEqual(['app,src/jobs/all.ts:MailJob']);
});

test("a starter's hooks and conditions run from its JavaScript", () => {
  const starter = createApp({
    'package.json': {
      name: 'starter',
      type: 'module',
      exports: './dist/index.js',
      prewire: { manifest: './dist/prewire.json' },
    },
    'src/rules.ts': `export enum Size { Small, Large }
      export class Rules { static fits(size: Size): boolean { if (size > 1) throw new Error('no such size'); return size === Size.Large; } }`,
    'src/index.ts': `import { AutoConfiguration, Conditional, StarterHook, annotation, type Decorator } from 'prewire';
      import type * as build from 'prewire/build';
      import { Rules } from './rules.js';
      console.log('starter loaded');
      class Fits implements build.Condition {
        matches(_: build.BuildContext, target: build.Annotated): boolean { return Rules.fits(target.argumentsOf(Sized)![0]); }
      }
      export const Sized: (size: number) => Decorator = annotation((size: number) => [Conditional(Fits)]);
      @AutoConfiguration() @Sized(1) export class Kept {}
      @AutoConfiguration() export class Dropped {}
      @StarterHook() export class Filter implements build.AutoConfigurationImportFilter {
        match(candidate: string): boolean { return candidate !== 'starter#Dropped'; }
      }
      @StarterHook() export class Listener implements build.AutoConfigurationImportListener {
        onImport(candidates: readonly string[]): void { console.log('heard', candidates.filter((name) => name.startsWith('starter')).join()); }
      }`,
  }).build('--lib');
  const main = (size) => `${HEAD}import { Sized } from 'starter';
    @Service() @Sized(${size}) class Small {} @Application() class App {} ${TAIL}`;
  const app = createApp({
    'package.json': { name: 'app', type: 'module', dependencies: { prewire: '*', starter: '*' } },
    'src/main.ts': main(0),
  });
  for (const name of ['package.json', 'dist']) {
    fs.cpSync(starter.path(name), app.path(`node_modules/starter/${name}`), { recursive: true });
  }
  const { status, stderr } = app.cli();
  expect(status, stderr).toBe(0);
  expect(stderr).toContain('heard starter#Kept\n');
  expect(stderr).not.toContain('starter loaded');
  expect(app.output().at(-1)).toBe('app,kept');

  app.write({ 'src/main.ts': main(2) });
  expect(app.cli().stderr).toMatch(/no such size[^]*thrown at node_modules\/starter\/dist\/rules.js:\d/);
});

function withCondition(body) {
  return createApp({
    'src/main.ts': `${HEAD}class Check implements build.Condition { matches() {\n${body}\n} }
      @Service() @Conditional(Check) class A {} @Service() @Conditional(Check) class B {}
      @Application() class App {} ${TAIL}`,
  });
}

test('what an extension prints goes to standard error, in order, and it sees no environment', () => {
  const app = withCondition(`console.log('one'); console.error('two'); appendFileSync(1, 'three\\n');
    process.stdout.write(process.env.PATH + '\\n'); setInterval(() => {}, 10); return true;`);
  const { status, stdout, stderr } = app.cli('check', '--json');
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toBeTypeOf('object');
  expect(stderr).toContain('one\ntwo\nthree\nundefined\none\n');
});

test.each([
  ['throw new Error("no");', 'src/main.ts:6:7 error[extension-failed]: Check.matches threw Error: no'],
  ['process.exit(0);', 'src/main.ts:6:9 error[extension-failed]: Check.matches called process.exit(0)'],
  ['for (;;);', 'src/main.ts:5:7 error[extension-failed]: Check.matches did not finish within 10 s'],
])('%s fails the build, once', (body, line) => {
  const app = withCondition(body);
  const { status, stderr } = app.cli();
  expect(status).toBe(1);
  expect(stderr.split('\n').filter((text) => text.includes('error['))).toEqual([line]);
  expect(fs.existsSync(app.path('dist'))).toBe(false);
});
