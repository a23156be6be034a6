import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { rolldown } from 'rolldown';
import { inputOptions, outputOptions } from '../../dist/cli/bundle/options.js';

const WORK = fileURLToPath(new URL('../work', import.meta.url));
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

/** Gives the bundle's path. */
export function buildWithPrewire(root, flags = []) {
  execFileSync(process.execPath, [COMMAND, '--minify', ...flags], { cwd: root, stdio: 'pipe' });
  return path.join(root, 'dist/main.mjs');
}

/** The same Rolldown with the very options that `aot-build --minify` gives it, but no compiler. */
export async function buildWithRolldown(root, external = []) {
  const target = { entry: path.join(root, 'src/main.ts'), file: path.join(root, 'dist/main.mjs') };
  const settings = { root, format: 'esm', minify: true, external };
  const build = await rolldown({ ...inputOptions(target, settings), logLevel: 'silent' });
  await build.write(outputOptions(target, settings));
  await build.close();
  return target.file;
}

/** Of the bundle and its chunks, without source maps. */
export function sizeOf(bundle) {
  const folder = path.dirname(bundle);
  const names = fs.readdirSync(folder).filter((name) => !name.endsWith('.map'));
  const code = Buffer.concat(names.map((name) => fs.readFileSync(path.join(folder, name))));
  return { bytes: code.length, gzipBytes: gzipSync(code).length };
}
