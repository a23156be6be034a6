import { expect, test } from 'vitest';
import { createApp } from '../support/app.js';

/** Each method, and what it does with its first argument. An empty chain is the argument itself. */
const METHODS = [
  ['(x) { return 1; }', []],
  ['(x) { return [x.a.b, x["c"], x?.d?.e(), (x as any)!.f]; }', ['a.b', 'c', 'd.e', 'f']],
  ['({ a, b: { c = 1 }, unused }) { return a.d + c; }', ['a.d', 'b.c']],
  ['(x = {}) { const { a } = x, b = a.b; return () => b.c; }', ['a.b.c']],
  ['(x) { return { x: 1, y: this.x, z: x.a }; }', ['a']],
  ['(x) { return { x }; }', ['']],
  ['(x) { return x.a[String(1)]; }', ['a']],
  ['(x) { const { a, ...rest } = x.b; return rest; }', ['b']],
  ['(x) { const { [String(1)]: a } = x; }', ['']],
  ['(x) { const [first] = x.a; }', ['a']],
  ['(x) { let y; y = x.a; return y.b; }', ['a']],
  ['(x) { const { y = x.a } = {}; return y.b; }', ['a']],
  ['(x) { this.kept = x; }', ['']],
  ['(x) { return new URL(x.a); }', ['a']],
  ['(x) { return arguments; }', ['']],
  ['(x) { return eval("x"); }', ['']],
  ['(...all) { return all[0].a; }', ['']],
  ['(x) { return local(1, x.a) + arrow(x) + renamed(x); }', ['a.local', 'arrow', 'imported.inner']],
  ['(x) { const local = (a, b) => b; return local(1, x); }', ['']],
  ['(x, local) { return local(1, x); }', ['']],
  ['(x) { return local(...[], x); }', ['']],
  ['(x) { return changing(x); }', ['']],
  ['(x) { return loop(x.a); }', ['a.next']],
  ['(x) { return String(x.a) + join(x.b); }', ['a', 'b']],
  ['(x) { return this.overridden(x) + super.overridden(x) + this.#own(x); }', ['child', 'own', 'parent']],
  ['(x) { return this.inherited(x); }', ['child']],
  ['(x) { return { go() { return this.overridden(x); } }; }', ['']],
  ['(x) { return this.field(x); }', ['']],
  ['(x) { return this.wrapped(x); }', ['']],
  ['(x) { var x = x.a; return x; }', ['', 'a', 'a.a', 'a.a.a', 'a.a.a.a', 'a.a.a.a.a', 'a.a.a.a.a.a']],
];

test('a parameter tells what its method does with the argument, and errs only towards more', () => {
  const app = createApp({
    'src/help.ts': `const inner = (value) => value.inner;
      export function imported(value) { return inner(value.imported); }`,
    'src/main.ts': `import { join } from 'node:path';
      import { Application, Component, Import, run } from 'prewire';
      import type { BeanFactoryPostProcessor, BeanRegistry, BuildContext } from 'prewire/build';
      import { imported as renamed } from './help';
      function local(_, value) { return value.local; }
      const arrow = (value) => value.arrow;
      let changing = (value) => value.changing;
      function loop(value) { return loop(value.next); }
      const wrap = (..._) => {};
      class Parent {
        overridden(value) { return value.parent; }
        inherited(value) { return this.overridden(value); }
      }
      @Component() class Subject extends Parent {
        field = (value) => value.field;
        overridden(value) { return value.child; }
        #own(value) { return value.own; }
        @wrap wrapped(value) { return value.wrapped; }
        ${METHODS.map(([method], index) => `case${index}${method}`).join('\n')}
      }
      class Probe implements BeanFactoryPostProcessor {
        postProcess(registry: BeanRegistry, context: BuildContext): void {
          const methods = registry.beans({ type: Subject })[0].class.methods();
          const cases = methods.filter(({ name }) => name.startsWith('case'));
          context.emitFile('uses.json', JSON.stringify(cases.map(({ parameters }) => parameters[0].uses())));
        }
      }
      @Application() @Import(Probe) class App {}
      await run(App);`,
  }).build();
  const found = JSON.parse(app.read('dist/uses.json'));
  expect(
    found.map((chains, index) => [METHODS[index][0], chains.map((chain) => chain.join('.')).sort()]),
  ).toEqual(METHODS);
});
