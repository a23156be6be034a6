// Analyses the project in the current folder once, and prints what that took. Loading the compiler is not counted.
import assert from 'node:assert/strict';
import path from 'node:path';
import { createProject } from '../../../dist/compiler/project.js';

const [start, usage] = [performance.now(), process.cpuUsage()];
const analysis = createProject({ root: process.cwd() }).analyse([path.resolve('src/main.ts')]);
const [ms, { user, system }] = [performance.now() - start, process.cpuUsage(usage)];
assert.deepEqual(analysis.diagnostics, []);

const combinations = analysis.entryPoints[0].variants.length;
console.log(JSON.stringify({ ms, cpuMs: (user + system) / 1000, combinations }));
