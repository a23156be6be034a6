import fs from 'node:fs';
import { DiagnosticError, error, startOf } from '../diagnostics/diagnostic.js';
import { checkFileSize } from './parse.js';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'it does not exist',
  EACCES: 'permission is denied',
  ELOOP: 'its symbolic links form a loop',
};

export function readText(file: string): string {
  const unreadable = (cause: string): DiagnosticError =>
    new DiagnosticError(error('unreadable-file', startOf(file), `the file cannot be read: ${cause}`));
  try {
    const stats = fs.statSync(file);
    if (!stats.isFile()) throw unreadable('it is not a regular file');
    checkFileSize(file, stats.size);
    // Node reads UTF-8 much faster than bytes. A UTF-16 byte order mark comes out as U+FFFD.
    const text = fs.readFileSync(file, 'utf8');
    if (text.startsWith('\ufffd')) return decodeUtf16(fs.readFileSync(file)) ?? text;
    return text.startsWith('\ufeff') ? text.slice(1) : text;
  } catch (thrown) {
    if (thrown instanceof DiagnosticError) throw thrown;
    const { code = 'unknown error' } = thrown as NodeJS.ErrnoException;
    throw unreadable(CAUSES[code] ?? code);
  }
}

function decodeUtf16(bytes: Buffer): string | undefined {
  const units = bytes.subarray(2, bytes.length - (bytes.length % 2));
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return units.toString('utf16le');
  return bytes[0] === 0xfe && bytes[1] === 0xff ? units.swap16().toString('utf16le') : undefined;
}

/** Reads as `readText` does, but a small UTF-8 file takes three system calls and no buffer of its own. */
export class TextReader {
  readonly #buffer = Buffer.allocUnsafeSlow(64 * 1024);

  read(file: string): string {
    const length = this.#fill(file);
    // A pipe or a device gives nothing, or fills the buffer. Every byte order mark starts above ASCII.
    const isPlain = length > 0 && length < this.#buffer.length && this.#buffer[0]! < 0x80;
    return isPlain ? this.#buffer.toString('utf8', 0, length) : readText(file);
  }

  #fill(file: string): number {
    try {
      const descriptor = fs.openSync(file, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
      try {
        return fs.readSync(descriptor, this.#buffer, 0, this.#buffer.length, 0);
      } finally {
        fs.closeSync(descriptor);
      }
    } catch {
      // `readText` finds the cause.
      return 0;
    }
  }
}
