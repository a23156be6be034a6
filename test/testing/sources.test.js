// What a test run says of the user's code must be true of the files as they were written.
import { expect, test } from 'vitest';
import { filesOf } from '../docs/pages.js';
import { createApp } from '../support/app.js';
import { createTestedApp, runVitest } from './support.js';

const SCALES = `import { PostConstruct, Service } from 'prewire';
const logged = (..._: unknown[]) => {};

/** Weighs żółw 🐢. */
@Service()
export class Scales {
  @PostConstruct()
  #tare() {
    return 0;
  }

  @logged
  weigh(grams: number) {
    if (grams < 0) {
      throw new Error('negative');
    }
    return grams;
  }

  unused() {
    return 1;
  }
}
`;

const FILES = {
  'src/scales.ts': SCALES.replaceAll('\n', '\r\n'),
  'src/off.ts': `import { Profile, Service } from 'prewire';
@Service() @Profile('broken') class Off {
  constructor() { throw new Error('broken'); }
}`,
  'src/app.ts': `import { Application } from 'prewire';\n@Application() export class App {}`,
  'src/main.ts': `import { run } from 'prewire';\nimport { App } from './app';\nawait run(App);`,
  'src/app.test.ts': `import { runTest } from 'prewire/testing';
import { test } from 'vitest';
import { App } from './app';
import { Scales } from './scales';
test('method', async () => (await runTest(App)).get(Scales).weigh(-1));
test('constructor', async () => {
  await runTest(App, { profiles: ['broken'], properties: { password: 'hunter2' } });
});`,
};

test.each([false, true])('traces and coverage name the lines as written (legacy: %s)', (isLegacy) => {
  const compilerOptions = { target: 'es2022', experimentalDecorators: isLegacy };
  const app = createTestedApp({ ...FILES, 'tsconfig.json': { compilerOptions } }, ['@vitest/coverage-v8']);
  const coverage = ['enabled', 'reportOnFailure', 'reporter=json', 'include=src/**'];
  const { output } = runVitest(app, ['run', ...coverage.map((option) => `--coverage.${option}`)]);
  for (const place of ['scales.ts:15:13', 'app.test.ts:5:61', 'off.ts:3:25', 'app.test.ts:7:3'])
    expect(output).toContain(`src/${place}`);
  expect(output).not.toMatch(new RegExp(`\0|${Buffer.from('hunter2').toString('hex')}`));

  const files = JSON.parse(app.read('coverage/coverage-final.json'));
  const names = ['app', 'main', 'off', 'scales'];
  expect(Object.keys(files).sort()).toEqual(names.map((name) => app.path(`src/${name}.ts`)));
  const missed = (name, counts, places) => {
    const file = files[app.path(`src/${name}.ts`)];
    const ids = Object.keys(file[counts]).filter((id) => file[counts][id] === 0);
    return ids.map((id) => (file[places][id].decl ?? file[places][id]).start.line);
  };
  expect(missed('scales', 's', 'statementMap')).toEqual([17, 21]);
  expect(missed('scales', 'f', 'fnMap')).toEqual([20]);
  expect(missed('main', 's', 'statementMap')).toEqual([3]);
  expect(missed('main', 'f', 'fnMap')).toEqual([]);
});

test('test files share one analysis', () => {
  const counting = `import fs from 'node:fs';
    import prewire from 'prewire/vite';
    const { readFileSync, openSync } = fs;
    const note = (file) => String(file).endsWith('clock.ts') && console.log('read clock.ts');
    fs.readFileSync = (file, ...rest) => (note(file), readFileSync(file, ...rest));
    fs.openSync = (file, ...rest) => (note(file), openSync(file, ...rest));
    export default { plugins: [prewire()] };`;
  const testFile = (name) => `import { runTest } from 'prewire/testing';
    import { test } from 'vitest';
    import { App } from './app';
    test('${name}', () => runTest(App, { profiles: ['${name}'] }));`;
  const app = createTestedApp({
    'vitest.config.mjs': counting,
    'src/app.ts': FILES['src/app.ts'],
    'src/clock.ts': 'export class Clock {}',
    ...Object.fromEntries(['a', 'b', 'c'].map((name) => [`src/${name}.test.ts`, testFile(name)])),
  });
  const readsFor = (...filters) => {
    const { output, failures } = runVitest(app, ['run', '--pool=threads', ...filters]);
    expect(failures).toEqual({});
    return output.match(/read clock.ts/g).length;
  };
  expect(readsFor()).toBe(readsFor('a.test'));
});

test("the manual's examples pass", () => {
  const app = createApp(filesOf('docs/testing.md'), { link: ['vitest'] });
  const { failures, passed } = runVitest(app);
  expect([failures, passed.length]).toEqual([{}, 3]);
});
