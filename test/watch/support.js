import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { expect, onTestFinished, vi } from 'vitest';
import { cliFile } from '../support/app.js';

/** Nothing here is timed: this only ends a test that would wait for ever. */
export const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 25 });

/** Starts the command and leaves it running. `out` and `err` are what it has printed so far. */
export function startCommand(app, args, { cwd = '.', ...options } = {}) {
  const child = spawn(process.execPath, [cliFile, ...args], {
    cwd: app.path(cwd),
    env: { PATH: process.env.PATH },
    ...options,
  });
  const command = { child, out: '', err: '', ended: once(child, 'close') };
  child.stdout.setEncoding('utf8').on('data', (text) => (command.out += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (command.err += text));
  onTestFinished(async () => {
    child.kill('SIGTERM');
    await command.ended;
  });
  return command;
}

export function plugin(name, word = name.toLowerCase()) {
  return `import { Service } from 'prewire';
import type { Plugin } from '../plugin';
@Service() export class ${name} implements Plugin { word = '${word}'; }
`;
}

/** Prints its title and the words of its plugins, which nothing imports. */
export const PLUGINS = {
  'application.yml': 'title: first\n',
  'src/plugin.ts': 'export interface Plugin { word: string }\n',
  'src/plugins/a.ts': plugin('A'),
  'src/main.ts': `import { Application, run, Service, type Value } from 'prewire';
import type { Plugin } from './plugin';
@Service() class Host {
  constructor(title: Value<'\${title}'>, plugins: Plugin[] = []) {
    console.log([title, ...plugins.map(({ word }) => word)].join(' '));
  }
}
@Application() class App {}
await run(App);
`,
};

/**
 * Takes `PLUGINS` through a day's edits, under any watcher that writes dist/main.mjs. `lastError()` gives the
 * text of the latest build's errors, which is empty when it succeeded.
 */
export async function expectRewiring(app, lastError) {
  let checked;
  const prints = async (line) => {
    await eventually(() => {
      expect(lastError()).toBe('');
      // Starting a process for every look would take the processor from the watcher.
      const code = app.read('dist/main.mjs');
      if (code !== checked?.code) checked = { code, lines: app.start().lines };
      expect(checked.lines).toEqual([line]);
    });
  };
  const fails = (pattern) => eventually(() => expect(lastError()).toMatch(pattern));
  const move = (from, to) => fs.renameSync(app.path(from), app.path(to));
  const remove = (name) => fs.rmSync(app.path(name), { recursive: true });
  await prints('first a');

  app.write({ 'src/plugins/b.ts': plugin('B') });
  await prints('first a b');
  app.write({ 'src/plugins/b.ts': plugin('B', 'changed') });
  await prints('first a changed');
  move('src/plugins/a.ts', 'src/plugins/c.ts');
  await prints('first changed a');
  remove('src/plugins/b.ts');
  await prints('first a');

  // Configuration files: changed by an editor that replaces the file, added in a new folder, and deleted.
  app.write({ '.application.yml.swp': 'title: second\n' });
  move('.application.yml.swp', 'application.yml');
  await prints('second a');
  app.write({ 'config/application.properties': 'title=third' });
  await prints('third a');
  remove('config');
  await prints('second a');

  // A type, which is in no bundle, decides what is wired.
  app.write({
    'src/plugin.ts': `${PLUGINS['src/plugin.ts']}export interface Extra extends Plugin {}`,
    'src/extras/d.ts': plugin('D').replaceAll('Plugin', 'Extra'),
  });
  await prints('second d a');
  app.write({ 'src/plugin.ts': `${PLUGINS['src/plugin.ts']}export interface Extra {}` });
  await prints('second a');
  move('src/plugin.ts', 'src/plugin.txt');
  await fails(/unresolv/);
  move('src/plugin.txt', 'src/plugin.ts');
  await prints('second a');

  // Files that are caught half-saved.
  app.write({ 'src/plugins/c.ts': plugin('A', 'whole').slice(0, -12) });
  await fails(/src\/plugins\/c\.ts:\d+:\d+.*syntax-error/);
  app.write({ 'src/plugins/c.ts': plugin('A', 'whole') });
  await prints('second whole');
  app.write({ 'application.yml': 'title: "fou' });
  await fails(/config-syntax/);
  app.write({ 'application.yml': 'title: "fourth"' });
  await prints('fourth whole');

  // A hundred files come and change at once, and their folder goes and comes back.
  const numbers = Array.from({ length: 100 }, (_, index) => 100 + index);
  for (const prefix of ['x', 'y']) {
    app.write(Object.fromEntries(numbers.map((n) => [`src/many/${n}.ts`, plugin(`M${n}`, prefix + n)])));
    await prints(`fourth ${numbers.map((n) => prefix + n).join(' ')} whole`);
  }
  remove('src/many');
  await prints('fourth whole');
  app.write({ 'src/many/back.ts': plugin('Back') });
  await prints('fourth back whole');

  remove('src');
  await fails(/main\.ts/);
  app.write(PLUGINS);
  await prints('first a');
  app.write({ 'src/plugins/b.ts': plugin('B') });
  await prints('first a b');
}
