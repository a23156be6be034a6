// Node's own modules load on first use, and a program cannot tell but for the time.
import { expect, test } from 'vitest';
import { createApp } from '../support/app.js';

const START = `import { Application, run } from 'prewire';
  @Application() class App {}
  void run(App);
  const has = (name: string) => (process as any).moduleLoadList.includes('NativeModule ' + name);`;

test.each(['esm', 'cjs'])('in %s, a module of Node loads when it is first used', (format) => {
  const app = createApp({
    'node_modules/old/index.js': `const dgram = require('dgram');
      const { Worker } = require('node:worker_threads');
      exports.kinds = () => [typeof dgram.createSocket, Worker.name];`,
    'src/main.ts': `${START}
      import { gzipSync } from 'node:zlib';
      import * as tls from 'tls';
      import child from 'node:child_process';
      import { kinds } from 'old';
      const loaded = () => console.log(['zlib', 'tls', 'child_process', 'dgram'].filter(has).join());
      loaded();
      console.log(gzipSync('').length, typeof tls.connect, typeof child.spawn, ...kinds());
      loaded();`,
  }).build('--format', format, '--minify');
  expect(app.node([`dist/main.${format === 'cjs' ? 'cjs' : 'mjs'}`]).lines).toEqual([
    '',
    '20 function function function Worker',
    'zlib,tls,child_process,dgram',
  ]);
});

test('its names work wherever they can be written', () => {
  const app = createApp({
    'src/first.ts': `import './second';
      import { basename } from 'node:path';
      export function early() { return basename('a/cycle'); }`,
    'src/second.ts': "import { early } from './first'; console.log(early());",
    'src/again.ts': "import { sep } from 'node:path'; export { sep }; export { format } from 'node:util';",
    'src/main.ts': `${START}
      import './first';
      import { format, sep } from './again';
      import stream, { Readable, type Writable, Transform } from 'node:stream';
      import { EOL as newline, platform } from 'node:os';
      import { URL } from 'node:url';
      class Mine extends Readable { declare next: Writable | Transform; }
      const shadow = (platform: string) => platform
      newline.length
      const made = [new Readable, new stream.Readable(), new Mine()];
      console.log(made.every((own) => own instanceof Readable), new URL('http://a/b').pathname, shadow('own'));
      console.log(JSON.stringify({ newline, URL: typeof URL }), platform?.() === process.platform, format('%s', sep));`,
  }).build();
  expect(app.output()).toEqual(['cycle', 'true /b own', '{"newline":"\\n","URL":"function"} true /']);
});

test.each([
  ["import os from 'node:os'; export const patch = () => { os.hostname = () => 'patched'; };"],
  ["import os from 'os'; export const patch = () => Object.assign(os, { hostname: () => 'patched' });"],
  ["export const patch = () => { require('os').hostname = () => 'patched'; };"],
])('an imported name keeps its value when the module is patched: %s', (patcher) => {
  const app = createApp({
    'src/patch.ts': patcher,
    'src/main.ts': `${START}
      import os, { hostname } from 'node:os';
      import { patch } from './patch';
      patch();
      console.log(hostname() === 'patched', os.hostname());`,
  }).build();
  expect(app.output()).toEqual(['false patched']);
});

test('a module that is only passed on loads with the code that passes it on, also from a code cache', () => {
  const app = createApp({
    'src/passed.ts': "import dgram from 'node:dgram'; export { dgram };",
    'src/main.ts': `${START}
      console.log(has('dgram'));
      const { dgram } = await import('./passed');
      console.log(dgram === process.getBuiltinModule('dgram'));`,
  });
  for (const flags of [[], ['--code-cache']]) expect(app.build(...flags).output()).toEqual(['false', 'true']);
});

test('a name that the module lacks still stops the start', () => {
  const app = createApp({
    'src/main.ts': `${START} import { absent } from 'node:os'; export const late = () => absent();`,
  }).build();
  expect(app.start().stderr).toContain("does not provide an export named 'absent'");
});
