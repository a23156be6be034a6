import { expect, test } from 'vitest';
import { createApp } from '../../support/app.js';

const IMPORTS = `
import { Application, Around, Bean, PreDestroy, Scope, Service, run, type Interceptor, type Invocation, type Lifecycle } from 'prewire';
import { EnableScheduling, Scheduled, type ScheduledTask, type TaskScheduler } from 'prewire/scheduling';`;

test('methods run until the close, which waits for them, and an error ends no schedule', () => {
  const app = createApp({
    'src/main.ts': `${IMPORTS}
      import { setTimeout as sleep } from 'node:timers/promises';
      const seen = { failures: 0, wrapped: 0, never: 0 };
      let enough: () => void;
      const done = new Promise<void>((resolve) => (enough = resolve));

      @Service() class Slow implements Lifecycle {
        async start() { await sleep(20); console.log('started'); }
        stop() { console.log('stopped'); }
      }
      @Service() class Wrapper implements Interceptor {
        intercept(call: Invocation) { seen.wrapped = 1; return call.proceed(); }
      }
      @Service() class Jobs {
        @Scheduled({ fixedDelay: '\${jobs.delay:1ms}' }) @Around(Wrapper) private fail() {
          if (++seen.failures === 3) enough();
          throw new Error('no luck');
        }
        @Scheduled({ fixedRate: 1 }) async long(signal: AbortSignal) {
          console.log('begun');
          await new Promise((resolve) => signal.addEventListener('abort', resolve));
          await sleep(20);
          console.log('finished');
        }
        @Scheduled({ fixedRate: 1 }) async obedient(signal: AbortSignal) { await sleep(1e6, 0, { signal }); }
        @Scheduled({ fixedRate: '\${jobs.rate:-}' })
        @Scheduled({ fixedRate: 1, initialDelay: '40d' })
        never() { seen.never++; }
        @PreDestroy() destroy() { console.log('destroyed'); }
      }
      @Application({ lazyInit: true }) @EnableScheduling() class App {}
      const context = await run(App);
      await Promise.race([done, process.env.SCHEDULING_ENABLED ? sleep(30) : done]);
      await context.close();
      console.log(seen.failures >= 3, seen.wrapped, seen.never);`,
  });
  const { lines, stderr, status } = app.build().start();
  expect(lines).toEqual(['started', 'begun', 'finished', 'stopped', 'destroyed', 'true 1 0']);
  expect(stderr).toContain('The scheduled task jobs.fail failed: Error: no luck');
  expect(stderr).not.toContain('obedient');
  expect(status).toBe(0);
  expect(app.read('dist/main.mjs')).not.toContain('CronPattern');
  expect(app.output({ env: { SCHEDULING_ENABLED: 'false' } })).toEqual([
    'started',
    'stopped',
    'destroyed',
    'false 0 0',
  ]);

  const failed = app.start({ env: { JOBS_DELAY: 'soon', JOBS_RATE: '0' } });
  expect(failed.status).toBe(1);
  expect(failed.stderr).toContain(
    'jobs.fail, with {"fixedDelay":"${jobs.delay:1ms}"}: fixedDelay is not a duration',
  );
  expect(failed.stderr).toContain(
    'jobs.never, with {"fixedRate":"${jobs.rate:-}"}: fixedRate must be at least 1 ms',
  );
});

test('a cron expression comes from a placeholder, and is checked at start', () => {
  const app = createApp({
    'src/main.ts': `${IMPORTS}
      @Service() class Jobs {
        @Scheduled({ cron: '\${jobs.cron}', zone: '\${jobs.zone:UTC}' }) tick() { console.log('tick'); void context.close(); }
      }
      @Application() @EnableScheduling() class App {}
      const context = await run(App);`,
  });
  expect(app.build().output({ env: { JOBS_CRON: '* * * * * *' } })).toEqual(['tick']);
  expect(app.output({ env: { JOBS_CRON: '-' } })).toEqual([]);
  expect(app.start().stderr).toContain('${jobs.cron} has no value');
  expect(app.start({ env: { JOBS_CRON: '61 * * * *' } }).stderr).toMatch(
    /invalid-config.*\n.*cron is not valid.*61/,
  );
});

