// A small application in a folder of its own, with the built package linked in as a user would have it.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const packageRoot = fileURLToPath(new URL('../..', import.meta.url));
export const cliFile = path.join(packageRoot, 'dist/cli/main.js');

const DEFAULT_FILES = {
  'package.json': { name: 'app', type: 'module', dependencies: { prewire: '*' } },
  'tsconfig.json': { compilerOptions: { strict: true, target: 'es2022', module: 'preserve', noEmit: true } },
};

/**
 * `files` maps paths to text, bytes, or objects to write as JSON. `link` names development
 * dependencies of this repository to install beside prewire. The folder goes when the test ends.
 */
export function createApp(files, { link = [] } = {}) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'prewire-test-')));
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  const app = new App(root);
  app.write({ ...DEFAULT_FILES, ...files });
  app.link('prewire', packageRoot);
  for (const name of link) app.link(name, path.join(packageRoot, 'node_modules', name));
  return app;
}

class App {
  constructor(root) {
    this.root = root;
  }

  path(name) {
    return path.join(this.root, name);
  }

  read(name) {
    return fs.readFileSync(this.path(name), 'utf8');
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      const isRaw = typeof content === 'string' || content instanceof Uint8Array;
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), isRaw ? content : JSON.stringify(content));
    }
  }

  link(name, target) {
    const link = this.path(`node_modules/${name}`);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(target, link);
  }

  /** Runs Node in the folder, with a clean environment. */
  node(args, { env, cwd = '.' } = {}) {
    const { status, signal, stdout, stderr } = spawnSync(process.execPath, args, {
      cwd: this.path(cwd),
      env: { PATH: process.env.PATH, ...env },
      encoding: 'utf8',
      timeout: 100_000,
      maxBuffer: 1 << 26,
    });
    return { status, signal, stdout, stderr, lines: stdout.split('\n').slice(0, -1) };
  }

  cli(...args) {
    return this.node([cliFile, ...args]);
  }

  /** Builds, and throws the command's output if that fails. */
  build(...args) {
    const { status, stderr } = this.cli(...args);
    if (status !== 0) throw new Error(`aot-build failed:\n${stderr}`);
    return this;
  }

  start({ args = [], env } = {}) {
    return this.node(['dist/main.mjs', ...args], { env });
  }

  /** The lines that the built application prints. Throws if it fails. */
  output(options) {
    const { status, stderr, lines } = this.start(options);
    if (status !== 0) throw new Error(`the application failed:\n${stderr}`);
    return lines;
  }
}
