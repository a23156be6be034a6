import fs from 'node:fs';
import path from 'node:path';
import { createApp, packageRoot } from '../../support/app.js';

const LEFT_OUT = new Set(['node_modules', 'dist', '.wrangler']);

/** The path of something that this folder's package.json installs. */
export function installed(name) {
  return path.join(packageRoot, 'test/hosts/node_modules', name);
}

/** A copy of one of the repository's projects, as `createApp` gives it. */
export function copyProject(folder, options) {
  const app = createApp({}, options);
  const filter = (file) => !LEFT_OUT.has(path.basename(file));
  fs.cpSync(path.join(packageRoot, folder), app.root, { recursive: true, filter });
  return app;
}

/** Builds with the arguments of the project's own `build` script. */
export function buildAsScripted(app) {
  const [, ...args] = JSON.parse(app.read('package.json')).scripts.build.split(' ');
  return app.build(...args);
}
