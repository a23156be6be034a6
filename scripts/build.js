// Compiles the package into an empty dist/, so that no file of a deleted source is ever packed.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
fs.rmSync('dist', { recursive: true, force: true });

// Called by path, because TypeScript 6 is installed too and both name their command `tsc`.
const { status } = spawnSync(process.execPath, ['node_modules/typescript7/bin/tsc'], { stdio: 'inherit' });

// npm sets this bit only when it links the command, so a linked checkout would lose it on a rebuild.
if (status === 0) fs.chmodSync('dist/cli/main.js', 0o755);
process.exitCode = status ?? 1;
