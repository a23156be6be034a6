// Cold start and size of one graph under each way of wiring it.
import assert from 'node:assert/strict';
import { contenders, handWritten } from '../contenders/index.js';
import { buildWithRolldown, sizeOf, writeProject } from '../harness/build.js';
import { createGraph, expectedResult } from '../harness/graph.js';
import { coldStart, interleave, medians } from '../harness/measure.js';
import { printTable } from '../harness/report.js';
import { projectFiles } from '../harness/sources.js';

const FIGURES = ['inProcessMs', 'wholeProcessMs', 'memoryBytes'];

export async function run({ sizes = [100, 1000, 10_000], runs = 21 }) {
  const results = [];
  for (const size of sizes) {
    const result = { size, runs, ...(await measure(createGraph(size), runs)) };
    print(result);
    results.push(result);
  }
  return results;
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

function print({ size, runs, rows, failures }) {
  const baseline = rows.find(({ name }) => name === handWritten.name);
  printTable(
    `Start with ${size} beans, median of ${runs}`,
    [
      'wiring',
      'in process, ms',
      'x hand-written',
      'whole process, ms',
      'peak memory, MB',
      'bytes',
      'gzipped',
    ],
    rows.map((row) => [
      row.name,
      row.inProcessMs.toFixed(1),
      (row.inProcessMs / baseline.inProcessMs).toFixed(2),
      row.wholeProcessMs.toFixed(1),
      (row.memoryBytes / 1e6).toFixed(1),
      String(row.bytes),
      String(row.gzipBytes),
    ]),
  );
  for (const { name, failure } of failures) console.log(`\n${name} did not start: ${failure}`);
}
