// What auto-configurations that do not apply add to a bundle.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { prewire } from '../contenders/prewire.js';
import { buildWithPrewire, sizeOf, writeProject } from '../harness/build.js';
import { createGraph, expectedResult } from '../harness/graph.js';
import { coldStart } from '../harness/measure.js';
import { projectFiles } from '../harness/sources.js';

const COMMAND = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
const COUNT = 200;

const STRUCTURAL = [
  (index) => `@ConditionalOnModule('not-installed-${index}')`,
  (index) => `@ConditionalOnBean({ name: 'absent${index}' })`,
  () => `@ConditionalOnMissingBean({ name: 'service0' })`,
  (index) => `@ConditionalOnResource('./absent-${index}.json')`,
  () => '@ConditionalOnWebApplication()',
];

const STARTERS = {
  'no starter': undefined,
  'module, bean, resource and web conditions': (index) => STRUCTURAL[index % STRUCTURAL.length](index),
  'property conditions, each on its own key': (index) => `@ConditionalOnProperty('feature${index}.enabled')`,
};

export function run() {
  const beans = createGraph(20);
  const sizes = Object.entries(STARTERS).map(([name, condition], index) => {
    const root = writeProject(`conditions/${index}`, filesOf(beans, condition));
    const cwd = path.join(root, 'node_modules/kit');
    if (condition) execFileSync(process.execPath, [COMMAND, '--lib'], { cwd, stdio: 'pipe' });
    const bundle = buildWithPrewire(root);
    assert.deepEqual(coldStart(bundle).result, expectedResult(beans));
    assert.equal(rejectedIn(root), condition ? COUNT : 0, 'the starter was not considered');
    return { name, ...sizeOf(bundle) };
  });
  const added = sizes.map(({ bytes }) => bytes - sizes[0].bytes);
  return {
    tables: [
      {
        title: `Bundle with ${COUNT} auto-configurations whose conditions fail`,
        columns: [{ heading: 'starter' }, { heading: 'bytes' }, { heading: 'added' }, { heading: 'gzipped' }],
        rows: sizes.map(({ name, bytes, gzipBytes }, index) => [name, bytes, added[index], gzipBytes]),
        notes: [
          "A property condition adds none of the starter's code. The bytes are the guard: the code that reads " +
            'properties, which most applications have anyway, and the name of each frozen key.',
        ],
      },
    ],
    targets: [
      ['module, bean, resource or web', added[1]],
      ['property', added[2]],
    ].map(([kinds, value]) => ({
      measure: `Bytes added by ${COUNT} auto-configurations that ${kinds} conditions turn off`,
      value,
      atMost: 0,
      unit: '',
      digits: 0,
    })),
  };
}

function rejectedIn(root) {
  const report = execFileSync(process.execPath, [COMMAND, 'report', '--json'], { cwd: root, stdio: 'pipe' });
  return JSON.parse(report).applications[0].conditions.filter(({ match }) => !match).length;
}

function filesOf(beans, condition) {
  const files = projectFiles(prewire, beans);
  if (!condition) return files;
  const indexes = [...Array(COUNT).keys()];
  const manifest = { manifest: './dist/prewire.json' };
  return {
    ...files,
    'package.json': JSON.stringify({ name: 'benchmark', type: 'module', dependencies: { kit: '*' } }),
    'node_modules/kit/package.json': JSON.stringify({
      name: 'kit',
      type: 'module',
      exports: './dist/index.js',
      prewire: manifest,
    }),
    'node_modules/kit/src/index.ts': indexes.map((index) => `export * from './auto${index}.js';`).join('\n'),
    ...Object.fromEntries(
      indexes.map((index) => [
        `node_modules/kit/src/auto${index}.ts`,
        autoConfiguration(index, condition(index)),
      ]),
    ),
  };
}

function autoConfiguration(index, condition) {
  return `import { AutoConfiguration, Bean, ${/\w+/.exec(condition)} } from 'prewire';
export class Client${index} { send(text: string): string { return 'client ${index}: ' + text; } }
@AutoConfiguration() ${condition}
export class Auto${index} { @Bean() client${index}(): Client${index} { return new Client${index}(); } }
`;
}
