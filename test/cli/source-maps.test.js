import { expect, test } from 'vitest';
import { createApp } from '../support/app.js';

const MAIN = "import { Application, run } from 'prewire';\n@Application() class App {}\nawait run(App);";

// The name puts characters of two units, and a line break, inside what is erased.
const partWith = (mark) => `import { Service } from 'prewire';
const foreign = (value) => value;
@Service(\r
  '😀é') ${mark} export class Part { constructor() { throw new Error('no'); } }`;

test.each([
  ['only ours', ''],
  ["someone else's too", '@foreign'],
])('a file whose decorators are %s keeps its text and its columns in the map', (_, mark) => {
  const part = partWith(mark);
  const app = createApp({ 'src/main.ts': MAIN, 'src/part.ts': part }).build('--minify');
  const { sources, sourcesContent } = JSON.parse(app.read('dist/main.mjs.map'));
  expect(sourcesContent[sources.indexOf('../src/part.ts')]).toBe(part);
  // The minifier drops the `new`.
  const column = part.split('\n')[3].indexOf('Error(') + 1;
  expect(app.node(['--enable-source-maps', 'dist/main.mjs']).stderr).toContain(`src/part.ts:4:${column}`);
});
