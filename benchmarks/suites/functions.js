// Three Lambda functions on real packages, each written by hand, for NestJS and for prewire. All I/O is on loopback.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { query, startPostgres } from '../../test/servers/support/postgres.js';
import { sizeOf } from '../harness/build.js';
import { interleave, medians } from '../harness/measure.js';
import { startAws } from './functions/aws.js';
import { FUNCTIONS, SCHEMA, SECRET } from './functions/calls.js';
import { buildVersion, CACHED, MINIFIED, TUNED, versionsOf, WARMED } from './functions/versions.js';

const PROBE = fileURLToPath(new URL('functions/probe.js', import.meta.url));
const NODE = `Node ${process.versions.node.split('.')[0]}`;
const TIMED_CALLS = 3;

/** The most that the first answer may take, against tuned esbuild on Node 20. */
const FIRST_ANSWER = new Map([
  [MINIFIED, { worker: 0.9, API: 0.9, logic: 1.05 }],
  [CACHED, { worker: 0.7, API: 0.7, logic: 0.75 }],
  [WARMED, { worker: 0.55, API: 0.6, logic: 0.62 }],
]);
const ALL_CALLS = { worker: 1, API: 1, logic: 1.1 };

export async function run({ runs = 41 }) {
  const [aws, postgres] = [await startAws(), await startPostgres()];
  const env = { NODE_ENV: 'production', ...aws.env, DATABASE_URL: postgres.url, JWT_SECRET: SECRET };
  const ownEnv = process.env;
  try {
    await query(postgres.url, SCHEMA);
    // A warm run starts the application with the variables of its build.
    process.env = { PATH: ownEnv.PATH, ...env };
    const measured = [];
    for (const fn of FUNCTIONS) measured.push({ fn, rows: await measure(fn, env, runs) });
    return {
      name: `functions-${NODE.replace(' ', '').toLowerCase()}`,
      tables: measured.map((own) => tableOf(own, runs)),
      targets: NODE === 'Node 20' ? measured.flatMap(targetsOf) : [],
    };
  } finally {
    process.env = ownEnv;
    await aws.close();
    await postgres.remove();
  }
}

/** Gives the figures by version. */
async function measure(fn, env, runs) {
  const subjects = [];
  for (const version of versionsOf(fn)) subjects.push({ version, bundle: await buildVersion(fn, version) });
  // These starts are not counted. They compare every answer, and fill the file cache.
  for (const subject of subjects) start(fn, subject, fn.calls, env);
  const samples = interleave(subjects, runs, (own) => start(fn, own, fn.calls.slice(0, TIMED_CALLS), env));
  return new Map(
    subjects.map((subject) => [
      subject.version,
      { ...medians(samples.get(subject), ['firstMs', 'allMs']), ...sizeOf(subject.bundle) },
    ]),
  );
}

function start(fn, { version, bundle }, calls, env) {
  const args = [PROBE, pathToFileURL(bundle).href, JSON.stringify(calls.map(({ event }) => event))];
  const stdio = ['ignore', 'ignore', 'pipe', 'pipe'];
  const child = spawnSync(process.execPath, args, { env, stdio, encoding: 'utf8', timeout: 60_000 });
  const subject = `${fn.name}, ${version.name}`;
  assert.equal(child.status, 0, `${subject}: ${child.stderr.slice(-2000)}`);
  const { results, times } = JSON.parse(child.output[3]);
  const answers = calls.map(({ answer }) => answer);
  assert.deepEqual(results.map(fn.read), answers, subject);
  return { firstMs: times[0], allMs: times.at(-1) };
}

function targetsOf({ fn: { name }, rows }) {
  const ratio = (version, figure) => rows.get(version)[figure] / rows.get(TUNED)[figure];
  const versions = [...FIRST_ANSWER.keys()];
  return [
    ...versions.map((version) => ({
      measure: `The ${name} function, ${version.name}, against tuned esbuild`,
      value: ratio(version, 'firstMs'),
      atMost: FIRST_ANSWER.get(version)[name],
    })),
    {
      measure: `The ${name} function, three calls, the slowest of those builds`,
      value: Math.max(...versions.map((version) => ratio(version, 'allMs'))),
      atMost: ALL_CALLS[name],
    },
  ];
}

function tableOf({ fn, rows }, runs) {
  const tuned = rows.get(TUNED);
  return {
    title: `The ${fn.name} function on ${NODE}, median of ${runs}`,
    columns: [
      { heading: 'version' },
      { heading: 'first answer, ms', digits: 1 },
      { heading: '× first row', digits: 2 },
      { heading: 'three calls, ms', digits: 1 },
      { heading: '× first row', digits: 2 },
      { heading: 'bytes' },
    ],
    rows: [...rows].map(([{ name }, { firstMs, allMs, bytes }]) => [
      name,
      firstMs,
      firstMs / tuned.firstMs,
      allMs,
      allMs / tuned.allMs,
      bytes,
    ]),
    ...(NODE === 'Node 20' && { chart: 'first answer, ms' }),
  };
}
