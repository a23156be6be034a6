import { expect, test } from 'vitest';
import { appOf, MAIN, outputOf, problemsOf } from '../wiring/support.js';

test('a type that is computed from a constant has literals only where TypeScript keeps them', () => {
  const app = appOf(`
    const NAMES = ['a', 'b']; const SIZES = { small: 1, large: 9 }; const FROZEN = Object.freeze({ x: 'x' });
    const TYPED: readonly ('on' | 'off')[] = ['on']; const OPEN: Record<string, number> = { one: 1 };
    const NESTED = { ports: [80] };
    @ConfigurationProperties('a') class Settings {
      name!: (typeof NAMES)[number]; size!: (typeof SIZES)[keyof typeof SIZES]; label!: keyof typeof SIZES;
      typed!: (typeof TYPED)[number]; open!: keyof typeof OPEN; port!: (typeof NESTED.ports)[number];
      frozen!: (typeof FROZEN)[keyof typeof FROZEN];
    }
    @Application() class App {}
    console.log(JSON.stringify((await run(App)).get(Settings)));`);
  const a = { name: 'c', size: 5, label: 'large', typed: 'off', open: 'two', port: 8080, frozen: 'x' };
  app.write({ 'application.json': { a } });
  expect(JSON.parse(app.build().output()[0])).toEqual(a);
  const { stderr } = app.start({ env: { A_LABEL: 'huge', A_TYPED: 'dim', A_FROZEN: 'y' } });
  for (const value of ['huge', 'dim', 'y']) expect(stderr).toContain(`'${value}' is not`);
});

const STORES =
  "interface Store {} @Service('main') class A implements Store {} @Service() class B implements Store {}";

test('the text of a Qualifier or a Value may come from a constant, an alias or a template', () => {
  const main = `${STORES}
    const MAIN_STORE = 'main'; const NAMES = { other: 'b' } as const; type Name = 'main';
    class Keys { static readonly PORT = 'port' }
    type Setting<Key extends string> = Value<\`\\\${app.\${Key}:7}\`, number>;
    @Service() class User {
      constructor(
        w: Qualifier<typeof MAIN_STORE, Store>, x: Qualifier<typeof NAMES.other, Store>, y: Qualifier<Name, Store>,
        size: Setting<'size'>, port: Setting<typeof Keys.PORT>,
      ) { console.log(w, x, y, size, port) }
    } ${MAIN}`;
  expect(outputOf(main, '--set', 'app.port=80')).toEqual(['A {} B {} A {} 7 80']);
});

test.each(["const NAMES = { main: 'main' };", "const NAMES: { main: string } = { main: 'main' } as const;"])(
  'and not from %s',
  (constant) => {
    const user = '@Service() class User { constructor(store: Qualifier<typeof NAMES.main, Store>) {} }';
    expect(problemsOf(`${STORES} ${constant} ${user} ${MAIN}`)).toEqual([
      'main.ts:1 unresolvable-type: the first argument of Qualifier must be a string literal',
    ]);
  },
);
