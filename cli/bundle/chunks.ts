/** The files that belong to one bundle besides its entry. They lie beside it, and bear its name and a hash. */
import fs from 'node:fs';
import path from 'node:path';

const HASHED_IMPORT = /["'`]\.\/([^"'`/\\\n]+-[\da-f]{8}\.(?:[cm]js|node|cache))["'`]/g;

/** `name` and `hash` may be the bundler's placeholders. */
export function chunkName(bundleFile: string, name: string, hash: string, extension: string): string {
  return `${path.parse(bundleFile).name}.${name}-${hash}${extension}`;
}

/**
 * The chunks that a bundle on disk loads, and every source map. Following its imports needs no record
 * of the earlier build, and cannot take someone else's file for ours by its name alone.
 */
export function chunksOf(bundleFile: string): string[] {
  const prefix = `${path.parse(bundleFile).name}.`;
  const found = new Set([bundleFile]);
  for (const file of found) {
    for (const [, name] of readCode(file).matchAll(HASHED_IMPORT)) {
      if (name!.startsWith(prefix)) found.add(path.join(path.dirname(bundleFile), name!));
    }
  }
  found.delete(bundleFile);
  return [`${bundleFile}.map`, ...[...found].flatMap((file) => [file, `${file}.map`])];
}

function readCode(file: string): string {
  try {
    return /\.(?:node|cache)$/.test(file) ? '' : fs.readFileSync(file, 'utf8');
  } catch {
    // There is no earlier build, or it is not whole.
    return '';
  }
}
