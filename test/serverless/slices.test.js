import { expect, test } from 'vitest';
import { createApp } from '../support/app.js';

const NAMES = `Application, Around, Bean, Component, Eager, EventListener, Scope, toHandler, Value,
  type BeanPostProcessor, type CommandLineRunner, type EventPublisher, type Interceptor, type Invocation, type Provider`;
const source = (code) => `import { ${NAMES} } from 'prewire';\n${code}`;
const built = (name) => `constructor() { console.log('new ${name}'); }`;
const drive = (app, script) => {
  app.write({ 'drive.mjs': script });
  const { lines, stderr } = app.node(['drive.mjs']);
  expect(stderr).toBe('');
  return lines;
};

test('a slice has what its handler needs, what is eager, and what applies to those', () => {
  const entry = (name) =>
    source(`import { App, ${name} } from './beans'; export const handler = toHandler(App, ${name});`);
  const app = createApp({
    'src/read.ts': entry('Reader'),
    'src/write.ts': entry('Writer'),
    'src/beans.ts': source(`
      class Saved {}
      class Unrelated {}
      @Component() class Timer implements Interceptor {
        ${built('timer')}
        intercept(call: Invocation) { return 'timed ' + call.proceed(); }
      }
      @Component() class Index { ${built('index')} label = 'plain'; }
      @Component() class Journal { ${built('journal')} @Around(Timer) add() { return 'added'; } }
      @Component() class Labeller implements BeanPostProcessor<Index> {
        ${built('labeller')}
        afterInit(index: Index) { index.label = 'labelled'; }
      }
      @Component() @Eager() class Metrics { ${built('metrics')} }
      @Component() class Mailer { ${built('mailer')} @EventListener() on(event: Saved) { console.log('mailed'); } }
      @Component() class Other { ${built('other')} @EventListener() on(event: Unrelated) {} }
      @Component() class Migration implements CommandLineRunner { ${built('migration')} run() {} }
      @Component() export class Reader {
        constructor(private index: Index) {}
        handle() { return this.index.label; }
      }
      @Component() export class Writer {
        constructor(private journal: Journal, private events: EventPublisher) {}
        async handle() { await this.events.publish(new Saved()); return this.journal.add(); }
      }
      @Application() export class App {}`),
  }).build('src/read.ts', 'src/write.ts');
  const expected = {
    read: { beans: ['index', 'labeller', 'metrics'], rest: ['labelled'] },
    write: { beans: ['journal', 'mailer', 'metrics', 'other', 'timer'], rest: ['mailed', 'timed added'] },
  };
  for (const [name, { beans, rest }] of Object.entries(expected)) {
    const lines = drive(app, `console.log(await (await import('./dist/${name}.mjs')).handler());`);
    const made = beans.map((bean) => `new ${bean}`);
    expect([lines.slice(0, made.length).sort(), lines.slice(made.length)]).toEqual([made, rest]);
    expect(
      app
        .read(`dist/${name}.mjs`)
        .match(/(?<=")new \w+/g)
        .sort(),
    ).toEqual(made);
  }
});

test('first calls share a start, a failed one is retried with the next env, and each call is a request', () => {
  const app = createApp({
    'src/main.ts': source(`
      let visits = 0;
      class Db { constructor(readonly url: string) {} }
      @Component() @Scope('request') class Visit {
        id = ++visits;
        [Symbol.dispose]() { console.log('left ' + this.id); }
      }
      @Component() class Handler {
        constructor(private db: Db, private visit: Provider<Visit>) {}
        async handle(env: Record<string, string>) {
          const { id } = this.visit();
          await new Promise((resolve) => setTimeout(resolve));
          return [this.db.url, id, this.visit().id].join();
        }
      }
      @Application() class App {
        @Bean() async db(url: Value<'\${db.url}'>): Promise<Db> {
          console.log('connect ' + url);
          if (url === 'down') throw new Error('refused');
          return new Db(url);
        }
      }
      export const handler = toHandler(App, Handler, { env: (env) => env });`),
  }).build();
  const lines = drive(
    app,
    `const { handler } = await import('./dist/main.mjs');
    await new Promise((resolve) => setTimeout(resolve));
    console.log('imported');
    const round = (...urls) => Promise.all(urls.map((DB_URL) => handler({ DB_URL }).catch((error) => error.code)));
    for (const urls of [['down', 'x'], ['up', 'y'], ['z']]) console.log(...(await round(...urls)));`,
  );
  expect(lines).toEqual([
    'imported',
    'connect down',
    'bean-creation-failed bean-creation-failed',
    'connect up',
    'left 1',
    'left 2',
    'up,1,1 up,2,2',
    'left 3',
    'up,3,3',
  ]);
});

test('a handler starts at import unless told to wait, and a failure then only fails calls', () => {
  const app = createApp({
    'src/main.ts': source(`
      let tries = 0;
      @Component() class Early {
        constructor() { console.log('try ' + ++tries); if (tries === 1) throw new Error('not yet'); }
        handle() { return 'early'; }
      }
      @Component() class Late { ${built('late')} handle() { return 'late'; } }
      @Application() class App {}
      export const early = toHandler(App, Early);
      export const late = toHandler(App, Late, { start: 'first-call' });`),
  }).build('--format', 'cjs');
  const script = `import { early, late } from './dist/main.cjs';
    await new Promise((resolve) => setTimeout(resolve));
    console.log('idle');
    console.log(await early(), await late());`;
  expect(drive(app, script)).toEqual(['try 1', 'idle', 'try 2', 'new late', 'early late']);
});
