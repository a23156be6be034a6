// One service of ten routes on prewire, bare Hono, and NestJS with Fastify. All load goes to loopback.
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import { fileURLToPath } from 'node:url';
import autocannon from 'autocannon';
import { nestjs, NESTJS_ON_FASTIFY } from '../contenders/nestjs.js';
import { buildWithPrewire, buildWithRolldown, linkPrewire, sizeOf, writeProject } from '../harness/build.js';
import { medians } from '../harness/measure.js';
import { REFUSED, REQUESTS } from './web/requests.js';

const beside = (name) => fileURLToPath(new URL(`web/${name}`, import.meta.url));

const SIDES = [
  { name: 'prewire', layers: ['prewire'], build: buildWithPrewire },
  { name: 'bare Hono', layers: ['hono'], build: buildWithRolldown },
  {
    name: 'NestJS, Fastify',
    layers: ['nestjs'],
    compilerOptions: nestjs.compilerOptions,
    build: (root) => buildWithRolldown(root, NESTJS_ON_FASTIFY),
  },
  { name: 'prewire, with a filter', layers: ['prewire', 'prewire-filter'], build: buildWithPrewire },
  { name: 'Hono, with middleware', layers: ['hono', 'hono-filter'], build: buildWithRolldown },
];

const CONNECTIONS = 20;
const REQUESTS_A_ROUND = 20_000;

export async function run({ runs = 15 }) {
  const sides = [];
  for (const side of SIDES) sides.push(await prepare(side));
  // These starts are not counted. They fill the file cache.
  for (const side of sides) await firstResponse(side);
  const starts = await inTurns(sides, runs, firstResponse);
  const loads = await underLoad(sides, runs);
  const rows = sides.map((side, index) => ({
    ...side,
    ...medians(starts[index], ['firstMs', 'wholeMs']),
    ...medians(loads[index], ['perSecond', 'cpuEach', 'memoryBytes']),
  }));
  const [own, hono, nest, filtered] = rows;
  return {
    tables: [startTable(rows, runs), loadTable(rows, runs)],
    targets: [
      { measure: 'First response, against bare Hono', value: own.firstMs / hono.firstMs, atMost: 1.15 },
      { measure: 'First response, times faster than NestJS', value: nest.firstMs / own.firstMs, atLeast: 5 },
      { measure: 'Throughput, against bare Hono', value: own.perSecond / hono.perSecond, atLeast: 0.9 },
      {
        measure: 'Requests for the same CPU time, against bare Hono',
        value: hono.cpuEach / own.cpuEach,
        atLeast: 0.9,
      },
      {
        measure: 'First response with a filter, against none',
        value: filtered.firstMs / own.firstMs,
        atMost: 1.15,
      },
      {
        measure: 'Throughput with a filter, against none',
        value: filtered.perSecond / own.perSecond,
        atLeast: 0.9,
      },
    ],
  };
}

async function prepare({ name, layers, compilerOptions, build }) {
  const root = writeProject(`web/${layers.at(-1)}`, {
    'package.json': JSON.stringify({ name: 'benchmark', type: 'module' }),
    'tsconfig.json': JSON.stringify({
      compilerOptions: { target: 'es2022', module: 'preserve', ...compilerOptions },
    }),
  });
  for (const layer of ['common', ...layers]) fs.cpSync(beside(layer), root, { recursive: true });
  linkPrewire(root);
  const bundle = await build(root);
  return { name, bundle, ...sizeOf(bundle) };
}

/** As `interleave`, for samples that take their time. Gives each subject's, in the subjects' order. */
async function inTurns(subjects, rounds, sample) {
  const samples = subjects.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < subjects.length; turn++) {
      const index = (round + turn) % subjects.length;
      samples[index].push(await sample(subjects[index]));
    }
  }
  return samples;
}

async function start({ name, bundle }) {
  const spawned = process.hrtime.bigint();
  const child = fork(beside('host.js'), [bundle], { env: { NODE_ENV: 'production' }, execArgv: [] });
  const exit = once(child, 'exit');
  const next = async () => {
    const [message] = await Promise.race([once(child, 'message'), exit]);
    return message?.constructor === Object ? message : assert.fail(`${name} has ended`);
  };
  const { port, began } = await next();
  const usage = () => child.send('usage') && next();
  const stop = () => child.kill('SIGKILL') && exit;
  return { name, port, spawned, began: BigInt(began), usage, stop };
}

