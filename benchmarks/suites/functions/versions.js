// The versions of each function that are compared: whose sources they have, and how they are built.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { nestjs, NESTJS_ON_FASTIFY } from '../../contenders/nestjs.js';
import { addWarmCache, buildWithPrewire, linkPrewire, writeProject } from '../../harness/build.js';
import { buildAsCdk, buildTuned } from './esbuild.js';

const beside = (name) => fileURLToPath(new URL(name, import.meta.url));

export const TUNED = { name: 'by hand, tuned esbuild', layers: ['hand'], build: buildTuned };
export const MINIFIED = { name: 'prewire --minify', layers: ['prewire'], build: buildWithPrewire };
export const CACHED = {
  name: 'prewire --code-cache',
  layers: ['prewire'],
  build: (root) => buildWithPrewire(root, ['--code-cache']),
};
export const WARMED = {
  name: 'prewire --warm-run event.json',
  layers: ['prewire'],
  build: (root) => buildWithPrewire(root, ['--warm-run', 'event.json']),
};

/** A `-deferred` layer loads the rare path's package on first use. A function without one has no such version. */
export const VERSIONS = [
  TUNED,
  {
    name: 'by hand, tuned, with splitting',
    layers: ['hand', 'hand-deferred'],
    build: (root) => buildTuned(root, { splitting: true }),
  },
  { name: 'by hand, tuned, warm cache', layers: ['hand'], build: buildTunedWithCache },
  { name: "by hand, the CDK's defaults", layers: ['hand'], build: buildAsCdk },
  {
    name: 'NestJS, tuned esbuild',
    layers: ['nestjs'],
    compilerOptions: nestjs.compilerOptions,
    build: (root) => buildTuned(root, { external: NESTJS_ON_FASTIFY, keepNames: true }),
  },
  MINIFIED,
  { name: 'prewire --minify, with Lazy', layers: ['prewire', 'prewire-deferred'], build: buildWithPrewire },
  CACHED,
  WARMED,
];

export function versionsOf({ folder }) {
  return VERSIONS.filter(({ layers }) => fs.existsSync(beside(`${folder}/${layers.at(-1)}`)));
}

/** Gives the bundle's path. The sample event of a warm run is the function's first. */
export function buildVersion({ folder, calls }, version) {
  const { layers, compilerOptions, build } = version;
  const root = writeProject(`functions/${folder}/${VERSIONS.indexOf(version)}`, {
    'package.json': JSON.stringify({ name: 'benchmark', type: 'module' }),
    'tsconfig.json': JSON.stringify({
      compilerOptions: { target: 'es2022', module: 'preserve', ...compilerOptions },
    }),
    'event.json': JSON.stringify(calls[0].event),
    'src/to-handler.ts': fs.readFileSync(beside('../lambda/nestjs/src/to-handler.ts')),
  });
  for (const layer of ['common', ...layers])
    fs.cpSync(beside(`${folder}/${layer}`), root, { recursive: true });
  linkPrewire(root);
  return build(root);
}

async function buildTunedWithCache(root) {
  const file = await buildTuned(root, { sourcemap: true });
  const [code, map, event] = [file, `${file}.map`, path.join(root, 'event.json')].map((name) =>
    fs.readFileSync(name, 'utf8'),
  );
  return addWarmCache({ code, map, exports: ['handler'] }, file, root, [
    { name: 'event.json', value: JSON.parse(event) },
  ]);
}
