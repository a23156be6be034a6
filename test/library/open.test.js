import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { openLibraries } from '../../dist/compiler/library/open.js';
import { createApp } from '../support/app.js';
import { libraryPackage, under } from './support.js';

const MANIFEST = {
  version: 1,
  autoConfigurations: [{ module: 'dist/index.js', name: 'Auto' }],
  hooks: [],
  modules: { 'dist/index.js': 'export class Auto {}' },
};

function starter(folder, name, more, manifest = MANIFEST) {
  return under(folder, { 'package.json': libraryPackage(name, more), 'dist/prewire.json': manifest });
}

function discover(app, root = app.root) {
  const errors = [];
  const found = openLibraries(root).discover((thrown) => errors.push(thrown.diagnostic));
  return { found, errors, names: found.map(({ name }) => name) };
}

describe('discovery', () => {
  test("follows dependencies and the application's own devDependencies, and sorts by name", () => {
    const app = createApp({
      'package.json': {
        dependencies: { list: '*', absent: '*', '../outside': '*' },
        devDependencies: { '@acme/dev': '*' },
        optionalDependencies: { optional: '*' },
      },
      'node_modules/list/package.json': {
        name: 'list',
        dependencies: { deep: '*' },
        devDependencies: { stray: '*' },
        peerDependencies: { peer: '*' },
      },
      ...starter('node_modules/list/node_modules/deep', 'deep', { dependencies: { list: '*' } }),
      ...starter('node_modules/@acme/dev', '@acme/dev'),
      ...starter('node_modules/optional', 'optional'),
      ...starter('node_modules/stray', 'stray'),
      ...starter('node_modules/peer', 'peer'),
      ...starter('outside', 'outside'),
    });
    expect(discover(app)).toMatchObject({ names: ['@acme/dev', 'deep', 'optional'], errors: [] });
  });

  test('takes the nearest of two versions, and does not read the other', () => {
    const app = createApp({
      'package.json': { dependencies: { early: '*', kit: '*' } },
      'node_modules/early/package.json': { name: 'early', dependencies: { kit: '*' } },
      ...starter('node_modules/early/node_modules/kit', 'kit', {}, 'damaged'),
      ...starter('node_modules/kit', 'kit'),
    });
    expect(discover(app)).toMatchObject({ found: [{ root: app.path('node_modules/kit') }], errors: [] });
  });

  test("finds a package's dependencies beside its real folder, as pnpm lays them out", () => {
    const store = 'node_modules/.pnpm';
    const app = createApp({
      'package.json': { dependencies: { list: '*' } },
      [`${store}/list@1/node_modules/list/package.json`]: { name: 'list', dependencies: { kit: '*' } },
      ...starter(`${store}/kit@1/node_modules/kit`, 'kit'),
    });
    app.link('list', '.pnpm/list@1/node_modules/list');
    app.link('.pnpm/list@1/node_modules/kit', '../../kit@1/node_modules/kit');
    expect(discover(app).found).toMatchObject([{ root: app.path(`${store}/kit@1/node_modules/kit`) }]);
  });

  test('finds a sibling workspace, but never the project itself', () => {
    const app = createApp({
      ...starter('packages/shop', 'shop', { dependencies: { kit: '*', broken: '*' } }),
      ...starter('packages/kit', 'kit', { dependencies: { shop: '*' } }),
    });
    app.link('kit', '../packages/kit');
    app.link('shop', '../packages/shop');
    app.link('broken', '../packages/gone');
    const root = app.path('packages/shop');
    expect(discover(app, root).names).toEqual(['kit']);
    expect(openLibraries(root).describing(`${root}/dist/index.js`)).toBeUndefined();
  });
});

test('a library describes its listed scripts and their declarations', () => {
  const app = createApp({
    ...starter('node_modules/kit', 'kit'),
    'node_modules/kit/dist/package.json': { type: 'module' },
  });
  const libraries = openLibraries(app.root);
  const dist = app.path('node_modules/kit/dist');
  expect(libraries.describing(`${dist}/index.d.ts`).file).toBe(`${dist}/index.js`);
  expect(libraries.describing(`${dist}/index.js`).library.name).toBe('kit');
  expect(libraries.describing(`${dist}/other.js`)).toBeUndefined();
  expect(libraries.filesRead()).toContain(`${dist}/prewire.json`);
});

describe('a manifest', () => {
  const withManifest = (manifest, more) =>
    createApp({
      'package.json': { dependencies: { kit: '*', sound: '*' } },
      ...starter('node_modules/kit', 'kit', more, manifest),
      ...starter('node_modules/sound', 'sound'),
    });

  test.each([
    ['is not valid JSON', JSON.stringify(MANIFEST).slice(0, 40)],
    ['is not a JSON object', [1]],
    ['has no valid "version"', { ...MANIFEST, version: '1' }],
    ['has version 2', { version: 2 }],
    ['has no "modules"', { ...MANIFEST, modules: [] }],
    ['has no text', { ...MANIFEST, modules: { 'dist/index.js': 1 } }],
    ['outside the package', { ...MANIFEST, modules: { '../sound/dist/index.js': '' } }],
    ['outside the package', { ...MANIFEST, modules: { '/index.js': '' } }],
    ['has no "hooks"', { ...MANIFEST, hooks: undefined }],
    ['without a "module"', { ...MANIFEST, hooks: [null] }],
    ['but not in "modules"', { ...MANIFEST, hooks: [{ module: 'dist/x.js', name: 'X' }] }],
    ['is missing', MANIFEST, { prewire: { manifest: './dist/other.json' } }],
    ['is not a file', MANIFEST, { prewire: { manifest: './dist' } }],
    ['inside the package', MANIFEST, { prewire: { manifest: '../sound/dist/prewire.json' } }],
  ])('is refused with "%s", and others are still read', (fault, manifest, more) => {
    const { names, errors } = discover(withManifest(manifest, more));
    expect(names).toEqual(['sound']);
    expect(errors).toMatchObject([{ code: 'invalid-manifest', message: expect.stringContaining(fault) }]);
    expect(errors[0].message).toContain('package kit');
  });

  test('is refused by its size alone', () => {
    const app = withManifest(MANIFEST);
    fs.truncateSync(app.path('node_modules/kit/dist/prewire.json'), 65 * 2 ** 20);
    expect(discover(app).errors[0].message).toContain('larger than 64 MB');
  });

  test.each(['utf8', 'utf16le'])('is read as %s with a byte order mark', (encoding) => {
    const app = withManifest(Buffer.from(`\ufeff${JSON.stringify(MANIFEST)}`, encoding));
    expect(discover(app).names).toEqual(['kit', 'sound']);
  });
});
