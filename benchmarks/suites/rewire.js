// From a save to the new bundle under `aot-build --watch`, against a cold build of the same project.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { writeProject } from '../harness/build.js';
import { medians } from '../harness/measure.js';
import { editsOf, projectFiles } from './compiler/project.js';

const COMMAND = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
/** Nobody saves in the very moment that a build ends. */
const PAUSE_MS = 300;
const COLD = 'a cold build';

export async function run({ sizes = [1000], runs = 15 }) {
  const results = [];
  for (const size of sizes)
    results.push({ size: size.toLocaleString('en-US'), ...(await measure(size, runs)) });
  return {
    tables: results.map(({ size, [COLD]: cold, ...saves }) => ({
      title: `From a save to the new bundle with ${size} beans, median of ${runs}`,
      columns: [{ heading: 'change' }, { heading: 'ms' }, { heading: 'of a cold build', digits: 2 }],
      rows: Object.entries({ [COLD]: cold, ...saves }).map(([name, ms]) => [name, ms, ms / cold]),
      notes: ['After each round of saves, the bundle and its source map have the bytes of a cold build.'],
      chart: 'ms',
    })),
    targets: results.flatMap(({ size, [COLD]: cold, ...saves }) =>
      Object.entries(saves).map(([name, ms]) => ({
        measure: `Save to rewired, ${size} beans, ${name}, against a cold build`,
        value: ms / cold,
        atMost: 0.25,
      })),
    ),
  };
}

/** By name, the file and the text that one round saves. Each differs from that of every other round. */
function savesOf(size, files, round) {
  const { file, body, parameters } = editsOf(size);
  const edited = (text, own) => text.replace(body[0], `return total + ${own};`);
  const before = round % 2 === 0 ? files[file] : files[file].replace(...parameters);
  const after = round % 2 === 0 ? files[file].replace(...parameters) : files[file];
  const component = `import { Service } from 'prewire';\n\n@Service()\nexport class Added${round} {}\n`;
  return {
    "a method's body": [file, edited(before, round)],
    "a constructor's parameters": [file, edited(after, round)],
    'a new component': [`src/feature0/added${round}.ts`, component],
  };
}

async function measure(size, runs) {
  const files = projectFiles(size);
  const root = writeProject(`rewire/${size}`, files);
  const options = { cwd: root, env: {}, stdio: ['ignore', 'pipe', 'ignore'] };
  const read = (name) => fs.readFileSync(path.join(root, name), 'utf8');
  const watcher = spawn(process.execPath, [COMMAND, '--watch', '--json'], options);
  const lines = createInterface({ input: watcher.stdout })[Symbol.asyncIterator]();
  const built = async () => assert.deepEqual(JSON.parse((await lines.next()).value).diagnostics, []);
  const samples = [];
  try {
    await built();
    for (let round = 0; round < runs; round++) {
      const sample = {};
      for (const [name, [file, text]] of Object.entries(savesOf(size, files, round))) {
        const earlier = read('dist/main.mjs');
        await sleep(PAUSE_MS);
        sample[name] = await timed(() => (fs.writeFileSync(path.join(root, file), text), built()));
        assert.ok(read('dist/main.mjs') !== earlier, `${name} left the bundle as it was`);
      }
      await sleep(PAUSE_MS);
      sample[COLD] = await timed(() =>
        execFileSync(process.execPath, [COMMAND, '--out-dir', 'cold'], options),
      );
      for (const name of ['main.mjs', 'main.mjs.map'])
        assert.ok(read(`dist/${name}`) === read(`cold/${name}`), `${name} differs from a cold build's`);
      samples.push(sample);
    }
  } finally {
    if (watcher.kill()) await once(watcher, 'exit');
  }
  return medians(samples, Object.keys(samples[0]));
}

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}
