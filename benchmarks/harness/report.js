import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export function describeMachine() {
  return {
    node: process.versions.node,
    system: `${os.type()} ${os.arch()}`,
    processor: os.cpus()[0]?.model ?? 'unknown processor',
    cores: os.availableParallelism(),
  };
}

export function machineInWords({ node, system, cores, processor }) {
  return `Node ${node}, ${system}, ${cores} × ${processor}`;
}

/** Gives the path that it wrote. */
export function saveResults(suite, data) {
  const file = fileURLToPath(new URL(`../results/${suite}.json`, import.meta.url));
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, `${JSON.stringify(data, undefined, 2)}\n`);
  return path.relative('.', file);
}
