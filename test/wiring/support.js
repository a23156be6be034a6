import { expect } from 'vitest';
import { locateDiagnostics } from '../../dist/compiler/diagnostics/locate.js';
import { renderDiagnostics } from '../../dist/compiler/diagnostics/render.js';
import { createProject } from '../../dist/compiler/project.js';
import * as prewire from '../../dist/runtime/index.js';
import { createApp } from '../support/app.js';

const TYPES = 'ApplicationContext Environment FactoryBean Provider'.split(' ');
const BUILD_TYPES =
  `Annotated AutoConfigurationImportFilter AutoConfigurationImportListener BeanFactoryPostProcessor
  BeanNameGenerator BeanRegistrar BeanRegistry BuildContext Condition DeferredImportSelector ImportSelector
  TypeFilter`.split(/\s+/);

/** An entry that scans `src/`. */
export const MAIN = '@Application() class App {} await run(App);';

/** Gives each TypeScript file the names that it uses of prewire, on its first line so that lines stay put. */
export function withImports(files) {
  const complete = (text) => {
    const words = new Set(text.match(/\w+/g));
    const from = (keyword, names, module) => {
      const used = names.filter((name) => words.has(name));
      return used.length > 0 ? `${keyword} { ${used.join(', ')} } from '${module}'; ` : '';
    };
    const values = from('import', Object.keys(prewire), 'prewire');
    return values + from('import type', TYPES, 'prewire') + from('import type', BUILD_TYPES, 'prewire/build');
  };
  return Object.fromEntries(
    Object.entries(files).map(([name, text]) => {
      const isBare = /(?<!\.d)\.[cm]?ts$/.test(name) && !text.includes("from 'prewire'");
      return [name, isBare ? complete(text) + text : text];
    }),
  );
}

/** `files` may be just the text of `src/main.ts`. */
export function appOf(files, options) {
  const named = typeof files === 'string' ? { 'src/main.ts': files } : { 'src/main.ts': MAIN, ...files };
  return createApp(withImports(named), options);
}

/** The lines that the application prints, once the command has built it. */
export function outputOf(files, ...flags) {
  return appOf(files)
    .build(...flags)
    .output();
}

/**
 * Analyses in this process, which is much quicker than a build. `beans` has the first application's names in
 * registration order, `problems` has `file:line code: message`, and `text` is what the command would print.
 */
export function analyse(appOrFiles, settings = {}) {
  const app = appOrFiles.root ? appOrFiles : appOf(appOrFiles);
  const analysis = createProject({ root: app.root, ...settings }).analyse([app.path('src/main.ts')]);
  const texts = { root: app.root, textOf: analysis.textOf };
  return {
    beans: analysis.entryPoints[0]?.variants[0].graph.beans.map((bean) => bean.name),
    problems: locateDiagnostics(analysis.diagnostics, texts).map(
      ({ path, line, code, message }) => `${path.replace(/^src\//, '')}:${line} ${code}: ${message}`,
    ),
    text: renderDiagnostics(analysis.diagnostics, texts),
    hasErrors: analysis.hasErrors,
  };
}

/** The names of the beans after the root, joined by spaces. There must be no error. */
export function beansOf(appOrFiles, settings) {
  const { beans, hasErrors, text } = analyse(appOrFiles, settings);
  expect(hasErrors, text).toBe(false);
  return beans.slice(1).join(' ');
}

export function problemsOf(appOrFiles, settings) {
  return analyse(appOrFiles, settings).problems;
}
