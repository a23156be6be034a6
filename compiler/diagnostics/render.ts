import { CODE_FILE } from '../inputs.js';
import type { Diagnostic } from './diagnostic.js';
import { excerpt, printable } from './excerpt.js';
import type { Lines } from './lines.js';
import { Locator, type LocatedDiagnostic, type Texts } from './locate.js';
import { secretsIn } from './masking.js';

const STYLES = { place: 1, gutter: 2, error: 31, warning: 33, help: 36 };

type Paint = (style: keyof typeof STYLES, text: string) => string;

/** Sorted by place, with an empty line between them and no line break at the end. */
export function renderDiagnostics(diagnostics: readonly Diagnostic[], texts: Texts, colour = false): string {
  const paint: Paint = (style, text) => (colour ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text);
  const locator = new Locator(texts);
  return locator
    .sort(diagnostics)
    .map((diagnostic) => render(locator.locate(diagnostic), locator.linesOf(diagnostic.location.file), paint))
    .join('\n\n');
}

/** Such as `2 errors, 1 warning`. */
export function countDiagnostics(diagnostics: readonly Diagnostic[]): string {
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  const warnings = diagnostics.length - errors;
  return [errors > 0 && counted(errors, 'error'), warnings > 0 && counted(warnings, 'warning')]
    .filter(Boolean)
    .join(', ');
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

function render(diagnostic: LocatedDiagnostic, lines: Lines, paint: Paint): string {
  const { path, line, column, severity, code, message, notes, help } = diagnostic;
  const place = paint('place', `${printable(path)}:${line}:${column}`);
  return [
    `${place} ${paint(severity, `${severity}[${code}]`)}: ${indented(message)}`,
    ...quote(diagnostic, lines, paint),
    ...notes.map((note) => `  ${indented(note)}`),
    ...(help === null ? [] : [`  ${paint('help', 'help')}: ${indented(help)}`]),
  ].join('\n');
}

function quote(diagnostic: LocatedDiagnostic, lines: Lines, paint: Paint): string[] {
  const { path, line, column, endLine, endColumn, severity } = diagnostic;
  const isAboutWholeFile = endLine === 1 && endColumn === 1;
  if (isAboutWholeFile) return [];
  const source = lines.text(line);
  const marked = { start: column - 1, end: endLine === line ? endColumn - 1 : source.length };
  const { text, carets } = excerpt(source, marked, CODE_FILE.test(path) ? [] : secretsIn(lines, line));
  return [
    `  ${paint('gutter', `${line} |`)} ${text}`.trimEnd(),
    `  ${paint('gutter', `${' '.repeat(String(line).length)} |`)} ${paint(severity, carets)}`,
  ];
}

function indented(text: string): string {
  return printable(text.replaceAll('\r\n', '\n')).replaceAll('\n', '\n    ');
}
