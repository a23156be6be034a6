// Cold start and size of one graph under each way of wiring it.
import assert from 'node:assert/strict';
import { contenders, handWritten } from '../contenders/index.js';
import { buildWithRolldown, sizeOf, writeProject } from '../harness/build.js';
import { createGraph, expectedResult } from '../harness/graph.js';
import { coldStart, interleave, medians } from '../harness/measure.js';
import { projectFiles } from '../harness/sources.js';

const FIGURES = ['inProcessMs', 'wholeProcessMs', 'memoryBytes'];

export async function run({ sizes = [100, 1000, 10_000], runs = 21 }) {
  const tables = [];
  for (const size of sizes) tables.push(tableOf({ size, runs, ...(await measure(createGraph(size), runs)) }));
  return { tables };
}

async function measure(beans, runs) {
  const expected = expectedResult(beans);
  const subjects = [];
  const failures = [];
  for (const contender of contenders) {
    const { name, build = buildWithRolldown, isPeer } = contender;
    const bundle = await build(
      writeProject(`startup/${beans.length}/${name}`, projectFiles(contender, beans)),
    );
    // This start is not counted. It fills the file cache, and finds a peer that cannot take this size.
    const { failure } = coldStart(bundle);
    if (failure && isPeer) failures.push({ name, failure });
    else subjects.push({ name, bundle });
  }
  const samples = interleave(subjects, runs, ({ name, bundle }) => {
    const sample = coldStart(bundle);
    assert.deepEqual(sample.result, expected, `${name}: ${sample.failure ?? 'wrong result'}`);
    return sample;
  });
  const rows = subjects.map((subject) => ({
    name: subject.name,
    ...medians(samples.get(subject), FIGURES),
    ...sizeOf(subject.bundle),
  }));
  return { rows, failures };
}

function tableOf({ size, runs, rows, failures }) {
  const baseline = rows.find(({ name }) => name === handWritten.name);
  return {
    title: `Start with ${size} beans, median of ${runs}`,
    columns: [
      { heading: 'wiring' },
      { heading: 'in process, ms', digits: 1 },
      { heading: '× hand-written', digits: 2 },
      { heading: 'whole process, ms', digits: 1 },
      { heading: 'peak memory, MB', digits: 1 },
      { heading: 'bytes' },
      { heading: 'gzipped' },
    ],
    rows: rows.map((row) => [
      row.name,
      row.inProcessMs,
      row.inProcessMs / baseline.inProcessMs,
      row.wholeProcessMs,
      row.memoryBytes / 1e6,
      row.bytes,
      row.gzipBytes,
    ]),
    notes: failures.map(({ name, failure }) => `${name} did not start: ${failure}`),
  };
}
