import { expect, test } from 'vitest';
import { appOf } from './support.js';

// After the first request, most request beans are built another way.
test('later requests build, share, fail and refuse as the first one does', () => {
  const chain = Array.from(
    { length: 60 },
    (_, at) =>
      `@Service() @Scope('request') class Link${at + 1} { constructor(readonly next: Link${at}) {} }`,
  ).join('\n');
  const app = appOf(`
    let fault = '';
    @Service() @Scope('request') class Link0 {}
    ${chain}
    @Service() @Scope('request') class Audit { constructor() { if (fault === 'audit') throw new Error('full') } }
    @Service() @Scope('request') class User {
      constructor(audit: Provider<Audit>, basket: Provider<Basket>) {
        if (fault === 'user') throw new Error('unknown');
        if (fault === 'cycle') basket();
        audit();
      }
      @PreDestroy() leave() { log('leave') }
    }
    @Service() @Scope('request') class Basket { constructor(readonly user: User, link: Link60) {} }
    @Service() @Scope('request') class Till { constructor(readonly user: User) {} }
    @Application() class App {}
    const context = await run(App);
    const serve = () => context.inRequest(() => context.get(mode === 'till' ? Till : Basket).user === context.get(User))
      .then(log, (error) => log(error.message));
    for (fault of ['user', 'audit', 'cycle', '', 'user', 'audit', 'cycle', '']) await serve();
    await context.close();`).build();

  for (const MODE of ['till', 'basket']) {
    const lines = app.output({ env: { MODE } });
    expect(lines.slice(5)).toEqual(lines.slice(0, 5));
    expect(lines.slice(0, 5)).toEqual([
      `bean-creation-failed: user, needed by ${MODE}: Error: unknown`,
      `bean-creation-failed: audit, needed by user, needed by ${MODE}: Error: full`,
      expect.stringMatching(/^bean-creation-failed: user, needed by .*dependency-cycle/),
      'leave',
      'true',
    ]);
  }
});
