// The ways in which people build a function with esbuild. Each gives the bundle's path.
import path from 'node:path';
import { build } from 'esbuild';

const COMMON = {
  entryPoints: ['src/main.ts'],
  bundle: true,
  platform: 'node',
  target: 'node20',
  outdir: 'dist',
  logLevel: 'error',
};

/** What the CDK's `NodejsFunction` does when it is told nothing. The SDK is loaded from `node_modules`. */
export async function buildAsCdk(root) {
  await build({
    ...COMMON,
    absWorkingDir: root,
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
    external: ['@aws-sdk/*', '@smithy/*'],
  });
  return path.join(root, 'dist/main.cjs');
}

export async function buildTuned(root, options = {}) {
  await build({
    ...COMMON,
    absWorkingDir: root,
    format: 'esm',
    outExtension: { '.js': '.mjs' },
    minify: true,
    mainFields: ['module', 'main'],
    banner: {
      js: "import { createRequire as $require } from 'node:module'; const require = $require(import.meta.url);",
    },
    ...options,
  });
  return path.join(root, 'dist/main.mjs');
}
