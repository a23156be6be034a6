import fs from 'node:fs';
import { expect, test } from 'vitest';
import { createApp } from '../support/app.js';
import { observe, watch } from './support.js';

const FILES = {
  'src/main.ts': `import { Application, run } from 'prewire';
@Application() class App {}
await run(App, {});
export const after = 1;`,
  'src/clock.ts': `import { Service, PostConstruct } from 'prewire';
/** Tells the time. */
@Service() export class Clock {
  now(): number { return 1; }
  @PostConstruct() #start() {}
}`,
  'src/plain.ts': 'export const plain = 1;',
  'src/factory.ts': `import { annotation, Bean } from 'prewire';
export const Factory = annotation(() => [Bean()]);`,
  'src/config.ts': `import { Configuration, ConfigurationProperties } from 'prewire';
import { Factory } from './factory';
export class Red {}
export class Blue {}
declare const check: any;
@ConfigurationProperties({ prefix: 'mail', schema: check.object() }) export class Mail { host = 'x'; }
@Configuration() export class Colours {
  @Factory() colour() { return new Red(); }
}`,
  'src/user.ts': `import { lookup, Service, type ApplicationContext } from 'prewire';
import { Clock } from './clock';
import { Mail, Red } from './config';
@Service() export class User {
  constructor(red: Red, mail: Mail) {}
  time(context: ApplicationContext) { return lookup<Clock>(context).now(); }
}`,
  'src/condition.ts': `import { Conditional, Service } from 'prewire';
import { isOn } from './flag';
class IsOn { matches() { return isOn(); } }
@Conditional(IsOn) @Service() export class Optional {}`,
  'src/flag.ts': 'export function isOn() { return true; }',
};

function start(without = ['src/condition.ts']) {
  const app = createApp(
    Object.fromEntries(Object.entries(FILES).filter(([name]) => !without.includes(name))),
  );
  const watched = watch(app);
  const first = watched.analyse();
  expect(observe(app, first).diagnostics).toEqual([]);
  return { app, watched, first };
}

test.each([
  ['a body', 'clock', 'return 1;', 'const é = "ü";\n return 2 + é.length;', true],
  ['a comment', 'clock', 'Tells the time.', 'Tells\n * the time, as it passes.', true],
  ['the place of a schema', 'config', 'export class Red', '\n\n// Moved.\nexport class Red', true],
  ['the place of the start', 'main', '@Application', '\n\n@Application', true],
  ['a file without a class', 'plain', '1', '22', true],
  ['a first component', 'plain', /$/, "import { Service } from 'prewire';\n@Service() class New {}", false],
  ['what a factory returns', 'config', 'new Red', 'new Blue', false],
  ['the place of a lookup', 'user', '  time', '\n  time', false],
  ['the order of a class and the start', 'main', /(@App.*)\n(await.*)/, '$2\n$1', false],
  ['parentheses around the options', 'main', 'App, {}', 'App, ({})', false],
  ['a syntax error in a body', 'clock', 'return 1;', 'return 1 +;', false],
  ['an import in a body', 'clock', 'return 1;', "import('./gone'); return 1;", false],
])('after an edit of %s, the analysis is that of a cold start', (_, name, text, replacement, isReused) => {
  const { app, watched, first } = start();
  const file = `src/${name}.ts`;
  observe(app, first);
  watched.write({ [file]: FILES[file].replace(text, replacement) });
  const second = watched.analyse();
  expect(observe(app, second)).toEqual(observe(app, watched.cold()));
  expect(second.entryPoints === first.entryPoints).toBe(isReused);
});

test('a body that an extension runs is run again', () => {
  const { watched, first } = start([]);
  watched.write({ 'src/flag.ts': FILES['src/flag.ts'].replace('true', 'false') });
  expect(watched.analyse().beanCount).toBe(first.beanCount - 1);
});

test('analyses of other entries share the parsed files, and a change elsewhere keeps them', () => {
  const { app, watched, first } = start();
  const clockIn = ({ toolkit }) => toolkit.sources.module(app.path('src/clock.ts'));
  expect(clockIn(watched.project.analyse([app.path('src/user.ts')]))).toBe(clockIn(first));
  expect(watched.analyse()).toBe(first);
  watched.write({ 'application.yml': 'mail.host: y' });
  watched.project.invalidate(app.path('src'));
  expect(watched.analyse()).not.toBe(first);
  expect(clockIn(watched.analyse())).toBe(clockIn(first));
});

test('a change may be named by a symlink to the file', () => {
  const { app, watched } = start();
  fs.symlinkSync(app.path('src'), app.path('link'));
  watched.write({ 'link/clock.ts': 'export class Clock {}' });
  expect(watched.analyse().diagnostics).toMatchObject([{ code: 'missing-bean' }]);
});
