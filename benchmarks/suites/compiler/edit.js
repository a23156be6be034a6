// Analyses a project, and again after each of two edits. Prints the three times, and undoes the edits.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { createProject } from '../../../dist/compiler/project.js';

const { file, body, parameters } = JSON.parse(process.argv[2]);
const project = createProject({ root: process.cwd() });
const original = fs.readFileSync(file, 'utf8');

function analyse() {
  const start = performance.now();
  const { diagnostics } = project.analyse([path.resolve('src/main.ts')]);
  assert.deepEqual(diagnostics, []);
  return performance.now() - start;
}

function analyseAfter([text, replacement]) {
  const before = fs.readFileSync(file, 'utf8');
  assert.ok(before.includes(text));
  fs.writeFileSync(file, before.replace(text, replacement));
  const start = performance.now();
  project.invalidate(path.resolve(file));
  return performance.now() - start + analyse();
}

try {
  console.log(
    JSON.stringify({ coldMs: analyse(), bodyMs: analyseAfter(body), parametersMs: analyseAfter(parameters) }),
  );
} finally {
  fs.writeFileSync(file, original);
}
