// The handlers of examples/lambda beside the same handlers on NestJS, from import to the first answer.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { nestjs } from '../contenders/nestjs.js';
import {
  buildWithPrewire,
  buildWithRolldown,
  buildWithWarmCache,
  sizeOf,
  writeProject,
} from '../harness/build.js';
import { coldStart, interleave, medians } from '../harness/measure.js';
import { startDatabase } from './lambda/database.js';

const EXAMPLE = fileURLToPath(new URL('../../examples/lambda', import.meta.url));
const ON_NESTJS = fileURLToPath(new URL('lambda/nestjs', import.meta.url));

const SIDES = [
  { name: 'prewire', layers: [EXAMPLE], build: buildWithPrewire },
  { name: 'prewire, --warm-run', layers: [EXAMPLE], build: (root) => buildWithPrewire(root, ['--warm-run']) },
  { name: 'NestJS', layers: [EXAMPLE, ON_NESTJS], build: (root) => buildWithRolldown(root, nestjs.external) },
  {
    name: 'NestJS, warm cache',
    layers: [EXAMPLE, ON_NESTJS],
    build: (root) => buildWithWarmCache(root, nestjs.external),
  },
];

const ITEM = { product: 'coffee', quantity: 2 };
const PRODUCTS = [
  { product: 'coffee', price: 1200 },
  { product: 'filters', price: 450 },
  { product: 'grinder', price: 8900 },
];
const ANSWERS = {
  'list-products': [200, PRODUCTS],
  quote: [200, { total: 2880 }],
  'place-order': [201, { id: 'request-1', ...ITEM, total: 2880 }],
};

export async function run({ runs = 11 }) {
  const database = await startDatabase();
  const { env } = process;
  try {
    // A warm run starts the application with the variables of its build.
    process.env = { ...env, ...database.env };
    const subjects = [];
    for (const handler of Object.keys(ANSWERS)) {
      for (const side of SIDES) subjects.push(await prepare(handler, side, database.env));
    }
    // These starts are not counted. They fill the file cache.
    subjects.forEach(firstAnswer);
    const samples = interleave(subjects, runs, firstAnswer);
    const figures = ['inProcessMs', 'wholeProcessMs', 'memoryBytes'];
    const rows = subjects.map((subject) => ({ ...subject, ...medians(samples.get(subject), figures) }));
    return { tables: [tableOf(rows, runs)] };
  } finally {
    process.env = env;
    await database.close();
  }
}

async function prepare(handler, side, env) {
  const root = writeProject(`lambda/${handler}/${side.name}`, {
    'src/main.ts': `export { handler } from './${handler}';`,
  });
  const filter = (file) => !['node_modules', 'dist'].includes(path.basename(file));
  for (const layer of side.layers) fs.cpSync(layer, root, { recursive: true, filter });
  const bundle = await side.build(root);
  return { handler, side: side.name, bundle, env, ...sizeOf(bundle) };
}

function firstAnswer({ handler, side, bundle, env }) {
  const args = [{ body: JSON.stringify(ITEM) }, { awsRequestId: 'request-1' }];
  const sample = coldStart(bundle, { env, args });
  assert.deepEqual(
    sample.result && [sample.result.statusCode, JSON.parse(sample.result.body)],
    ANSWERS[handler],
    `${handler} on ${side}: ${sample.failure ?? 'wrong answer'}`,
  );
  return sample;
}

function tableOf(rows, runs) {
  const baseline = ({ handler }) => rows.find((row) => row.handler === handler && row.side === 'prewire');
  return {
    title: `The Lambda example, from import to the first answer, median of ${runs}`,
    columns: [
      { heading: 'handler' },
      { heading: 'in process, ms', digits: 1 },
      { heading: '× prewire', digits: 2 },
      { heading: 'whole process, ms', digits: 1 },
      { heading: 'peak memory, MB', digits: 1 },
      { heading: 'bytes' },
      { heading: 'gzipped' },
    ],
    rows: rows.map((row) => [
      `${row.handler}, ${row.side}`,
      row.inProcessMs,
      row.inProcessMs / baseline(row).inProcessMs,
      row.wholeProcessMs,
      row.memoryBytes / 1e6,
      row.bytes,
      row.gzipBytes,
    ]),
    notes: [
      'NestJS runs as a standalone context, with a root module for each handler that imports only what it needs.',
      'place-order includes one write through the AWS SDK to dynalite on loopback. These are local processes, not Lambda.',
    ],
    chart: 'in process, ms',
  };
}
