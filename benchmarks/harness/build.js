import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { rolldown } from 'rolldown';
import { inputOptions, outputOptions } from '../../dist/cli/bundle/options.js';
import { addCodeCache } from '../../dist/cli/code-cache/index.js';
import { writeAll } from '../../dist/cli/write.js';

const WORK = fileURLToPath(new URL('../work', import.meta.url));
const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));
const COMMAND = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

/** Writes a project afresh under work/, where the peers resolve, and gives its folder. */
export function writeProject(name, files) {
  const root = path.join(WORK, name);
  fs.rmSync(root, { recursive: true, force: true });
  for (const [file, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    fs.writeFileSync(path.join(root, file), text);
  }
  return root;
}

/** Installs this checkout in a project, which its starters need in order to be found. */
export function linkPrewire(root) {
  fs.mkdirSync(path.join(root, 'node_modules'), { recursive: true });
  fs.symlinkSync(CHECKOUT, path.join(root, 'node_modules/prewire'), 'junction');
}

/** Gives the bundle's path. */
export function buildWithPrewire(root, flags = [], outDir = 'dist') {
  execFileSync(process.execPath, [COMMAND, '--minify', '--out-dir', outDir, ...flags], {
    cwd: root,
    stdio: 'pipe',
  });
  return path.join(root, outDir, 'main.mjs');
}

/** The same Rolldown with the very options that `aot-build --minify` gives it, but no compiler. */
export async function buildWithRolldown(root, external = []) {
  return (await runRolldown(root, 'dist', { external }, 'write')).file;
}

/** The same again behind prewire's loader, with the cache of a warm run. */
export async function buildWithWarmCache(root, external = []) {
  const { file, output } = await runRolldown(root, 'dist-warm', { external, codeCache: 'warm' }, 'generate');
  return addWarmCache(output[0], file, root, []);
}

/** Puts any bundle of one chunk behind prewire's loader. Its handler is called with the `events`. */
export function addWarmCache(chunk, file, root, events) {
  const cached = addCodeCache({
    chunk,
    file,
    format: 'esm',
    methods: new Map(),
    generated: [],
    isEager: () => false,
  });
  if (cached.failure) throw new Error(`no code cache, because ${cached.failure}`);
  writeAll(cached.files);
  const cache = cached.warm(root, events);
  if (cache.failure) throw new Error(`no warm run, because ${cache.failure}`);
  writeAll(cache.files);
  return file;
}

async function runRolldown(root, outDir, own, action) {
  const target = { entry: path.join(root, 'src/main.ts'), file: path.join(root, outDir, 'main.mjs') };
  const settings = { root, format: 'esm', minify: true, ...own };
  const build = await rolldown({ ...inputOptions(target, settings), logLevel: 'silent' });
  const { output } = await build[action](outputOptions(target, settings));
  await build.close();
  return { file: target.file, output };
}

/** Of the bundle with its chunks and its code cache, without source maps. */
export function sizeOf(bundle) {
  const folder = path.dirname(bundle);
  const names = fs.readdirSync(folder).filter((name) => !name.endsWith('.map'));
  const code = Buffer.concat(names.map((name) => fs.readFileSync(path.join(folder, name))));
  return { bytes: code.length, gzipBytes: gzipSync(code).length };
}
