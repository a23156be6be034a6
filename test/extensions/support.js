import { onTestFinished } from 'vitest';
import { openExtensionHost } from '../../dist/compiler/extensions/open.js';
import { openLibraries } from '../../dist/compiler/library/open.js';
import { ModuleCache } from '../../dist/compiler/source/module-cache.js';
import { openSources } from '../../dist/compiler/source/open.js';
import { createApp } from '../support/app.js';

export function openProject(files, { link } = {}) {
  const app = createApp(files, { link });
  const sources = openSources({
    root: app.root,
    cache: new ModuleCache(),
    libraries: openLibraries(app.root),
  });
  return { app, sources, main: app.path('src/main.ts') };
}

/** A host for a project, with its classes found by name. `text` is `src/main.ts`. */
export function openHost(text, files = {}, { link, timeLimitMs } = {}) {
  const { app, sources, main } = openProject({ 'src/main.ts': text, ...files }, { link });
  const host = openExtensionHost(sources, { timeLimitMs });
  onTestFinished(() => host.close());
  const at = { file: main, start: 0, end: 0 };
  const classOf = (name, file = 'src/main.ts') =>
    sources.module(app.path(file)).classes.find((declaration) => declaration.name === name);
  const call = (target, ...args) => {
    const [name, method] = target.split('.');
    return host.call(classOf(name), method, args, at);
  };
  /** The diagnostic of a call that must fail, with its place as `file:line:column`. */
  const failure = (target, ...args) => {
    try {
      call(target, ...args);
    } catch (thrown) {
      if (!thrown.diagnostic) throw thrown;
      const { file, start } = thrown.diagnostic.location;
      const lines = sources.textOf(file).slice(0, start).split('\n');
      const place = `${file.slice(app.root.length + 1)}:${lines.length}:${lines.at(-1).length + 1}`;
      return { ...thrown.diagnostic, place };
    }
    throw new Error(`${target} did not fail`);
  };
  return { app, sources, host, at, classOf, call, failure };
}
