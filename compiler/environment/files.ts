/** Reads and parses each configuration file once. */
import fs from 'node:fs';
import { indexedSource } from '../../runtime/config/sources.js';
import { DiagnosticError, fail, startOf } from '../diagnostics/diagnostic.js';
import { decodeText, detectEncoding, type Encoding } from './decode.js';
import { MAX_FILE_BYTES, type Entry, type Parser } from './formats/entries.js';
import type { BakedDocument } from './model.js';

export type Format = 'properties' | 'yml' | 'yaml' | 'json';

/** Highest first, within one folder. */
export const FORMATS: readonly Format[] = ['properties', 'yml', 'yaml', 'json'];

export interface FileRequest {
  /** Absolute. */
  readonly file: string;
  readonly format: Format;
  readonly encoding?: Encoding | undefined;
}

export interface FileDocument extends BakedDocument {
  readonly file: string;
}

export class ConfigFiles {
  readonly #read = new Map<string, FileDocument[] | DiagnosticError | undefined>();

  /** `nameOf` gives a file's name for messages. */
  constructor(
    private readonly parsers: Readonly<Record<Format, Parser>>,
    readonly nameOf: (file: string) => string,
  ) {}

  /** Those that turned out not to exist too. */
  asked(): string[] {
    return [...this.#read.keys()];
  }

  /** In the file's order. Undefined when there is no such file. */
  documents(request: FileRequest): readonly FileDocument[] | undefined {
    if (!this.#read.has(request.file)) {
      try {
        this.#read.set(request.file, this.#parse(request));
      } catch (thrown) {
        if (!(thrown instanceof DiagnosticError)) throw thrown;
        this.#read.set(request.file, thrown);
      }
    }
    const result = this.#read.get(request.file);
    if (result instanceof DiagnosticError) throw result;
    return result;
  }

  #parse(request: FileRequest): FileDocument[] | undefined {
    const { file, format } = request;
    const bytes = readBytes(file);
    if (!bytes) return undefined;
    const name = this.nameOf(file);
    const toDocument = (entries: Entry[]): FileDocument => {
      const properties = entries.map((entry) => ({ ...entry, origin: name }));
      return { file, properties, source: indexedSource(name, properties) };
    };
    const documents = this.parsers[format](decode(bytes, request), file);
    return documents.filter((entries) => entries.length > 0).map(toDocument);
  }
}

function readBytes(file: string): Buffer | undefined {
  let stats: fs.Stats;
  try {
    stats = fs.statSync(file);
    if (stats.isFile() && stats.size <= MAX_FILE_BYTES) return fs.readFileSync(file);
  } catch (thrown) {
    const { code } = thrown as NodeJS.ErrnoException;
    if (['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ERR_INVALID_ARG_VALUE'].includes(code!)) return undefined;
    fail('unreadable-file', startOf(file), `this file cannot be read (${code})`);
  }
  if (!stats.isFile()) fail('unreadable-file', startOf(file), 'this is not a regular file');
  fail('limit-exceeded', startOf(file), `this file is larger than the limit of ${MAX_FILE_BYTES >> 20} MB`);
}

function decode(bytes: Buffer, { file, format, encoding }: FileRequest): string {
  const used = encoding ?? detectEncoding(bytes);
  const text = decodeText(bytes, used);
  const refuse = (start: number, cause: string): never =>
    fail('config-syntax', { file, start, end: start + 1 }, cause, { help: 'save the file as UTF-8' });
  const hasUtf8Mark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  if (!encoding && used === 'iso-8859-1' && (format !== 'properties' || hasUtf8Mark)) {
    const valid = bytes.toString('utf8').split('\uFFFD', 1)[0]!;
    refuse(Buffer.byteLength(valid), 'this is not valid UTF-8');
  }
  if (text.includes('\0')) refuse(text.indexOf('\0'), 'this file holds a NUL character, so it is not text');
  return text;
}
