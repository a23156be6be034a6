/** What generated code builds on to read a method's arguments. Each function ships only where it is used. */
import { InvalidRequestError, type FieldError } from '../api/errors.js';

export interface Issue {
  in?: FieldError['in'];
  /** Outermost first. Each reader adds its own step on the way out, so good input pays nothing for paths. */
  readonly path: PropertyKey[];
  readonly message: string;
}

/** Gives the converted value, or adds to `issues`. */
export type Reader = (value: unknown, issues: Issue[]) => unknown;

/** More would let a small request draw a large answer. */
export const MOST_ISSUES = 20;

export function complain(issues: Issue[], message: string): undefined {
  issues.push({ path: [], message });
}

/** Puts a step before the paths of the issues from `from` on. */
export function within(issues: Issue[], from: number, step: PropertyKey): void {
  for (let index = from; index < issues.length; index++) issues[index]!.path.unshift(step);
}

export function locate(issues: Issue[], from: number, source: FieldError['in'], name: string): void {
  if (name) within(issues, from, name);
  for (let index = from; index < issues.length; index++) issues[index]!.in = source;
}

export function argument(source: FieldError['in'], name: string, read: Reader, isOptional?: boolean): Reader {
  return (value, issues) => {
    const from = issues.length;
    const result =
      value !== undefined ? read(value, issues) : isOptional ? value : complain(issues, 'is required');
    if (issues.length > from) locate(issues, from, source, name);
    return result;
  };
}

export function refuse(issues: readonly Issue[]): never {
  throw new InvalidRequestError(
    issues.slice(0, MOST_ISSUES).map(({ in: source, path, message }) => ({
      in: source!,
      field: path.map(stepText).join(''),
      message,
    })),
  );
}

function stepText(step: PropertyKey, index: number): string {
  // A record's key is the client's text, of any length.
  return typeof step === 'number' ? `[${step}]` : (index > 0 ? '.' : '') + String(step).slice(0, 100);
}
