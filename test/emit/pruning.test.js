import { describe, expect, test } from 'vitest';
import { Views } from '../../dist/compiler/emit/modules/index.js';
import { createApp } from '../support/app.js';
import { createRandom } from '../support/random.js';
import { runTransformed, sourcesOf, transformerOf, tsconfig } from './support.js';

const OFF = {
  'src/off.ts': `
    import { Service } from 'prewire';
    import { driver } from 'not-installed';
    console.log('off ran');
    export const LABEL = 'label';
    @Service() export class Off { driver = driver }`,
};

describe.each([false, true])('with verbatimModuleSyntax %s', (verbatim) => {
  function run(files, demands) {
    const app = createApp({ ...tsconfig({ verbatimModuleSyntax: verbatim }), ...files });
    return runTransformed(app, transformerOf(app, demands), { verbatim });
  }

  test.each([
    `export * from './off.js';`,
    `export { Off } from './off.js';`,
    `export { Off as default, LABEL } from './off.js';`,
    `export * as off from './off.js';`,
    `import { Off } from './off.js'; export { Off };`,
    `import { Off } from './off.js'; export default Off;`,
    `export * from './inner.js';`,
    `export { Off } from './inner.js';`,
  ])('a barrel does not run a rejected module for %s', (line) => {
    const files = {
      ...OFF,
      'src/inner.ts': `export * from './off.js'; export * from './index.js';`,
      'src/kept.ts': `console.log('kept ran'); export const kept = 1;`,
      'src/unused.ts': `console.log('unused ran'); export const unused = 1;`,
      'src/index.ts': `${line}\nexport * from './kept.js'; export { unused } from './unused.js';`,
      'src/main.ts': `import * as all from './index.js'; console.log(all.kept);`,
    };
    expect(run(files, { idle: ['src/off.ts#Off'] })).toEqual(['kept ran', 'unused ran', '1']);
  });

  test('a rejected module runs without its class when live code takes something else from it', () => {
    const files = {
      ...OFF,
      'src/index.ts': `export * from './off.js';`,
      'src/main.ts': `import { LABEL, Off } from './index.js'; let off: Off; console.log(LABEL);`,
    };
    expect(run(files, { idle: ['src/off.ts#Off'] })).toEqual(['off ran', 'label']);
  });

  test.each([
    `import { Off } from './off.js'; let off: Off;`,
    `import { type Off } from './off.js';`,
    `import { Off } from './off.js'; function f(Off: number) { return Off }`,
  ])('a rejected class is not needed by %s', (code) => {
    expect(
      run({ ...OFF, 'src/main.ts': `${code} console.log('done');` }, { idle: ['src/off.ts#Off'] }),
    ).toEqual(['done']);
  });

  test.each([
    `import { Idle } from './index.js'; console.log(new Idle().text);`,
    `import * as all from './index.js'; console.log(new (Object.values(all)[0] as any)().text);`,
    `const { Idle } = await import('./index.js'); console.log(new Idle().text);`,
    `import { Idle } from './index.js'; class Live extends Idle {} console.log(new Live().text);`,
  ])('an idle class stays for %s', (code) => {
    const files = {
      'src/text.ts': `const inner = () => 'text'; export const text = () => inner();`,
      'src/idle.ts': `import { text } from './text.js'; export class Idle { text = text() }`,
      'src/index.ts': `export { Idle } from './idle.js';`,
      'src/main.ts': code,
    };
    expect(run(files, { idle: ['src/idle.ts#Idle'] })).toEqual(['text']);
  });

  test('a rejected method goes with its helpers, in other modules too', () => {
    const files = {
      'src/helpers.ts': `
        import { Client, type Options } from 'not-installed';
        const defaults = { client: Client };
        export function connect(): unknown;
        export function connect(options?: Options) { return new defaults.client(options) }
        export const greeting = 'hello';`,
      'src/main.ts': `
        import { Bean, Configuration } from 'prewire';
        import { Pool } from 'absent-types';
        import './bare.js';
        import { connect, greeting } from './helpers.js';
        @Configuration() class Setup {
          field = greeting
          @Bean() remote(pool: Pool) { return this.open() }
          ['computed']() {}
          private open() { return [connect(), import('./late.js')] }
          @Bean() local() { return this.called() }
          @Bean() called() { return greeting }
        }
        console.log(new Setup().local(), Object.getOwnPropertyNames(Setup.prototype).join());`,
      'src/bare.ts': `console.log('bare ran');`,
    };
    const idle = ['src/main.ts#Setup.remote', 'src/main.ts#Setup.called'];
    expect(run(files, { used: ['src/main.ts#Setup'], idle })).toEqual([
      'bare ran',
      'hello constructor,computed,local,called',
    ]);
  });

  test('an overridden method stays for `super`', () => {
    const files = {
      'src/base.ts': `import { Bean } from 'prewire'; export class Base { @Bean() text() { return 'base' } }`,
      'src/main.ts': `
        import { Bean } from 'prewire';
        import { Base } from './base.js';
        class Setup extends Base { @Bean() override text() { return super.text() + '!' } }
        console.log(new Setup().text());`,
    };
    expect(run(files, { used: ['src/main.ts#Setup'], idle: ['src/base.ts#Base.text'] })).toEqual(['base!']);
  });

  test('annotations go, with what only they and decorators use', () => {
    const files = {
      'src/feature.ts': `
        import { annotation, Conditional } from 'prewire';
        import { probe } from 'not-installed';
        class Probe { matches() { return probe() } }
        export const Feature = annotation(() => [Conditional(Probe)]);
        export const shared = 'shared';`,
      'src/main.ts': `
        import { ConditionalOnMissingBean } from 'prewire';
        import { Pool } from 'not-installed';
        import { Feature, shared } from './feature.js';
        const query = { type: Pool };
        let text = shared
        @Feature() @ConditionalOnMissingBean(query) class Live {}
        (() => console.log(text))();`,
    };
    expect(run(files, { used: ['src/main.ts#Live'] })).toEqual(['shared']);
  });

  test('side effects of a live module stay, though only rejected code uses their result', () => {
    const files = {
      'src/main.ts': `
        const handle = console.log('opened');
        let count = 1
        class Off { handle = handle }
        [count].forEach((each) => console.log(each));`,
    };
    expect(run(files, { idle: ['src/main.ts#Off'] })).toEqual(['opened', '1']);
  });

  test('a class that is both used and idle stays, and only the wiring loads its module', () => {
    const files = {
      'src/late.ts': `console.log('late ran'); export class Late {}`,
      'src/index.ts': `export * from './late.js'; export const early = 'early';`,
      'src/main.ts': `
        import { early } from './index.js';
        console.log(early);
        console.log((await import('./late' + '.js')).Late.name);`,
    };
    const late = ['src/late.ts#Late'];
    expect(run(files, { used: late, idle: late })).toEqual(['early', 'late ran', 'Late']);
  });

  test("an entry's exports stay", () => {
    const files = {
      'src/main.ts': `import * as self from './main.js'; export class Idle {} console.log('Idle' in self);`,
    };
    expect(run(files, { idle: ['src/main.ts#Idle'] })).toEqual(['true']);
  });

  test('in random programs, live code computes the same and only the modules that it needs run', () => {
    const programs = Array.from({ length: 30 }, (_, seed) => randomProgram(seed));
    const files = Object.assign({}, ...programs.map((program) => program.files));
    files['src/main.ts'] = programs.map((_, seed) => `import './${seed}/main.js';`).join('\n');
    const lines = run(files, { idle: programs.flatMap((program) => program.idle) });
    expect(lines.toSorted()).toEqual(programs.flatMap((program) => program.expected).sort());
  });
});

