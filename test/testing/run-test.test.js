import { expect, test } from 'vitest';
import { createTestedApp, filesIn, installPrewire, runVitest } from './support.js';

const tsconfig = (options) => ({ compilerOptions: { strict: true, target: 'es2022', ...options } });

/** The cases themselves are the tests of shop/. */
function expectShopToPass(app, args) {
  const { failures, passed, status, output } = runVitest(app, ['run', ...args]);
  expect(failures).toEqual({});
  expect(passed.length).toBeGreaterThan(50);
  expect(status, output).toBe(0);
  expect(output).not.toMatch(/warning|sourcemap/i);
}

test('the shop passes with standard decorators and a linked prewire', () => {
  expectShopToPass(createTestedApp(filesIn('shop'), ['valibot']), []);
});

test('the shop passes with experimental decorators and an installed prewire, in threads', () => {
  const options = { experimentalDecorators: true, emitDecoratorMetadata: true, verbatimModuleSyntax: true };
  const app = createTestedApp({ ...filesIn('shop'), 'tsconfig.json': tsconfig(options) }, ['valibot']);
  expectShopToPass(installPrewire(app), ['--pool=threads']);
});

test("contexts are apart in a vm pool too, and with a DOM environment's module graph", () => {
  const dom = "export default { name: 'dom', viteEnvironment: 'client', setup: () => ({ teardown() {} }) };";
  const app = createTestedApp({ ...filesIn('shop'), 'dom.mjs': dom });
  for (const option of ['--pool=vmThreads', '--environment=./dom.mjs']) {
    const { failures, passed } = runVitest(app, ['run', 'isolation', option]);
    expect([failures, passed.length]).toEqual([{}, 4]);
  }
});
