// The compiler's time and memory, beside the work that no compiler could avoid.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { writeProject } from '../harness/build.js';
import { interleave, medians } from '../harness/measure.js';
import { editsOf, projectFiles } from './compiler/project.js';

const COMMAND = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
const FIGURES = ['ms', 'cpuMs', 'megabytes', 'coldMs', 'bodyMs', 'parametersMs'];

export async function run({ sizes = [1000, 10_000], runs = 3 }) {
  const results = sizes.toSorted((a, b) => a - b).map((size) => measure(size, runs));
  return {
    tables: [
      ...results.map((result) => processTable(result, runs, result === results.at(-1))),
      editTable(results, runs),
    ],
    targets: [
      ...targetsAt(results.at(-1)),
      ...(results.length > 1 ? growth(results[0], results.at(-1)) : []),
    ],
  };
}

function measure(size, runs) {
  const root = writeProject(`compiler/${size}/prewire`, projectFiles(size));
  const byHand = writeProject(`compiler/${size}/by-hand`, projectFiles(size, { byHand: true }));
  const programs = {
    parse: [root, program('parse.js')],
    check: [root, COMMAND, 'check'],
    rolldown: [byHand, program('bundle.js')],
    build: [root, COMMAND, '--minify'],
    edit: [root, program('edit.js'), JSON.stringify(editsOf(size))],
  };
  const samples = interleave(Object.keys(programs), runs, (name) => sample(...programs[name]));
  const figures = [...samples].map(([name, own]) => [name, medians(own, FIGURES)]);
  return { size, files: `${size.toLocaleString('en-US')} files`, ...Object.fromEntries(figures) };
}

function program(name) {
  return fileURLToPath(new URL(`compiler/${name}`, import.meta.url));
}

/** One fresh process. What it prints as JSON joins its figures. */
function sample(cwd, ...args) {
  const usage = new URL('compiler/usage.js', import.meta.url).href;
  const start = performance.now();
  const child = spawnSync(process.execPath, ['--import', usage, ...args], {
    cwd,
    env: {},
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    timeout: 300_000,
  });
  const ms = performance.now() - start;
  assert.equal(child.status, 0, `${args.join(' ')} failed: ${child.error ?? child.stderr}`);
  return { ms, ...JSON.parse(child.output[3]), ...JSON.parse(child.stdout || '{}') };
}

function processTable({ files, parse, check, rolldown, build }, runs, isLargest) {
  const row = (name, { ms, cpuMs, megabytes }) => [name, ms, cpuMs, megabytes];
  return {
    title: `Compiling ${files}, median of ${runs}`,
    columns: ['program', 'whole process, ms', 'processor time, ms', 'peak memory, MB'].map((heading) => ({
      heading,
    })),
    rows: [
      row('reading and parsing with swc', parse),
      row('aot-build check', check),
      row('Rolldown alone, wired by hand', rolldown),
      row('aot-build --minify', build),
    ],
    notes: ['Every file has imports, an interface, and a service with three methods.'],
    chart: isLargest ? 'whole process, ms' : undefined,
  };
}

function editTable(results, runs) {
  return {
    title: `Analysis after one file changes, median of ${runs}`,
    columns: ['project', 'cold, ms', "a method's body, ms", "a constructor's parameters, ms"].map(
      (heading) => ({ heading }),
    ),
    rows: results.map(({ files, edit }) => [files, edit.coldMs, edit.bodyMs, edit.parametersMs]),
  };
}

function targetsAt({ files, parse, check, rolldown, build, edit }) {
  return [
    { measure: `Check, ${files}, against parsing them`, value: check.ms / parse.ms, atMost: 1.75 },
    { measure: `Check, ${files}, peak memory`, value: check.megabytes, atMost: 600, unit: 'MB', digits: 0 },
    {
      measure: `Build, ${files}, against parsing plus Rolldown`,
      value: build.ms / (parse.ms + rolldown.ms),
      atMost: 2,
    },
    {
      measure: "Analysis after an edit of a method's body, against a cold one",
      value: edit.bodyMs / edit.coldMs,
      atMost: 0.1,
      digits: 3,
    },
    {
      measure: "Analysis after an edit of a constructor's parameters, against a cold one",
      value: edit.parametersMs / edit.coldMs,
      atMost: 0.1,
      digits: 3,
    },
  ];
}

/** A tenth more than in proportion is allowed. */
function growth(small, large) {
  const atMost = (1.1 * large.size) / small.size;
  const against = `${large.files} against ${small.files}`;
  return [
    { measure: `Check, time, ${against}`, value: large.check.ms / small.check.ms, atMost },
    { measure: `Check, memory, ${against}`, value: large.check.megabytes / small.check.megabytes, atMost },
    { measure: `Build, time, ${against}`, value: large.build.ms / small.build.ms, atMost },
    { measure: `Build, memory, ${against}`, value: large.build.megabytes / small.build.megabytes, atMost },
  ];
}
