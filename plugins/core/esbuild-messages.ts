import type { OnStartResult, PartialMessage } from 'esbuild';
import type { Diagnostic } from '../../compiler/diagnostics/diagnostic.js';
import { Locator, type Texts } from '../../compiler/diagnostics/locate.js';
import { CODE_FILE } from '../../compiler/inputs.js';
import { relativePath } from '../../compiler/paths.js';
import { printable } from '../../compiler/diagnostics/excerpt.js';

/** esbuild names files from its working folder. */
export function toMessages(diagnostics: readonly Diagnostic[], texts: Texts, cwd: string): OnStartResult {
  const locator = new Locator(texts);
  const ofSeverity = (wanted: Diagnostic['severity']): PartialMessage[] =>
    locator
      .sort(diagnostics.filter(({ severity }) => severity === wanted))
      .map((diagnostic) => toMessage(diagnostic, locator, cwd));
  return { errors: ofSeverity('error'), warnings: ofSeverity('warning') };
}

function toMessage(diagnostic: Diagnostic, locator: Locator, cwd: string): PartialMessage {
  const { code, severity, message, line, column, endLine, endColumn, notes, help } =
    locator.locate(diagnostic);
  const { file } = diagnostic.location;
  // A line of a configuration file may hold a secret.
  const isQuoted = CODE_FILE.test(file) && (endLine > 1 || endColumn > 1);
  const lineText = isQuoted ? locator.linesOf(file).text(line) : '';
  const marked = lineText.slice(column - 1, endLine === line ? endColumn - 1 : undefined);
  return {
    id: code,
    text: printable(`${severity}[${code}]: ${message}`),
    location: {
      file: relativePath(cwd, file),
      line,
      // esbuild counts bytes, from 0.
      column: isQuoted ? Buffer.byteLength(lineText.slice(0, column - 1)) : column - 1,
      length: Buffer.byteLength(marked),
      lineText,
    },
    notes: [...notes, ...(help === null ? [] : [`help: ${help}`])].map((text) => ({ text: printable(text) })),
  };
}
