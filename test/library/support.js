import fs from 'node:fs';
import { cliFile } from '../support/app.js';

export function libraryPackage(name, more = {}) {
  return {
    name,
    version: '1.0.0',
    type: 'module',
    exports: { '.': { types: './dist/index.d.ts', default: './dist/index.js' } },
    prewire: { manifest: './dist/prewire.json' },
    ...more,
  };
}

/** The same files, moved into a folder. */
export function under(folder, files) {
  return Object.fromEntries(Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]));
}

export function dependingOn(...names) {
  const dependencies = Object.fromEntries(['prewire', ...names].map((name) => [name, '*']));
  return { name: 'app', type: 'module', dependencies };
}

/** Builds a library and leaves only what would be published, in `folder`. */
export function install(app, name, files, folder = `node_modules/${name}`) {
  app.write(under('unpublished', { 'package.json': libraryPackage(name), ...files }));
  const { status, stderr } = app.node([cliFile, '--lib'], { cwd: 'unpublished' });
  if (status !== 0) throw new Error(`aot-build --lib failed:\n${stderr}`);
  for (const each of ['package.json', 'dist']) {
    fs.cpSync(app.path(`unpublished/${each}`), app.path(`${folder}/${each}`), { recursive: true });
  }
  fs.rmSync(app.path('unpublished'), { recursive: true });
}
