/** From an extension's `Problem` to a diagnostic. */
import path from 'node:path';
import type { Code } from '../../diagnostics/catalogue.js';
import type { Diagnostic, Location } from '../../diagnostics/diagnostic.js';
import { ExtensionMisuse } from '../../extensions/host.js';
import type { Toolkit } from '../toolkit.js';
import { AnnotatedView } from './annotated.js';
import { list, text } from './unchecked.js';

const CODE = /^[a-z][a-z\d]*(?:-[a-z\d]+)*$/;

export function toDiagnostic(
  toolkit: Toolkit,
  severity: Diagnostic['severity'],
  at: unknown,
  problem: unknown,
): Diagnostic {
  const { code, message, help, related = [] } = fieldsOf(problem);
  if (typeof code !== 'string' || !CODE.test(code))
    throw new ExtensionMisuse("a problem's code is in lower case with hyphens, such as 'duplicate-route'");
  const words = (value: unknown): string =>
    toolkit.extensions.secrets.mask(text(value, "a problem's message and help are strings"));
  return {
    // Extensions have codes of their own, beside those of the catalogue.
    code: code as Code,
    severity,
    message: words(message),
    location: locationOf(toolkit, at),
    notes: list(related, 'related is an array')
      .map(fieldsOf)
      .map((note) => ({ text: `${words(note.message)} ({at})`, location: locationOf(toolkit, note.at) })),
    help: help === undefined ? undefined : words(help),
  };
}

function locationOf({ sources }: Toolkit, place: unknown): Location {
  if (place instanceof AnnotatedView) return AnnotatedView.locationOf(place);
  const { file: name, line } = fieldsOf(place);
  if (typeof name !== 'string' || typeof line !== 'number')
    throw new ExtensionMisuse('the place of a problem is a class, a method, a parameter, or { file, line }');
  const file = path.resolve(sources.root, name);
  const found = [...(sources.textOf(file) ?? '').matchAll(/(?<=^|\n)[^\r\n]*/g)][line - 1];
  return { file, start: found?.index ?? 0, end: found ? found.index + found[0].length : 0 };
}

function fieldsOf(value: unknown): Record<string, unknown> {
  return (value ?? {}) as Record<string, unknown>;
}
