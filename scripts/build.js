// Compiles the package into an empty dist/, so that no file of a deleted source is ever packed.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';

const PAGE = 'cli/graph/page';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
fs.rmSync('dist', { recursive: true, force: true });

compile('.');

await joinCommand();

// npm sets this bit only when it links the command, so a linked checkout would lose it on a rebuild.
fs.chmodSync('dist/cli/main.js', 0o755);

// The page of `aot-build graph` runs in a browser, so it is checked against the DOM's types and bundled.
compile(PAGE);
const notice = fs.readFileSync('node_modules/@dagrejs/dagre/LICENSE', 'utf8');
await build({
  input: `${PAGE}/main.ts`,
  platform: 'browser',
  output: { dir: `dist/${PAGE}`, minify: true, postBanner: `/* Includes dagre and graphlib.\n\n${notice}*/` },
});
for (const name of ['body.html', 'style.css', 'canvas.css'])
  fs.copyFileSync(`${PAGE}/${name}`, `dist/${PAGE}/${name}`);

// The built-in starters are compiled as anyone's would be.
const { buildLibrary } = await import('../dist/cli/library.js');
const { renderDiagnostics } = await import('../dist/compiler/diagnostics/render.js');
const { diagnostics, textOf, files } = await buildLibrary({
  root: '.',
  sourceDir: 'starters',
  outDir: 'dist/starters',
});
if (files.length === 0) {
  console.error(renderDiagnostics(diagnostics, { root: process.cwd(), textOf }));
  process.exit(1);
}

/** Node takes longer to load the command's few hundred modules than the command takes to check a small project. */
async function joinCommand() {
  const folder = path.resolve('dist/cli');
  // The modules stay where they are, since some find threads, child processes and files beside themselves.
  // They must do that by `import.meta.url`, which alone is redirected.
  const ownUrl = (file) => {
    const relative = path.relative(folder, file).replaceAll(path.sep, '/');
    return `new URL('./${relative}', import.meta.url).href`;
  };
  await build({
    input: 'dist/cli/main.js',
    platform: 'node',
    external: (specifier) => !specifier.startsWith('.') && !path.isAbsolute(specifier),
    plugins: [
      { name: 'own-urls', transform: (code, file) => code.replaceAll('import.meta.url', ownUrl(file)) },
    ],
    output: { dir: folder, chunkFileNames: 'joined-[name].js', keepNames: true },
  });
}

function compile(project) {
  // Called by path, because TypeScript 6 is installed too and both name their command `tsc`.
  const tsc = ['node_modules/typescript7/bin/tsc', '--project', project];
  const { status } = spawnSync(process.execPath, tsc, { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}
