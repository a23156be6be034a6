import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export function toPosix(file: string): string {
  return path.sep === '/' ? file : file.replaceAll(path.sep, '/');
}

const PLAIN_DESCENT = /^(?:\/[^/\\.][^/\\]*)+$/;

/** The same text on every machine, for messages and generated code. */
export function relativePath(from: string, to: string): string {
  // Most files lie below the folder, and `path.relative` is slow enough to show in a large project.
  const isBelow = to.startsWith(from) && from.length > 0 && PLAIN_DESCENT.test(to.slice(from.length));
  return isBelow ? to.slice(from.length + 1) : toPosix(path.relative(from, to));
}

/** The nearest folder, from `folder` upwards, that holds a `package.json`. */
export function findPackageRoot(folder: string): string | undefined {
  for (let current = folder; ; current = path.dirname(current)) {
    if (fs.existsSync(path.join(current, 'package.json'))) return current;
    if (path.dirname(current) === current) return undefined;
  }
}

/** The folder of the copy of prewire that is running. */
export const ownRoot: string = findPackageRoot(path.dirname(fileURLToPath(import.meta.url)))!;

/** Orders by UTF-16 code units, which no locale changes. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
