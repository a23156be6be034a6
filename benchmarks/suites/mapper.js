// A mapper's call against the same statement on bare pg, with a PostgreSQL of the suite's own on loopback.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { query, startPostgres } from '../../test/servers/support/postgres.js';
import { buildWithPrewire, buildWithRolldown, linkPrewire, writeProject } from '../harness/build.js';
import { medians } from '../harness/measure.js';
import { BARE, MAPPER, SCHEMA } from './mapper/sources.js';

const CLIENT = fileURLToPath(new URL('mapper/client.js', import.meta.url));

const prices = (count, offset) => 7 * ((count * (count + 1)) / 2 + count * offset);
/** Batches are short, so that a drift in the machine's speed falls on both contenders alike. */
const WORKLOADS = [
  { name: 'One row by key', call: 'row', count: 150, atOnce: 1, sum: prices(150, 0) },
  { name: 'The same, 10 at once', call: 'row', count: 300, atOnce: 10, sum: prices(300, 0) },
  { name: 'A list of 100 rows', call: 'list', count: 50, atOnce: 1, sum: prices(50, 99) },
  { name: 'An update', call: 'update', count: 100, atOnce: 1, sum: 100 },
  { name: 'A transaction of two updates', call: 'transaction', count: 50, atOnce: 1, sum: 100 },
];

export async function run({ runs = 41 }) {
  const bundles = await build();
  const postgres = await startPostgres();
  const clients = [];
  try {
    await query(postgres.url, SCHEMA);
    for (const bundle of bundles) {
      // A process each, since on Node 20 the first transaction makes every promise of its process dearer.
      clients.push(fork(CLIENT, [bundle], { env: { NODE_ENV: 'production', DATASOURCE_URL: postgres.url } }));
      await answerOf(clients.at(-1));
    }
    // Every kind of call has been seen before any is timed, as in an application that has been up for a while.
    for (const workload of WORKLOADS) await measure(clients, workload, 1);
    const figures = [];
    for (const workload of WORKLOADS) {
      // As many rounds again go first and are not counted, for the optimising compiler to finish.
      await measure(clients, workload, runs);
      figures.push(await measure(clients, workload, runs));
    }
    return report(figures, runs);
  } finally {
    for (const client of clients) client.kill('SIGKILL');
    await postgres.remove();
  }
}

async function build() {
  const project = (name, main) =>
    writeProject(`mapper/${name}`, {
      'package.json': JSON.stringify({ type: 'module', dependencies: { prewire: '*', pg: '*' } }),
      'src/main.ts': main,
    });
  const root = project('prewire', MAPPER);
  linkPrewire(root);
  return [await buildWithRolldown(project('pg', BARE)), buildWithPrewire(root)];
}

/** The medians of bare pg and of the mapper. */
async function measure(clients, workload, rounds) {
  const samples = clients.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const turn of round % 2 ? [1, 0] : [0, 1]) {
      clients[turn].send(workload);
      const sample = await answerOf(clients[turn]);
      if (sample.sum !== workload.sum)
        throw new Error(`${workload.name} gave ${sample.sum}, not ${workload.sum}`);
      samples[turn].push(sample);
    }
  }
  return samples.map((own) => medians(own, ['microseconds', 'cpu']));
}

async function answerOf(client) {
  const ended = new AbortController();
  const abort = () => ended.abort(new Error('a contender ended early'));
  client.once('exit', abort);
  const [message] = await once(client, 'message', { signal: ended.signal });
  client.off('exit', abort);
  return message;
}

function report(figures, runs) {
  const rows = figures.map(([bare, mapper], index) => [
    WORKLOADS[index].name,
    bare.microseconds,
    mapper.microseconds,
    mapper.microseconds / bare.microseconds,
    bare.cpu,
    mapper.cpu,
  ]);
  const table = {
    title: `A mapper against bare pg, time for each call, median of ${runs} batches`,
    columns: [
      { heading: 'call' },
      { heading: 'pg, µs' },
      { heading: 'mapper, µs' },
      { heading: 'ratio', digits: 2 },
      { heading: "pg, Node's CPU µs" },
      { heading: "mapper, Node's CPU µs" },
    ],
    rows,
    notes: [
      'PostgreSQL runs on loopback with `fsync` off, so no network or disk hides the difference. Neither side prepares ' +
        'statements. Only the mapper renames columns and checks values. The target takes the worst of the single statements.',
    ],
  };
  const statements = rows.filter((_, index) => WORKLOADS[index].call !== 'transaction');
  const worst = Math.max(...statements.map(([, , , ratio]) => ratio));
  return {
    tables: [table],
    targets: [{ measure: 'A mapper call, against the same query on bare pg', value: worst, atMost: 1.1 }],
  };
}