/** Modules of one idle class and some functions, which call earlier ones directly or through barrels. */
function randomProgram(seed) {
  const random = createRandom(seed);
  const files = {};
  const units = [];
  const use = (unit, imports) => {
    const from = random.pick([`m${unit.module}`, `b${unit.module % 2}`, 'all']);
    const local = `i${imports.length}`;
    const isNamespace = random.chance(0.3);
    imports.push(
      `import ${isNamespace ? `* as ${local}` : `{ ${unit.name} as ${local} }`} from './${from}.js';`,
    );
    return `${unit.isClass ? 'new ' : ''}${isNamespace ? `${local}.${unit.name}` : local}()${unit.isClass ? '.value' : ''}`;
  };
  const some = (items) => random.shuffle(items).slice(0, random.int(3));
  const barrels = ['', ''];
  for (let module = 0; module < 7; module += 1) {
    const imports = [];
    const earlier = [...units];
    const helper = { module, name: `f${module}`, calls: some(earlier) };
    const idle = { module, name: `C${module}`, isClass: true, calls: [helper, ...some(earlier)] };
    const sum = ({ calls }) =>
      ['1', ...calls.map((unit) => (unit === helper ? `f${module}()` : use(unit, imports)))].join(' + ');
    const code = `export function f${module}() { return ${sum(helper)} }\nexport class C${module} { value = ${sum(idle)} }`;
    files[`src/${seed}/m${module}.ts`] =
      `${imports.join('\n')}\n${code}\nconsole.log('${seed} ran m${module}');`;
    const [names, from] = [`{ f${module}, C${module} }`, `from './m${module}.js';`];
    barrels[module % 2] += random.pick([
      `export * ${from}`,
      `export ${names} ${from}`,
      `import ${names} ${from} export ${names};`,
    ]);
    units.push(helper, idle);
  }
  const roots = [random.pick(units), ...some(units)];
  const imports = [];
  const total = roots.map((unit) => use(unit, imports)).join(' + ');
  files[`src/${seed}/main.ts`] = `${imports.join('\n')}\nconsole.log('${seed} total', ${total});`;
  files[`src/${seed}/all.ts`] = `export * from './b0.js'; export * from './b1.js';`;
  barrels.forEach((text, index) => (files[`src/${seed}/b${index}.ts`] = text));

  const valueOf = (calls) => calls.reduce((sum, unit) => sum + 1 + valueOf(unit.calls), 0);
  const needed = new Set(roots);
  for (const unit of needed) for (const callee of unit.calls) needed.add(callee);
  const ran = new Set([...needed].map(({ module }) => `${seed} ran m${module}`));
  const idle = units
    .filter(({ isClass }) => isClass)
    .map(({ module, name }) => `src/${seed}/m${module}.ts#${name}`);
  return { files, idle, expected: [...ran, `${seed} total ${valueOf(roots)}`] };
}

