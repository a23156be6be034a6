import { expect, test } from 'vitest';
import { createApp } from '../support/app.js';

test('a type behind an alias that tsconfig.json lacks points to `paths`', () => {
  const app = createApp({
    'src/clock.ts': 'export interface Clock {}',
    'src/main.ts': `import { Application, run } from 'prewire';
      import type { Clock } from '@/clock';
      @Application() class App { constructor(clock: Clock) {} }
      await run(App);`,
  });
  expect(app.cli('check').stderr).toMatch(/error\[unresolvable-type\][^]*add this alias to `paths`/);
});
