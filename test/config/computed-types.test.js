import { expect, test } from 'vitest';
import { appWith } from './support.js';

test('a union that is computed from a constant binds like a written one', () => {
  const app = appWith(
    `
    import { MODES } from './modes';
    const SIZES = { small: 1, large: 9 } as const;
    type Size = (typeof SIZES)[keyof typeof SIZES];
    enum Level { Low, VeryHigh }
    interface Options { port: number }
    @ConfigurationProperties('a') class Settings {
      mode: (typeof MODES)[number] = 'slow'; name!: keyof typeof SIZES; size!: Size;
      port!: Options['port']; limits!: Record<Level, number>;
    }
    @Application() class App {}
    console.log(JSON.stringify((await run(App)).get(Settings)));`,
    {
      'src/modes.ts': "export const MODES = ['fast', 'slow'] as const;",
      'application.yml':
        'a: { mode: FAST, name: large, size: 9, port: 80, limits: { low: 1, very-high: 2 } }',
    },
  ).build();
  expect(JSON.parse(app.output()[0])).toEqual({
    mode: 'fast',
    name: 'large',
    size: 9,
    port: 80,
    limits: { 0: 1, 1: 2 },
  });
  expect(app.start({ env: { A_MODE: 'idle' } }).stderr).toContain("'idle' is not one of fast, slow");
});
