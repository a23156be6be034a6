import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll } from 'vitest';
import { cliFile, createApp, packageRoot } from '../../support/app.js';

export const PGLITE = '@electric-sql/pglite';
export const BANK = fileURLToPath(new URL('bank', import.meta.url));

/** Builds the application in bank/ once for a file's tests, and starts it in this process. Gives its beans by name. */
export function useBank(environment) {
  const bank = {};
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'prewire-bank-'));
  beforeAll(async () => {
    fs.cpSync(BANK, root, { recursive: true });
    fs.writeFileSync(
      path.join(root, 'package.json'),
      '{ "type": "module", "dependencies": { "prewire": "*" } }',
    );
    for (const name of ['prewire', 'pg', PGLITE, 'kysely']) {
      const link = path.join(root, 'node_modules', name);
      fs.mkdirSync(path.dirname(link), { recursive: true });
      fs.symlinkSync(name === 'prewire' ? packageRoot : path.join(packageRoot, 'node_modules', name), link);
    }
    execFileSync(process.execPath, [cliFile], { cwd: root, stdio: 'pipe' });
    // `require` goes past vitest's loader, so the bundle runs as it is.
    const { start } = createRequire(import.meta.url)(path.join(root, 'dist/main.mjs'));
    Object.assign(bank, { start }, await start(await environment()));
  });
  afterAll(async () => {
    await bank.context?.close();
    fs.rmSync(root, { recursive: true, force: true });
  });
  return bank;
}

/** An application that sees only the packages in `link`. A linked prewire would see the checkout's too. */
export function createIsolatedApp(files, link) {
  const app = createApp(files, { link });
  const installed = app.path('node_modules/prewire');
  fs.unlinkSync(installed);
  for (const name of ['dist/runtime', 'dist/starters', 'runtime', 'package.json'])
    fs.cpSync(path.join(packageRoot, name), path.join(installed, name), { recursive: true });
  return app;
}

/** A promise with its `resolve` as `open`. */
export function gate() {
  let open;
  return Object.assign(new Promise((resolve) => (open = resolve)), { open });
}
