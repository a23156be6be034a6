import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const PROBE = fileURLToPath(new URL('probe.js', import.meta.url));
const TIME_LIMIT_MS = 120_000;

/**
 * Loads a bundle in a fresh process, and calls its `handler` with `args` if it has one. Gives its `result`
 * and the figures, or a `failure` in words.
 */
export function coldStart(bundle, { env, args = [] } = {}) {
  const start = performance.now();
  // No inherited variable, such as NODE_OPTIONS or NODE_COMPILE_CACHE, may change what is measured.
  const child = spawnSync(process.execPath, [PROBE, bundle, JSON.stringify(args)], {
    env: { NODE_ENV: 'production', ...env },
    encoding: 'utf8',
    timeout: TIME_LIMIT_MS,
  });
  const wholeProcessMs = performance.now() - start;
  if (child.status === 0) return { ...JSON.parse(child.stdout), wholeProcessMs };
  return { failure: child.error?.message ?? `ended with ${child.signal ?? child.status}` };
}

/**
 * Gives each subject's samples. Subjects take turns, and each round starts one further on, so that a
 * drift in the machine's speed falls on all of them alike.
 */
export function interleave(subjects, runs, sample) {
  const samples = new Map(subjects.map((subject) => [subject, []]));
  for (let round = 0; round < runs; round++) {
    for (let turn = 0; turn < subjects.length; turn++) {
      const subject = subjects[(round + turn) % subjects.length];
      samples.get(subject).push(sample(subject));
    }
  }
  return samples;
}

/** The median of each named figure. */
export function medians(samples, figures) {
  return Object.fromEntries(
    figures.map((figure) => [figure, median(samples.map((sample) => sample[figure]))]),
  );
}

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}
