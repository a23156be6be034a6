import type { Code } from './catalogue.js';

/** In UTF-16 units of the decoded text, without a byte order mark. `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Location extends Span {
  /** Absolute. */
  readonly file: string;
}

/** A line under the source excerpt. `{at}` in its text is shown as `path:line` of `location`. */
export type Note = string | { readonly text: string; readonly location: Location };

export interface Diagnostic {
  readonly code: Code;
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly location: Location;
  readonly notes: readonly Note[];
  /** The remedy. */
  readonly help: string | undefined;
  /** The specifier of the broken import that it follows from. All that follow from one count as one. */
  readonly cause?: Location;
}

export interface Details {
  readonly notes?: readonly Note[];
  readonly help?: string;
}

export function error(code: Code, location: Location, message: string, details: Details = {}): Diagnostic {
  return { code, severity: 'error', message, location, notes: details.notes ?? [], help: details.help };
}

export function warning(code: Code, location: Location, message: string, details?: Details): Diagnostic {
  return { ...error(code, location, message, details), severity: 'warning' };
}

/** For a diagnostic about a file as a whole. */
export function startOf(file: string): Location {
  return { file, start: 0, end: 0 };
}

/** Abandons one question. `Problems.attempt` catches it, so that independent questions go on. */
export class DiagnosticError extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}

/** A type cannot be followed because its package is not installed, which some askers can live with. */
export class UninstalledError extends DiagnosticError {}

export function fail(code: Code, location: Location, message: string, details?: Details): never {
  throw new DiagnosticError(error(code, location, message, details));
}
