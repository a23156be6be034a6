import { expect, test } from 'vitest';
import { InvalidSpecifier, findModule } from '../../dist/compiler/conditions/installed.js';
import { openProject } from '../extensions/support.js';

const FILES = {
  'src/main.ts': '',
  'src/local.ts': 'export class Local {}',
  'node_modules/db/package.json': { name: 'db', version: '7.1.0' },
  'node_modules/db/index.js': 'throw new Error("loaded");',
  'node_modules/db/lib/pool.js': '',
  'node_modules/@types/db/package.json': { name: '@types/db', version: '8.0.0' },
  'node_modules/@types/db/index.d.ts': 'export declare class Pool {}',
  'node_modules/@types/typed/package.json': { name: '@types/typed', version: '1.0.0' },
  'node_modules/@types/typed/index.d.ts': 'export declare class Typed {}',
  'node_modules/@scope/x/package.json': { version: '8.2.0-beta.1', exports: { './only': './only.js' } },
  'node_modules/@scope/x/only.js': '',
};

function find(specifier) {
  const { app, sources, main } = openProject(FILES);
  return { app, ...findModule(sources, specifier, main) };
}

test.each([
  'db',
  'db/lib/pool',
  'db@>=7 <8',
  'db#Pool',
  'db@7#Pool',
  '@scope/x/only@^8',
  'node:fs/promises',
  'fs',
  './local',
  './local.js#Local',
])('finds %s', (specifier) => {
  expect(find(specifier).found).toBe(true);
});

test.each([
  ['absent', undefined],
  ['typed', undefined],
  ['typed#Typed', undefined],
  ['./absent', undefined],
  ['node:absent', 'the Node that runs the build has no such module'],
  ['db@^8', 'version 7.1.0 is installed'],
  ['db#Client', "'db' declares no export named Client"],
  ['db/lib/absent', "db is installed, but 'db/lib/absent' cannot be imported"],
])('does not find %s', (specifier, reason) => {
  const result = find(specifier);
  expect([result.found, result.reason]).toEqual([false, reason]);
});

test('names the file whose arrival would change the answer', () => {
  const { app, files } = find('absent');
  expect(files).toContain(app.path('node_modules/absent/package.json'));
});

test.each(['', ' db', 'db@', 'db@latest', 'db#', 'db#a#b', '@scope', 'node:', 'node:fs@1'])(
  'rejects "%s"',
  (specifier) => {
    expect(() => find(specifier)).toThrow(InvalidSpecifier);
  },
);