test('every mistake is reported by one build, at its method', () => {
  const mistakes = [
    ["@Scheduled({ cron: '* * *' }) a() {}", 'invalid-schedule', 'cron is not valid'],
    ["@Scheduled({ cron: '0 0 30 2 *' }) b() {}", 'invalid-schedule', 'no time in the future'],
    ["@Scheduled({ cron: '${c:0 25 * * *}' }) c() {}", 'invalid-schedule', '25'],
    ["@Scheduled({ cron: '${d}', zone: 'Mars/Olympus' }) d() {}", 'invalid-schedule', 'not a time zone'],
    ["@Scheduled({ cron: '2099-01-01T00:00:00' }) e() {}", 'invalid-schedule', 'colon'],
    ["@Scheduled({ fixedRate: '5 parsecs' }) f() {}", 'invalid-schedule', 'not a duration'],
    ['@Scheduled({ fixedDelay: -1 }) g() {}', 'invalid-schedule', 'at least 1 ms'],
    ['@Scheduled({}) h() {}', 'invalid-schedule', 'has none'],
    [
      '@Scheduled({ fixedRate: 1, fixedDelay: 1 }) i() {}',
      'invalid-schedule',
      'has fixedRate and fixedDelay',
    ],
    ["@Scheduled({ fixedRate: 1, zone: 'UTC' }) j() {}", 'invalid-schedule', 'zone does not go with'],
    ['@Scheduled({ fixedRate: 1 }) k(id: number) {}', 'invalid-scheduled-method', 'pass it id'],
    ['@Scheduled({ fixedRate: 1 }) #l() {}', 'invalid-scheduled-method', 'its own class'],
    [
      "} @Service() @Scope('prototype') class B { @Scheduled({ fixedRate: 1 }) m() {}",
      'invalid-scheduled-method',
      'prototype',
    ],
  ];
  const app = createApp({
    'src/main.ts': `${IMPORTS}\n@Service() class A {\n${mistakes.map(([code]) => code).join('\n')}\n}
      @Application() @EnableScheduling() class App {}\nawait run(App);`,
  });
  const found = app.cli('check').stderr.match(/^\S+ error\[.*/gm);
  expect(found).toEqual(
    mistakes.map(([, code, text], at) =>
      expect.stringMatching(new RegExp(`^src/main.ts:${at + 5}:\\d+ error\\[${code}\\].*${text}`)),
    ),
  );
});

test('@Scheduled without @EnableScheduling is an error', () => {
  const app = createApp({
    'src/main.ts': `${IMPORTS}
      @Service() class Jobs { @Scheduled({ fixedRate: 1 }) tick() {} }
      @Application() class App {}\nawait run(App);`,
  });
  expect(app.cli('check').stderr).toMatch(/error\[scheduling-not-enabled\][^]*@EnableScheduling\(\)/);
});

test("the application's own scheduler is given the tasks, and croner is left out", () => {
  const app = createApp({
    'src/main.ts': `${IMPORTS}
      @Service() class Jobs {
        @Scheduled({ cron: '@daily' }) @Scheduled({ fixedRate: '1m' }) tick() { return 'ran'; }
      }
      @Service() class Own implements TaskScheduler {
        schedule(task: ScheduledTask) { console.log(task.name, JSON.stringify(task.schedule), task.run(AbortSignal.abort())); }
      }
      @Application() @EnableScheduling() class App {}\nawait run(App);`,
  });
  expect(app.build().output().sort()).toEqual([
    'jobs.tick {"cron":"@daily"} ran',
    'jobs.tick {"fixedRate":60000,"initialDelay":0} ran',
  ]);
  expect(app.read('dist/main.mjs')).not.toMatch(/CronPattern|TimerScheduler/);
});
