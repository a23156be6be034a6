// Transforms a project for demands written by hand, and runs it module by module. Node is stricter than a
// bundler: it shakes nothing off, and refuses an import of a missing name or package.
import fs from 'node:fs';
import { transformSync } from '@swc/core';
import { createTransformer } from '../../dist/compiler/emit/modules/index.js';
import { openLibraries } from '../../dist/compiler/library/open.js';
import { ModuleCache } from '../../dist/compiler/source/module-cache.js';
import { openSources } from '../../dist/compiler/source/open.js';

export function sourcesOf(app) {
  return openSources({ root: app.root, cache: new ModuleCache(), libraries: openLibraries(app.root) });
}

/** `used` and `idle` hold `path#Name`, and `idle` also `path#Class.method`. Paths are from the root. */
export function transformerOf(
  app,
  { used = [], idle = [], entries = ['src/main.ts'] },
  sources = sourcesOf(app),
  views,
) {
  const demands = {
    used: new Map(),
    exposed: new Map(),
    idleClasses: new Set(),
    idleMethods: new Map(),
    rewrites: [],
  };
  const add = (map, key, value) => map.set(key, new Set(map.get(key)).add(value));
  const find = (text) => {
    const [file, names] = text.split('#');
    const [name, method] = names.split('.');
    const declaration = sources.module(app.path(file)).classes.find((each) => each.name === name);
    return { file: app.path(file), name, method, declaration };
  };
  for (const { file, name, declaration } of used.map(find)) {
    add(demands.used, file, name);
    if (declaration?.exportName === undefined) add(demands.exposed, file, name);
  }
  for (const { method, declaration } of idle.map(find)) {
    if (method === undefined) demands.idleClasses.add(declaration);
    else
      add(
        demands.idleMethods,
        declaration,
        declaration.members.find(({ name }) => name === method),
      );
  }
  return createTransformer(sources, { demands, entries: entries.map((entry) => app.path(entry)) }, views);
}

/** Writes `x.js` beside each `x.ts` of src/, edits `scripts` in place, and gives what src/main.js prints. */
export function runTransformed(app, transformer, { verbatim = false, scripts = [] } = {}) {
  const names = fs.readdirSync(app.path('src'), { recursive: true }).filter((name) => name.endsWith('.ts'));
  const jsc = {
    target: 'es2022',
    parser: { syntax: 'typescript' },
    transform: { verbatimModuleSyntax: verbatim },
  };
  const codeOf = (name) => transformer.transform(app.path(name))?.code ?? app.read(name);
  const compiled = names.map((name) => [
    `src/${name.slice(0, -3)}.js`,
    transformSync(codeOf(`src/${name}`), { jsc }).code,
  ]);
  app.write(Object.fromEntries([...compiled, ...scripts.map((name) => [name, codeOf(name)])]));
  const { status, stderr, lines } = app.node(['src/main.js']);
  if (status !== 0) throw new Error(stderr);
  return lines;
}

export function tsconfig(compilerOptions) {
  return {
    'tsconfig.json': { compilerOptions: { target: 'es2022', module: 'preserve', ...compilerOptions } },
  };
}