describe('parsing again', () => {
  function outlined(files, demands) {
    const app = createApp(files);
    const sources = sourcesOf(app);
    const views = new Views(sources);
    const parsed = new Set();
    for (const name of Object.keys(files)) {
      const view = views.get(app.path(name));
      const { get } = Object.getOwnPropertyDescriptor(Object.getPrototypeOf(view), 'outline');
      Object.defineProperty(view, 'outline', { get: () => (parsed.add(name), get.call(view)) });
    }
    const transformer = transformerOf(app, demands, sources, views);
    for (const name of Object.keys(files)) transformer.transform(app.path(name));
    return [...parsed].sort();
  }
  const files = {
    'src/a.ts': `import { Order, Service } from 'prewire'; @Service('a') @Order(-1) export class A {}`,
    'src/b.ts': `import { Configuration } from 'prewire'; import { A } from './a';
      @Configuration({ proxyBeanMethods: false }) export class B { a = A }`,
    'src/main.ts': `import { B } from './b'; console.log(B);`,
  };

  test('is not needed without idle code', () => {
    expect(outlined(files, { used: ['src/a.ts#A', 'src/b.ts#B'] })).toEqual([]);
  });

  test('is for an idle class and its importers only', () => {
    expect(outlined(files, { used: ['src/a.ts#A'], idle: ['src/b.ts#B'] })).toEqual([
      'src/b.ts',
      'src/main.ts',
    ]);
  });
});
