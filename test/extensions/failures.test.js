import { expect, test } from 'vitest';
import { openHost } from './support.js';

const HEALTHY =
  'class Healthy { run() { return Object.keys(process.env).filter((key) => !/^_/.test(key)); } }';

test('a throw is located at its line, in whichever file that is', () => {
  const { failure, at } = openHost(
    `import { Service } from 'prewire'; import { check } from './check';
@Service() class Probe {
  direct(text: string = 'é😀'): void { throw new RangeError('too far\\nby a mile'); }
  async later() { await null; check(); }
  parse() { return JSON.parse('{'); }
  text() { throw 'plain'; }
  deep(): void { this.deep(); }
}
class Needy { constructor(readonly probe: Probe) {} }`,
    { 'src/check.ts': 'type T = 1;\r\nexport function check(): T {\r\n  throw new Error("no");\r\n}' },
  );
  expect(failure('Probe.direct')).toMatchObject({
    code: 'extension-failed',
    place: 'src/main.ts:3:46',
    message: 'Probe.direct threw RangeError: too far',
    notes: ['by a mile', { text: 'called for {at}', location: at }],
  });
  expect(failure('Probe.later').place).toBe('src/check.ts:3:9');
  expect(failure('Probe.parse').place).toBe('src/main.ts:5:25');
  expect(failure('Probe.text')).toMatchObject({
    place: 'src/main.ts:2:18',
    message: "Probe.text threw 'plain'",
  });
  expect(failure('Probe.deep').message).toContain('Maximum call stack size exceeded');
  expect(failure('Probe.absent').message).toBe('Probe.absent failed: the class has no method absent');
  expect(failure('Needy.run').message).toContain('its constructor has parameters');
});

test('a syntax error in a module that it needs is reported as itself', () => {
  const { failure } = openHost(`import { x } from './broken'; class Probe { run() { return x; } }`, {
    'src/broken.ts': 'export const x = ;',
  });
  expect(failure('Probe.run')).toMatchObject({ code: 'syntax-error', place: 'src/broken.ts:1:18' });
});

test.each([
  ['process.exit(3);', 'called process.exit(3)', '2:9'],
  ['try { process.exit(); } catch {} return true;', 'called process.exit()', '2:15'],
  ['process.kill(process.pid);', 'was ended by SIGTERM', '1:7'],
  ['return new Promise(() => {});', 'returned a promise that never settles', '1:7'],
  ['Promise.reject(new Error("lost"));', 'threw Error: lost', '2:16'],
  ['return new Promise(() => setTimeout(() => null.x));', 'threw TypeError', '2:48'],
  ['const all = []; for (;;) all.push(new Array(1e7).fill(0.5));', 'ran out of memory', '1:7'],
])('%s ends the sandbox, and the next extension gets a new one', (body, cause, place) => {
  const { call, failure } = openHost(
    `class Probe { run() {\n${body}\n} }\n${HEALTHY}`,
    {},
    { timeLimitMs: 60_000 },
  );
  expect(failure('Probe.run')).toMatchObject({
    message: expect.stringContaining(`Probe.run ${cause}`),
    place: `src/main.ts:${place}`,
  });
  expect(call('Healthy.run')).toEqual([]);
});

test.each(['for (;;);', 'for (;;) started();', 'return new Promise(() => setInterval(() => {}, 10));'])(
  '%s is stopped, and not waited for again',
  (body) => {
    const { host, failure } = openHost(
      `class Probe { run(started: (pid?: number) => void) { started(process.pid); ${body} } }`,
      {},
      { timeLimitMs: 1500 },
    );
    const processes = [];
    const started = (pid) => pid && processes.push(pid);
    const first = failure('Probe.run', started);
    expect(first.message).toBe('Probe.run did not finish within 1.5 s');
    host.reset();
    expect(failure('Probe.run', started)).toEqual(first);
    expect(processes).toHaveLength(1);
    expect(() => process.kill(processes[0], 0)).toThrow('ESRCH');
  },
);

test('an exit within a nested call is one error, of the extension that exited', () => {
  const { call, failure } = openHost(`
    class Outer { run(inner: () => void) { try { inner(); } catch {} return 'done'; } }
    class Inner { run() { process.exit(1); } }`);
  expect(failure('Outer.run', () => call('Inner.run')).message).toBe('Inner.run called process.exit(1)');
});
