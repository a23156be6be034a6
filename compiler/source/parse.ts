/** swc's parser, with its gaps filled. */
import { parseSync, type Module as Program, type ParseOptions, type TsModuleDeclaration } from '@swc/core';
import { fail, startOf } from '../diagnostics/diagnostic.js';
import { limits } from './limits.js';
import { mayHaveDecoratedExports, parseDecoratedExports } from './parsing/decorated-exports.js';
import { checkNesting } from './parsing/nesting.js';
import { offsetsOf } from './parsing/offsets.js';
import { syntaxError } from './parsing/syntax-error.js';
import type { Node } from './summary/context.js';

export interface Parsed {
  /** The span of a class, and of its `export`, leaves out the decorators that are written before it. */
  readonly program: Program;
  /** Turns the `start` or `end` of one of swc's spans into an index of the text. */
  readonly offset: (position: number) => number;
  /** Set when methods come without their statements. Puts those of a function's body back. */
  readonly restore?: (body: Node) => void;
}

export function isDeclarationFile(file: string): boolean {
  return /\.d\.(?:[cm]?ts|[^./\\]+\.ts)$/.test(file);
}

export function isTypeScriptFile(file: string): boolean {
  return /\.(?:[cm]?ts|tsx)$/.test(file);
}

export function checkFileSize(file: string, bytes: number): void {
  if (bytes <= limits.fileBytes) return;
  fail('limit-exceeded', startOf(file), `the file is larger than ${limits.fileBytes / 1024 / 1024} MiB`, {
    help: 'split it, or keep its data in a file that is not code',
  });
}

/**
 * `text` has no byte order mark. The file's extension gives the language, unless `asTypeScript` is set.
 * Throws `syntax-error` or `limit-exceeded`.
 */
export function parse(file: string, text: string, asTypeScript = false): Parsed {
  const bytes = Buffer.byteLength(text);
  const isDeclaration = isDeclarationFile(file);
  checkFileSize(file, bytes);
  checkNesting(file, text, isDeclaration);
  const offset = offsetsOf(text, bytes);
  const ambient = isDeclaration ? parseAmbient(text) : undefined;
  if (ambient) return { program: ambient, offset: (position) => offset(position - AMBIENT.length) };

  let firstError: unknown;
  for (const options of dialectsOf(file, asTypeScript)) {
    try {
      return { program: parseDecoratedExports(text, options, offset), offset };
    } catch (thrown) {
      firstError ??= thrown;
    }
  }
  throw syntaxError(file, text, firstError);
}

/** For a TypeScript source that swc can parse as it is. Throws `limit-exceeded`. */
export function plainOptions(file: string, text: string): ParseOptions | undefined {
  checkNesting(file, text, false);
  return mayHaveDecoratedExports(text) ? undefined : dialectsOf(file, true)[0];
}

const TS = { syntax: 'typescript', decorators: true, target: 'esnext' } as const;
const TSX = { ...TS, tsx: true } as const;
const JS = {
  syntax: 'ecmascript',
  target: 'esnext',
  jsx: true,
  decorators: true,
  decoratorsBeforeExport: true,
  autoAccessors: true,
  explicitResourceManagement: true,
  importAttributes: true,
} as const;
const COMMONJS = { ...JS, isModule: false, allowReturnOutsideFunction: true } as const;

function dialectsOf(file: string, asTypeScript: boolean): ParseOptions[] {
  if (isTypeScriptFile(file)) return [file.endsWith('x') ? TSX : TS];
  return asTypeScript ? [TS, TSX] : [JS, COMMONJS];
}

const AMBIENT = 'declare module "" {';
const DECLARE =
  /\bdeclare(?=\s+(?:const|let|var|function|async|class|abstract|enum|module|namespace|global|interface|type)\b)/g;

/**
 * swc's binding has no mode for declaration files, and rejects `export const a: A`. It accepts that in an
 * ambient module, where it rejects `declare` instead. On failure, a plain parse finds the error's place.
 */
function parseAmbient(text: string): Program | undefined {
  try {
    const program = parseSync(`${AMBIENT}${text.replace(DECLARE, '       ')}\n}`, TS);
    const { body } = program.body[0] as TsModuleDeclaration;
    const isWhole = program.body.length === 1 && body?.type === 'TsModuleBlock';
    return isWhole ? { ...program, body: body.body } : undefined;
  } catch {
    return undefined;
  }
}
