import { Service } from 'prewire';
import { replace, runTest } from 'prewire/testing';
import { expect, test } from 'vitest';
import { App } from '../src/app';
import type { Clock } from '../src/clock';
import { Journal } from '../src/journal';
import type { SystemClock } from '../src/system-clock';
import { Audit, Till } from '../src/till';

@Service()
class Particular {
  constructor(readonly clock: SystemClock) {}
}

@Service()
class Failing {
  constructor() {
    throw new Error('out of order');
  }
}

const failureOf = (started: Promise<unknown>) =>
  started.then(
    () => expect.unreachable(),
    ({ code, message }) => `${code}: ${message}`,
  );
const fake = <T>(value: T) => replace<T>(value);

test('a missing bean rejects the call with its diagnostic', async () => {
  expect(await failureOf(runTest([Till, Audit, Journal]))).toMatch(
    /^missing-bean: src\/till.ts:21:5 error\[missing-bean\]: no bean of type Clock\n/,
  );
});

test('a bean that needs the replaced class itself is told why it is gone', async () => {
  const started = runTest([App, Particular], { replace: [replace<Clock>({ now: () => 0 })] });
  expect(await failureOf(started)).toContain('the test replaces Clock');
});

test('a failed constructor is the cause', async () => {
  await expect(runTest(Failing)).rejects.toMatchObject({
    code: 'bean-creation-failed',
    cause: { message: 'out of order' },
  });
});

test('a replacement needs a type that the compiler can read', async () => {
  expect(await failureOf(runTest(App, { replace: [replace({ now: () => 0 })] }))).toContain(
    'replace() needs a type argument',
  );
  expect(await failureOf(runTest(App, { replace: [fake<Clock>({ now: () => 0 })] }))).toMatch(
    /^unresolvable-type: test\/mistakes.test.ts/,
  );
});

test.each([
  ['any', () => replace<any>({})],
  ['Clock[]', () => replace<Clock[]>([])],
  ['an object type', () => replace<{ now(): number }>({ now: () => 0 })],
  ['Partial', () => replace<Partial<Clock>>({})],
])('%s, which would replace nothing or everything, is refused', async (_, replacement) => {
  expect(await failureOf(runTest(App, { replace: [replacement()] }))).toMatch(/^unresolvable-type: /);
});

test('a root must be named in the call', async () => {
  const start = (root: typeof App) => runTest(root);
  expect(await failureOf(start(App))).toMatch(/^not-constant: .*must name its root/);
});

test.each([
  [{ profiles: 'demo' }, 'profiles must be a list'],
  [{ profiles: ['not a profile!'] }, 'invalid-profile'],
  [{ missingModules: [1] }, 'missingModules must be a list of strings'],
  [{ replace: [{ now: () => 0 }] }, 'does not come from a call of replace()'],
  [{ replace: {} }, 'replace must be a list'],
  [{ autoConfigurations: Journal }, 'autoConfigurations must be a list'],
  [{ autoConfigurations: [Journal] }, 'write the list in the call'],
  [{ properties: { shop: { name: 'nested' } } }, "the property 'shop' must be"],
  [{ profile: ['demo'] }, "no option 'profile'"],
])('the options %o are refused', async (options, message) => {
  expect(await failureOf(runTest(App, options as never))).toContain(message);
});
