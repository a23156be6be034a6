import { SourceMap } from 'node:module';
import { describe, expect, test } from 'vitest';
import { createTransformer } from '../../dist/compiler/emit/modules/index.js';
import { createApp } from '../support/app.js';
import { runTransformed, sourcesOf, transformerOf, tsconfig } from './support.js';

const run = (app, demands = {}) => runTransformed(app, transformerOf(app, demands));

test("our decorators go however they are imported, and other people's stay", () => {
  const app = createApp({
    'src/main.ts': `
      import { Service as Bean } from 'prewire';
      import * as prewire from 'prewire';
      const Service = () => () => {};
      @Bean() @Service() export class A { constructor(@prewire.Qualifier('x') b: B) {} }`,
  });
  const { code } = transformerOf(app, {}).transform(app.path('src/main.ts'));
  expect(code.match(/@[\w.]+/g)).toEqual(['@Service']);
});

test('erasing leaves fields and their neighbours as they were', () => {
  const app = createApp({
    'src/main.ts': `
      import { Autowired, Bean } from 'prewire';
      class Base { inherited = 'kept' }
      class A extends Base {
        @Autowired() declare inherited: string
        @Autowired() definite!: string
        size = 2
        @Bean() *items() { yield this.size }
      }
      console.log(Object.entries(new A()).join(' '), ...new A().items());`,
  });
  expect(run(app)).toEqual(['inherited,kept definite, size,2 2']);
});

test('bridges reach #private members, and markers list callbacks in source order', () => {
  const app = createApp({
    'src/main.ts': `
      import { Autowired, PostConstruct, PreDestroy, annotation } from 'prewire';
      const OnStart = annotation(() => [PostConstruct()]);
      class A {
        @OnStart() #open() { return this.#name }
        @PostConstruct() 'warm up'() {}
        @PreDestroy() close() {}
        @Autowired() #name!: string }
      const a: any = new A();
      a['A#name']('injected');
      console.log(a['A#open'](), a['prewire:init']().join(), a['prewire:destroy']().join());`,
  });
  expect(run(app)).toEqual(['injected A#open,warm up close']);
});

test('a source map leads back past erased lines and characters that are not ASCII', () => {
  const text = `import { Service } from 'prewire';\n@Service(\n'é😀'\n) export class A { marker() {} }`;
  const app = createApp({ 'src/main.ts': `\ufeff${text}` });
  const { code, map } = transformerOf(app, {}).transform(app.path('src/main.ts'));
  const before = code.slice(0, code.indexOf('marker')).split('\n');
  expect(new SourceMap(JSON.parse(map)).findEntry(before.length - 1, before.at(-1).length)).toMatchObject({
    originalSource: 'main.ts',
    originalLine: 3,
    originalColumn: 19,
  });
});

test('a file that needs no change gives none', () => {
  const app = createApp({ 'src/main.ts': 'export class A {}' });
  expect(transformerOf(app, {}).transform(app.path('src/main.ts'))).toBeUndefined();
});

describe('a schema that is more than a name', () => {
  const files = {
    'src/make.ts': `export const make = (text: string) => ({ text });`,
    'src/bound.ts': `
      import { ConfigurationProperties, annotation } from 'prewire';
      import { make } from './make.js';
      export const Bound = annotation((prefix: string) => [ConfigurationProperties({ prefix, schema: make('in annotation') })]);
      export const Checked = annotation((schema: object) => [ConfigurationProperties({ prefix: 'c', schema })]);
      export const Open = annotation((prefix: string) => [ConfigurationProperties({ prefix, schema: make(prefix) })]);
      export const options = { prefix: 'd', schema: make('in constant') };`,
    'src/settings.ts': `
      import { ConfigurationProperties } from 'prewire';
      import { Bound, Checked, options } from './bound.js';
      import { make } from './make.js';
      @ConfigurationProperties({ prefix: 'a', schema: make('in decorator') }) export class A {}
      @Bound('b') export class B {}
      @Checked(make('in argument')) export class C {}
      @ConfigurationProperties(options) export class D {}`,
    'src/main.ts': `
      for (const name of ['bound', 'settings']) {
        for (const [key, value] of Object.entries<any>(await import('./' + name + '.js')))
          if (key.includes('_value_')) console.log(value.text);
      }`,
  };
  const texts = ['in annotation', 'in argument', 'in constant', 'in decorator'];
  const nameOf = (file, code) => `${file}#__prewire_value_${files[file].indexOf(code)}`;

  test('moves to a constant in the file where it is written', () => {
    const used = texts.map((text, index) =>
      nameOf(index % 2 ? 'src/settings.ts' : 'src/bound.ts', `make('${text}')`),
    );
    used.push(...[...'ABCD'].map((name) => `src/settings.ts#${name}`));
    expect(run(createApp(files), { used }).sort()).toEqual(texts);
  });

  test('moves for a dev server too', () => {
    const app = createApp(files);
    expect(
      runTransformed(app, createTransformer(sourcesOf(app), { open: true, rewrites: [] })).sort(),
    ).toEqual(texts);
  });

  test("cannot depend on an annotation's parameter", () => {
    const app = createApp({
      ...files,
      'src/main.ts': `import { Open } from './bound.js'; @Open('e') export class E {}`,
    });
    expect(() => run(app, { used: [nameOf('src/bound.ts', 'make(prefix)')] })).toThrow(
      "annotation's parameter prefix",
    );
  });
});

describe('for a dev server', () => {
  function runOpen(files, rewritesOf = () => []) {
    const app = createApp({ ...tsconfig({ verbatimModuleSyntax: true }), ...files });
    const transformer = createTransformer(sourcesOf(app), { open: true, rewrites: rewritesOf(app) });
    return runTransformed(app, transformer, { verbatim: true });
  }

  test.each([
    ['', 'G,__prewire_A,__prewire_B,d'],
    [
      'export const schema = 3;',
      'G,__prewire_A,__prewire_B,__prewire_c,__prewire_d,__prewire_e,__prewire_schema,d,schema',
    ],
  ])('classes are exposed, values only where one may ship, and calls are rewritten: %s', (more, names) => {
    const main = `import * as all from './all.js'; console.log(Object.keys(all).join(), CALL);`;
    const files = {
      'src/all.ts': `class A {} enum B {} const c = 1, d = 2; let e; declare const f: 1; export { d }; export class G {} ${more}`,
      'src/main.ts': main,
    };
    const start = main.indexOf('CALL');
    const rewritesOf = (app) => [
      {
        replacements: [
          { location: { file: app.path('src/main.ts'), start, end: start + 4 }, text: 'wired()' },
        ],
        statements: [`function wired() { return 'wired' }`],
      },
    ];
    expect(runOpen(files, rewritesOf)).toEqual([`${names} wired`]);
  });

  const optional = `
    import { ConditionalOnMissingBean, ConditionalOnModule } from 'prewire';
    import { Base, connect } from 'not-installed';
    import { Pool } from 'only-in-a-decorator';
    const open = () => connect();
    @ConditionalOnModule('not-installed') @ConditionalOnMissingBean(Pool) class A extends Base { use() { open() } }`;

  test('a missing package that only a conditional bean uses does not stop the module', () => {
    const main = `${optional}\ntry { A.prototype.use() } catch (error) { console.log(error.message) }`;
    expect(runOpen({ 'src/main.ts': main })).toEqual(['not-installed is not installed']);
  });

  test('a missing package that other code uses is left for the host to report', () => {
    expect(() => runOpen({ 'src/main.ts': `${optional}\nexport const also = open;` })).toThrow(
      "Cannot find package 'not-installed'",
    );
  });
});
