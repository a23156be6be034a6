import { expect, test } from 'vitest';
import { ExtensionMisuse } from '../../dist/compiler/extensions/host.js';
import { openHost } from './support.js';

test('data is copied in both directions', () => {
  const { call } = openHost(`
    class Outcome { constructor(readonly match: boolean) {} }
    class Probe { echo(value: unknown) { return value; } outcome() { return new Outcome(true); } }`);
  const data = { list: [1, 2n, null, undefined, /a/g], map: new Map([['k', new Set('é😀')]]) };
  const large = 'x'.repeat(3_000_000);
  expect(call('Probe.echo', data)).toEqual(data);
  expect(call('Probe.echo', data)).not.toBe(data);
  expect(call('Probe.echo', large) === large).toBe(true);
  expect(call('Probe.outcome')).toEqual({ match: true });
});

test('annotations, classes and opaque values keep their identity', () => {
  const { call, sources, classOf } = openHost(`
    import { Import, Service, annotation } from 'prewire';
    import * as prewire from 'prewire';
    const Tagged = annotation((..._: unknown[]) => [Service()]);
    @Tagged(Probe, Service('x'), Math.random()) @Import(Probe)
    class Probe {
      annotations() { return [Tagged, Import, prewire.Import]; }
      inspect(annotation: unknown, args: object[]) { return [annotation === Tagged, args[0] === Probe, ...args]; }
    }`);
  const [tagged, imported] = classOf('Probe').decorators.map((site) => sources.decorator(site));
  const expected = [tagged.annotation, imported.annotation, imported.annotation];
  call('Probe.annotations').forEach((annotation, index) => expect(annotation).toBe(expected[index]));
  const result = call('Probe.inspect', tagged.annotation, tagged.args);
  expect(result.map((value, index) => value === [true, true, ...tagged.args][index])).not.toContain(false);
  expect(result).toHaveLength(5);
});

test("the compiler's objects call back, lazily, and keep their identity", () => {
  class Method {
    #name = 'old';
    get name() {
      return this.#name;
    }
    set name(value) {
      this.#name = value;
    }
    get costly() {
      throw new Error('read too early');
    }
  }
  const method = new Method();
  const target = { methods: [method], first: () => method, isFirst: (other) => other === method };
  const { call } = openHost(`class Probe {
    run(target: any, add: (a: number) => number) {
      const { isFirst, methods: [method] } = target;
      method.name += 'er';
      return [method === target.first(), isFirst(method), add(1)];
    }
  }`);
  expect(call('Probe.run', target, (n) => n + 1)).toEqual([true, true, 2]);
  expect(method.name).toBe('older');
});

test('a misuse is an ordinary error in the extension', () => {
  const { call, failure } = openHost(`class Probe {
  caught(remove: () => void) { try { remove(); } catch (error) { return (error as Error).message; } }
  escaped(remove: () => void) { remove(); }
}`);
  const remove = () => {
    throw new ExtensionMisuse('no such bean');
  };
  expect(call('Probe.caught', remove)).toBe('no such bean');
  expect(failure('Probe.escaped', remove)).toMatchObject({
    place: 'src/main.ts:3:33',
    message: 'Probe.escaped failed: no such bean',
  });
});

test('a callback may call another extension', () => {
  const { call, failure } = openHost(`
    class Outer { run(inner: () => number) { return inner() + 1; } }
    class Inner { run() { return 1; } async later() { return 1; } fail() { throw new Error('inner'); } }`);
  expect(call('Outer.run', () => call('Inner.run'))).toBe(2);
  expect(failure('Outer.run', () => call('Inner.fail')).message).toBe('Inner.fail threw Error: inner');
  expect(failure('Outer.run', () => call('Inner.later')).message).toMatch(/^Inner.later .* cannot be async/);
});

test('reset makes new instances and keeps loaded code', () => {
  const { call, host, classOf, at } = openHost(`
    let made = 0;
    class Probe { order = ++made; calls = 0; count() { return ++this.calls; } }`);
  expect([call('Probe.count'), call('Probe.count')]).toEqual([1, 2]);
  host.reset();
  expect(call('Probe.count')).toBe(1);
  expect(host.read(classOf('Probe'), 'order', at)).toBe(2);
  expect(host.read(classOf('Probe'), 'phase', at)).toBeUndefined();
});

test('refuses what cannot cross', () => {
  const { failure } = openHost(`class Probe {
    local() { return [class Inner {}]; }
    loop() { const list: unknown[] = []; list.push(list); return list; }
    self() { return Object.assign(this, { me: this }); }
  }`);
  expect(failure('Probe.local').message).toContain('Inner is not a class that is declared at the top level');
  expect(failure('Probe.loop').message).toContain('contains itself');
  expect(failure('Probe.self').message).toContain('contains itself');
});
