// Compares the cold starts of several bundles.
import assert from 'node:assert/strict';
import { sizeOf } from './build.js';
import { coldStart, interleave, medians } from './measure.js';

const FIGURES = ['inProcessMs', 'wholeProcessMs', 'memoryBytes'];

/** Each subject has a `name`, a `bundle` and the result that is `expected`. Gives their figures by name. */
export function compareStarts(subjects, runs) {
  const start = ({ name, bundle, expected }) => {
    const sample = coldStart(bundle);
    assert.deepEqual(sample.result, expected, `${name}: ${sample.failure ?? 'wrong result'}`);
    return sample;
  };
  // These starts are not counted. They fill the file cache.
  subjects.forEach(start);
  const samples = interleave(subjects, runs, start);
  return new Map(
    subjects.map((subject) => [
      subject.name,
      { ...medians(samples.get(subject), FIGURES), ...sizeOf(subject.bundle) },
    ]),
  );
}

/** The first subject is the baseline. */
export function startTable(title, figures) {
  const [baseline] = figures.values();
  return {
    title,
    columns: [
      { heading: 'wiring' },
      { heading: 'in process, ms', digits: 1 },
      { heading: '× first row', digits: 2 },
      { heading: 'whole process, ms', digits: 1 },
      { heading: 'peak memory, MB', digits: 1 },
      { heading: 'bytes' },
      { heading: 'gzipped' },
    ],
    rows: [...figures].map(([name, own]) => [
      name,
      own.inProcessMs,
      own.inProcessMs / baseline.inProcessMs,
      own.wholeProcessMs,
      own.memoryBytes / 1e6,
      own.bytes,
      own.gzipBytes,
    ]),
  };
}

/** Of the times in process. */
export function ratio(figures, name, other) {
  return figures.get(name).inProcessMs / figures.get(other).inProcessMs;
}
