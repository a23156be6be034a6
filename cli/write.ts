import fs from 'node:fs';
import path from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { fail, startOf } from '../compiler/diagnostics/diagnostic.js';

export interface OutputFile {
  readonly file: string;
  readonly content: string | Uint8Array;
}

/**
 * Writes every file under a temporary name before any takes its place, so that a full disk or a missing
 * permission leaves the earlier output whole, and no reader sees half a file. They take their places in
 * the order given. Those of `earlier` that are not written again are then deleted. Throws `unwritable-file`.
 */
export function writeAll(files: readonly OutputFile[], earlier: readonly string[] = []): void {
  const staged: string[] = [];
  try {
    for (const { file, content } of files) {
      explaining(file, () => {
        fs.mkdirSync(path.dirname(file), { recursive: true });
        const existing = fs.statSync(file, { throwIfNoEntry: false });
        if (existing && !existing.isFile()) {
          fail(
            'unwritable-file',
            startOf(file),
            'cannot write this file: something other than a file is there',
          );
        }
        staged.push(temporaryName(file));
        fs.writeFileSync(temporaryName(file), content);
      });
    }
    for (const { file } of files) explaining(file, () => fs.renameSync(temporaryName(file), file));
  } catch (thrown) {
    for (const file of staged) if (fs.existsSync(file)) fs.rmSync(file);
    throw thrown;
  }
  const kept = new Set(files.map(({ file }) => file));
  for (const file of earlier) if (!kept.has(file)) explaining(file, () => fs.rmSync(file, { force: true }));
}

function temporaryName(file: string): string {
  return path.join(path.dirname(file), `.${path.basename(file)}.${process.pid}.tmp`);
}

function explaining(file: string, work: () => void): void {
  try {
    work();
  } catch (thrown) {
    const { errno, code } = thrown as NodeJS.ErrnoException;
    if (errno === undefined) throw thrown;
    const isBlocked = code === 'EEXIST' || code === 'ENOTDIR';
    const cause = isBlocked ? 'a part of its path is a file' : (getSystemErrorMap().get(errno)?.[1] ?? code);
    fail('unwritable-file', startOf(file), `cannot write this file: ${cause}`);
  }
}
