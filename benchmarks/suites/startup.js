// Cold start and size of one graph under each way of wiring it.
import { handWritten, nestjs, peers, prewire } from '../contenders/index.js';
import {
  buildWithPrewire,
  buildWithRolldown,
  buildWithWarmCache,
  sizeOf,
  writeProject,
} from '../harness/build.js';
import { createGraph, expectedResult } from '../harness/graph.js';
import { coldStart } from '../harness/measure.js';
import { projectFiles } from '../harness/sources.js';
import { compareStarts, ratio, startTable } from '../harness/starts.js';
import { formatCell } from '../harness/tables.js';

const CACHED = 'prewire, --code-cache';
const WARM = 'prewire, --warm-run';
/** Making a cache takes longer than all the measuring, so above this only the first two contenders get one. */
const LARGEST_WITH_ALL_CACHES = 1000;

export async function run({ sizes = [100, 1000, 10_000], runs }) {
  const tables = [];
  const targets = [];
  for (const size of sizes) {
    const count = runs ?? (size > 1000 ? 5 : size === 1000 ? 61 : 21);
    const { subjects, notes } = await buildAll(createGraph(size));
    const figures = compareStarts(subjects, count);
    const table = startTable(`Start with ${formatCell(size)} beans, median of ${count}`, figures);
    tables.push({ ...table, notes, chart: size === 1000 ? 'in process, ms' : undefined });
    targets.push(...targetsAt(size, figures));
  }
  return { tables, targets: [...targets, await addedBytes()] };
}

async function addedBytes() {
  const project = (contender) =>
    writeProject(`startup/bytes/${contender.name}`, projectFiles(contender, createGraph(3)));
  const wired = sizeOf(buildWithPrewire(project(prewire)));
  const byHand = sizeOf(await buildWithRolldown(project(handWritten)));
  return {
    measure: 'Gzipped bytes added to an application of three beans',
    value: wired.gzipBytes - byHand.gzipBytes,
    atMost: 1024,
    unit: 'bytes',
    digits: 0,
  };
}

async function buildAll(beans) {
  const expected = expectedResult(beans);
  const subjects = [];
  const notes = [];
  const isLarge = beans.length > LARGEST_WITH_ALL_CACHES;
  const add = (name, bundle) => subjects.push({ name, bundle, expected });
  for (const contender of [handWritten, prewire, ...peers]) {
    const { name, external } = contender;
    const root = writeProject(`startup/${beans.length}/${name}`, projectFiles(contender, beans));
    if (contender === prewire) {
      add(name, buildWithPrewire(root));
      add(CACHED, buildWithPrewire(root, ['--code-cache'], 'dist-cache'));
      if (!isLarge) add(WARM, buildWithPrewire(root, ['--warm-run'], 'dist-warm'));
      continue;
    }
    const bundle = await buildWithRolldown(root, external);
    const { failure } = coldStart(bundle);
    if (failure && peers.includes(contender)) {
      notes.push(`${name} did not start: ${failure}`);
      continue;
    }
    add(name, bundle);
    if (isLarge && peers.includes(contender)) continue;
    try {
      add(`${name}, warm cache`, await buildWithWarmCache(root, external));
    } catch (error) {
      notes.push(`${name} has ${error.message}`);
    }
  }
  return { subjects, notes };
}

function targetsAt(size, figures) {
  const againstHand = (measure, name, atMost) => ({
    measure,
    value: ratio(figures, name, handWritten.name),
    atMost,
  });
  const againstNest = (atLeast) => ({
    measure: `NestJS's start against prewire's, ${formatCell(size)} beans`,
    value: ratio(figures, nestjs.name, prewire.name),
    atLeast,
  });
  if (size === 100) return [againstNest(15)];
  if (size !== 1000) return [];
  return [
    againstNest(4),
    againstHand('Start, 1,000 beans, against hand-written', prewire.name, 1.05),
    againstHand('The same with `--code-cache`', CACHED, 0.8),
    againstHand('The same with `--warm-run`', WARM, 0.65),
  ];
}
