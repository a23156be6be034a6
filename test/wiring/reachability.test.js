import { describe, expect, test } from 'vitest';
import { beansOf, MAIN, problemsOf } from './support.js';

const APP = '@Application() class App {}';
const LATE = '@Service() class Late {}';

describe('a class below a function that calls run()', () => {
  test.each([
    'async function main() { await run(App) } main().catch(console.error);',
    'const main = async () => { await ready(); await run(App) }; await main();',
    'void (async () => { const context = await run(App) })();',
  ])('is too late after %s', (start) => {
    expect(problemsOf(`${APP} ${start} ${LATE}`)).toEqual([
      'main.ts:1 unreachable-class: Late is declared after run() is called',
    ]);
  });

  test.each([
    `async function main() { await run(App) } ${LATE} main();`,
    `async function main() { await ready(); await run(App) } main(); ${LATE}`,
    `function main() { setTimeout(() => run(App)) } main(); ${LATE}`,
    `function main() { run(App) } process.on('message', main); ${LATE}`,
  ])('is in time in %s', (text) => expect(beansOf(`${APP} ${text}`)).toBe('late'));
});

test('a scan does not start another entry whose run() is inside main()', () => {
  const worker = '@Configuration() class Worker {} async function main() { await run(Worker) } main();';
  expect(problemsOf({ 'src/worker.ts': worker })).toEqual([expect.stringContaining('is in another entry')]);
});

test.each([
  ['namespace Clocks { @Service() export class System implements Clock {} }', 'unreachable-class'],
  ['export const System = @Service() class implements Clock {};', 'unreachable-class'],
  [
    '@Service() class System extends Gone implements Clock { constructor() { super() } }',
    'unresolvable-type',
  ],
  ['@Service() declare class System implements Clock {}', 'misplaced-decorator'],
])('%s is one error, and no missing bean besides', (text, code) => {
  const user = '@Service() class User { constructor(time: Clock, other: Date) {} }';
  const found = problemsOf(`interface Clock {} ${text}\n${user} ${MAIN}`);
  expect(found).toEqual([expect.stringContaining(code), 'main.ts:2 missing-bean: no bean of type Date']);
});

test('the types of a file without imports or exports are global', () => {
  const files = {
    'src/types.ts': 'interface Clock {} declare namespace Ports { interface Mail {} }',
    'src/a.ts': `@Service() class Host implements Clock, Ports.Mail {}
      @Service() class User { constructor(clock: Clock, mail: Ports.Mail) {} }`,
  };
  expect(beansOf(files)).toBe('host user');
});

test('a scan may include by a class of the host', () => {
  const main = `import { EventEmitter } from 'node:events'; class Bus extends EventEmitter {} class Other {}
    @Configuration() @ComponentScan({ include: [{ assignableTo: EventEmitter }] }) class App {} await run(App);`;
  expect(beansOf(main)).toBe('bus');
});
