import fs from 'node:fs';
import { expect, test } from 'vitest';
import { createApp } from '../support/app.js';

/** A string enters the cache only with the function that holds it. Each call is noted in `calls`. */
const entry = (name = 'handler') => `import fs from 'node:fs';
  import { Application, Component, toHandler } from 'prewire';
  const ACTIONS: Record<string, () => unknown> = {
    order: () => 'mark-order',
    refund: () => 'mark-refund',
    refuse: () => ({ statusCode: 401 }),
    fail: () => { throw new RangeError('the token is hunter2'); },
  };
  @Component() class Handler {
    handle(event: { action: string }, context: { getRemainingTimeInMillis(): number }) {
      fs.appendFileSync('calls', JSON.stringify([event, context.getRemainingTimeInMillis() > 0]));
      return ACTIONS[event.action]!();
    }
  }
  @Application() class App {}
  export const ${name} = toHandler(App, Handler);`;

function marksOf(app, name = 'main') {
  const file = fs.readdirSync(app.path('dist')).find((own) => own.startsWith(name) && own.endsWith('.cache'));
  const cache = fs.readFileSync(app.path(`dist/${file}`), 'latin1');
  return ['order', 'refund'].filter((word) => cache.includes(`mark-${word}`));
}

const EVENTS = { 'order.json': { action: 'order' }, 'refund.json': { action: 'refund' } };

test.each(['esm', 'cjs'])('in %s, the cache holds what the events run', (format) => {
  const app = createApp({ 'src/main.ts': entry('only'), ...EVENTS });
  const marks = (...flags) => marksOf(app.build('--format', format, ...flags));
  expect(marks('--warm-run', 'src/main.ts')).toEqual([]);
  expect(fs.existsSync(app.path('calls'))).toBe(false);
  expect(marks('--warm-run', 'order.json')).toEqual(['order']);
  expect(app.read('calls')).toBe('[{"action":"order"},true]');
  expect(marks('--warm-run=order.json', '--warm-run', 'refund.json', 'src/main.ts')).toEqual([
    'order',
    'refund',
  ]);
});

test('a folder has an event for each entry that is to be called', () => {
  const app = createApp({
    ...Object.fromEntries(['a', 'b', 'c'].map((name) => [`src/${name}.ts`, entry()])),
    'events/a.json': EVENTS['order.json'],
    'events/b.json': EVENTS['refund.json'],
  }).build('--warm-run', 'events', 'src/a.ts', 'src/b.ts', 'src/c.ts');
  expect(['a', 'b', 'c'].map((name) => marksOf(app, name))).toEqual([['order'], ['refund'], []]);
  expect(app.cli('--warm-run', 'events', 'src/c.ts')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/invalid-event.*no event for any entry[^]*add c\.json/),
  });
});

test('an event reads the same however it was saved', () => {
  const text = '// A sample\r\n{\r\n\t"action": "order", "name": "Zoë",\r\n}';
  const app = createApp({
    'src/main.ts': entry(),
    'marked.json': `\ufeff${text}`,
    'wide.json': Buffer.from(`\ufeff${text}`, 'utf16le'),
  }).build('--warm-run', 'marked.json', '--warm-run', 'wide.json');
  expect(app.read('calls')).toBe('[{"action":"order","name":"Zoë"},true]'.repeat(2));
});

test.each([
  [
    'that is not JSON',
    '{\n  "token": "hunter2" "a": 1 }',
    /event\.json.*comma expected at line 2, column 22/,
  ],
  ['that is empty', '', /event\.json.*this is not JSON/],
  ['that is too large', `"${'a'.repeat(6 << 20)}"`, /at most 6 MB/],
  ['that is missing', undefined, /event\.json.*does not exist/],
])('an event %s stops the build before anything runs', (_, content, message) => {
  const app = createApp({ 'src/main.ts': entry(), ...(content !== undefined && { 'event.json': content }) });
  const { status, stderr } = app.cli('--warm-run', 'event.json');
  expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
  expect(stderr).not.toContain('hunter2');
  expect(fs.existsSync(app.path('dist'))).toBe(false);
});

test.each([
  ['fail', entry(), 'the handler threw RangeError when it was given event.json'],
  ['refuse', entry(), 'event.json was answered with status 401'],
  ['order', `${entry('one')}\nexport const other = () => {};`, "exports no 'handler' to give event.json to"],
])(
  'a call that does not go as meant gives a warning and a bundle that works: %s',
  (action, source, message) => {
    const app = createApp({ 'src/main.ts': source, 'event.json': { action } });
    const { status, stderr } = app.cli('--warm-run', 'event.json');
    expect([status, stderr]).toEqual([0, expect.stringContaining(message)]);
    expect(stderr).not.toContain('hunter2');
    expect(app.start()).toMatchObject({ status: 0, stderr: '' });
  },
);
