import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { BuildResult } from 'esbuild';
import { error, startOf, type Diagnostic } from '../../compiler/diagnostics/diagnostic.js';

/** esbuild has no hook for adding an output, so the files that extensions emit join its result or the disk. */
export function emitFiles(
  files: ReadonlyMap<string, string>,
  outDir: string,
  result: BuildResult,
): Diagnostic[] {
  return [...files].flatMap(([name, text]) => {
    const file = path.join(outDir, name);
    if (!result.outputFiles) return write(file, text);
    const hash = createHash('sha256').update(text).digest('base64').slice(0, 11);
    result.outputFiles.push({ path: file, contents: new TextEncoder().encode(text), hash, text });
    return [];
  });
}

function write(file: string, text: string): Diagnostic[] {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
    return [];
  } catch (thrown) {
    const { code } = thrown as NodeJS.ErrnoException;
    return [error('unwritable-file', startOf(file), `cannot write this file: ${code}`)];
  }
}