async function send({ port }, { method, path, headers, body }) {
  const request = http.request({ host: '127.0.0.1', port, method, path, headers, agent: false }).end(body);
  const [response] = await once(request, 'response');
  const text = Buffer.concat(await response.toArray()).toString();
  return [response.statusCode, /json/.test(response.headers['content-type']) ? JSON.parse(text) : text];
}

/** The clock is the system's, so the two processes can compare their readings. */
async function firstResponse(side) {
  const server = await start(side);
  try {
    const request = REQUESTS.find(({ path }) => path === '/products/7');
    const answer = await send(server, request);
    const now = process.hrtime.bigint();
    assert.deepEqual(answer, request.answer, side.name);
    return { firstMs: Number(now - server.began) / 1e6, wholeMs: Number(now - server.spawned) / 1e6 };
  } finally {
    await server.stop();
  }
}

async function underLoad(sides, rounds) {
  const servers = [];
  try {
    for (const side of sides) servers.push(await start(side));
    for (const server of servers) {
      for (const request of REQUESTS)
        assert.deepEqual(await send(server, request), request.answer, server.name);
      for (const request of REFUSED) assert.equal((await send(server, request))[0], 400, server.name);
    }
    // These rounds are not counted. They warm the servers up.
    await inTurns(servers, 2, load);
    return await inTurns(servers, rounds, load);
  } finally {
    for (const server of servers) await server.stop();
  }
}

async function load(server) {
  const before = await server.usage();
  const began = performance.now();
  let ended;
  const result = await autocannon({
    url: `http://127.0.0.1:${server.port}`,
    connections: CONNECTIONS,
    amount: REQUESTS_A_ROUND,
    requests: REQUESTS.map(({ method, path, headers, body }) => ({ method, path, headers, body })),
    // It notices the end only when it takes a sample.
    sampleInt: 50,
  }).on('response', () => (ended = performance.now()));
  const after = await server.usage();
  assert.deepEqual([result['2xx'], result.errors], [REQUESTS_A_ROUND, 0], `${server.name} under load`);
  return {
    perSecond: (REQUESTS_A_ROUND * 1000) / (ended - began),
    cpuEach: (after.cpuMicroseconds - before.cpuMicroseconds) / REQUESTS_A_ROUND,
    memoryBytes: after.memoryBytes,
  };
}

function startTable(rows, runs) {
  return {
    title: `A service of ten routes, time to the first response, median of ${runs}`,
    columns: [
      { heading: 'server' },
      { heading: 'from import, ms', digits: 1 },
      { heading: '× prewire', digits: 2 },
      { heading: 'from spawning Node, ms', digits: 1 },
      { heading: 'bytes' },
      { heading: 'gzipped' },
    ],
    rows: rows.map((row) => [
      row.name,
      row.firstMs,
      row.firstMs / rows[0].firstMs,
      row.wholeMs,
      row.bytes,
      row.gzipBytes,
    ]),
    notes: [
      'All three are bundled and minified alike, check their input, and log nothing. The targets use the time from import.',
      'prewire answers before Node has loaded its fetch classes, which Hono needs. The filter and the middleware set one header.',
    ],
    chart: 'from import, ms',
  };
}

function loadTable(rows, rounds) {
  return {
    title: `The same service under load, median of ${rounds} rounds`,
    columns: [
      { heading: 'server' },
      { heading: 'requests a second' },
      { heading: 'server CPU a request, µs', digits: 1 },
      { heading: 'peak memory, MB', digits: 1 },
    ],
    rows: rows.map((row) => [row.name, row.perSecond, row.cpuEach, row.memoryBytes / 1e6]),
    notes: [
      `A round is ${REQUESTS_A_ROUND.toLocaleString('en-US')} requests, spread evenly over the routes, on ${CONNECTIONS} kept-alive connections.`,
      'The load comes from autocannon on the same machine and may be what limits the rate. CPU time does not depend on that.',
    ],
    chart: 'requests a second',
  };
}
