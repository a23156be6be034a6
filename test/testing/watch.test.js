import { expect, test } from 'vitest';
import { launch, part, remove } from '../dev/support.js';
import { createTestedApp, runVitest, vitestFile } from './support.js';

// Neither test imports a part, so only the wiring leads from a test to one.
const FILES = {
  'application.yml': 'title: Menu',
  'src/part.ts': 'export interface Part { text: string }',
  'src/parts/soup.ts': part('Soup'),
  'src/app.ts': `import { Application, Service, type Value } from 'prewire';
    import type { Part } from './part';
    @Application() export class App {}
    @Service() class Page {
      text: string;
      constructor(title: Value<'\${title}'>, parts: Part[]) { this.text = [title, ...parts.map((p) => p.text)].join(' '); }
    }`,
  'test/support.ts': `import { runTest } from 'prewire/testing';
    import { App } from '../src/app';
    export const start = () => runTest(App);`,
  'test/page.test.ts': `import { test } from 'vitest';
    import { start } from './support';
    test('page', async () => console.log('>', (await start()).get('page').text));`,
  'test/slice.test.ts': `import { Service } from 'prewire';
    import { runTest } from 'prewire/testing';
    import { test } from 'vitest';
    @Service() class Alone {}
    test('slice', async () => console.log('> slice', ...(await runTest(Alone)).beanNames()));`,
  'test/plain.test.ts': `import { test } from 'vitest';
    test('plain', () => console.log('> plain'));`,
};

const PROJECTS = `import prewire from 'prewire/vite';
export default { plugins: [prewire()], test: { projects: [{ extends: true, test: { name: 'unit' } }] } };`;

async function watch(files) {
  const app = createTestedApp({ ...FILES, ...files });
  const vitest = launch(app, [
    vitestFile(app),
    '--watch',
    '--testTimeout=90000',
    '--maxWorkers=1',
    '--pool=threads',
  ]);
  await vitest.prints(/Waiting for file changes/);
  const reruns = (text, change) => vitest.prints(new RegExp(`${text}[^]*for file changes`), change);
  return { app, reruns };
}

test('watch mode reruns the tests whose applications a change reaches, and no others', async () => {
  const { app, reruns } = await watch();
  const note = `import note from './note.json';\n${part('Tea').replace("'tea'", 'note')}`;
  const outputs = [
    await reruns('> Menu soup tea\n', () =>
      app.write({ 'src/parts/note.json': '"tea"', 'src/parts/tea.ts': note }),
    ),
    await reruns('> Menu soup green\n', () => app.write({ 'src/parts/note.json': '"green"' })),
    await reruns('> Menu broth green\n', () => app.write({ 'src/parts/soup.ts': part('Soup', 'broth') })),
    await reruns('syntax-error', () => app.write({ 'src/parts/soup.ts': part('Soup').slice(0, -3) })),
    await reruns('> Menu green\n', () => remove(app, 'src/parts/soup.ts')),
  ];
  expect(outputs.join('')).not.toMatch(/> (slice|plain)/);
  await reruns('> Lunch green\n', () => app.write({ 'application.yml': 'title: Lunch' }));
  const renamed = FILES['test/slice.test.ts'].replace('Service()', "Service('solo')");
  await reruns('> slice solo\n', () => app.write({ 'test/slice.test.ts': renamed }));
});

test("watch mode follows a vitest project's wiring", async () => {
  const { app, reruns } = await watch({ 'vitest.config.mjs': PROJECTS });
  await reruns('> Menu soup tea\n', () => app.write({ 'src/parts/tea.ts': part('Tea') }));
});

test('a bean is related to the tests that start an application', () => {
  const app = createTestedApp(FILES);
  const related = (file) => runVitest(app, ['related', file, '--run']).passed.sort();
  expect(related('src/parts/soup.ts')).toEqual(['page', 'slice']);
  expect(related('test/plain.test.ts')).toEqual(['plain']);
});
