import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { cliFile, createApp, packageRoot } from '../../support/app.js';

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

/** Runs the project's own `build` script under this Node. Throws if it fails, or has a warning. */
export function buildAsScripted(app, node = process.execPath) {
  const script = JSON.parse(app.read('package.json')).scripts.build.replace('aot-build', `node '${cliFile}'`);
  const env = { PATH: path.dirname(node) + path.delimiter + process.env.PATH };
  const { status, stderr } = spawnSync(script, { cwd: app.root, env, shell: true, encoding: 'utf8' });
  if (status !== 0 || stderr.includes('warning')) throw new Error(`the build script failed:\n${stderr}`);
  return app;
}
