/** The compiler's side of `Code`: from an extension's values to JavaScript with holes. */
import { DiagnosticError, fail, type Location } from '../../diagnostics/diagnostic.js';
import { access, propertyKey, quote } from '../../emit/literal.js';
import { ExtensionMisuse } from '../../extensions/host.js';
import { NamedValue } from '../../extensions/named-value.js';
import { ClassValue, RuntimeValue } from '../../source/constant.js';
import { parse } from '../../source/parse.js';
import type { GeneratedCode, Piece } from '../generated.js';

/** A list whose text is longer gets a line for each item. */
const LINE_LENGTH = 80;

export class Fragment {
  constructor(readonly pieces: readonly Piece[]) {}
}

export function fromTemplate(template: unknown, values: readonly unknown[]): Fragment {
  if (!Array.isArray(template) || template.length !== values.length + 1)
    throw new ExtensionMisuse('code is a tag for a template, as in registry.code`...`');
  return new Fragment(
    template.flatMap((text, index) =>
      index === 0 ? [String(text)] : [...inHole(values[index - 1]), String(text)],
    ),
  );
}

export function joined(values: readonly unknown[], separator: string): Fragment {
  return new Fragment(values.flatMap((value, index) => [index === 0 ? '' : separator, ...inHole(value)]));
}

/** A value as a whole expression. Its syntax is checked now, while the extension is there to blame. */
export function toCode(value: unknown, location: Location): GeneratedCode {
  const pieces = piecesOf(value);
  const text = pieces.map((piece) => (typeof piece === 'string' ? piece : 'hole')).join('');
  try {
    parse('generated.mjs', `[${text}];`);
  } catch (thrown) {
    if (!(thrown instanceof DiagnosticError)) throw thrown;
    const { start } = thrown.diagnostic.location;
    const near = text.slice(Math.max(0, start - 30), start + 30).replace(/\s+/g, ' ');
    throw new ExtensionMisuse(`the generated code is not an expression: ${thrown.message}, near \`${near}\``);
  }
  return { kind: 'code', pieces, location };
}

export function namedValueOf(value: NamedValue | RuntimeValue): NamedValue {
  if (value instanceof NamedValue) return value;
  if (value.reference) return new NamedValue(value.reference);
  return fail('not-constant', value.location, `this is not a constant: ${value.reason}`, {
    help: 'declare it as a top-level const, and write its name here',
  });
}

/** Parentheses keep a value whole, whatever stands around the hole. */
function inHole(value: unknown): readonly Piece[] {
  const pieces = piecesOf(value);
  const [first] = pieces;
  const isLoose = !(value instanceof Fragment) && typeof first === 'string' && /^[{-]/.test(first);
  return isLoose ? ['(', ...pieces, ')'] : pieces;
}

function piecesOf(value: unknown): readonly Piece[] {
  if (typeof value === 'string') return [quote(value)];
  if (typeof value === 'bigint') return [`${value}n`];
  if (typeof value !== 'object' || value === null) return [String(value)];
  if (value instanceof Fragment) return value.pieces;
  if (value instanceof ClassValue) return [{ kind: 'value', reference: value.reference }];
  if (value instanceof NamedValue || value instanceof RuntimeValue) {
    const { reference, path } = namedValueOf(value);
    return [{ kind: 'value', reference }, path.reduce(access, '')];
  }
  if (value instanceof RegExp)
    return [`new globalThis.RegExp(${quote(value.source)}, ${quote(value.flags)})`];
  if (Array.isArray(value)) return list('[', value.map(piecesOf), ']');
  if (Object.getPrototypeOf(value) !== Object.prototype)
    throw new ExtensionMisuse(
      'only plain data, code, and top-level classes and functions can go in the wiring',
    );
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return list(
    '{ ',
    entries.map(([key, item]) => [`${propertyKey(key)}: `, ...piecesOf(item)]),
    ' }',
  );
}

function list(open: string, items: readonly (readonly Piece[])[], close: string): Piece[] {
  const length = items
    .flat()
    .reduce((sum, piece) => sum + (typeof piece === 'string' ? piece.length : 12), 0);
  if (length <= LINE_LENGTH)
    return [open, ...items.flatMap((item, index) => [index === 0 ? '' : ', ', ...item]), close];
  const indent = (piece: Piece): Piece =>
    typeof piece === 'string' ? piece.replaceAll('\n', '\n  ') : piece;
  return [open.trim(), ...items.flatMap((item) => ['\n  ', ...item.map(indent), ',']), `\n${close.trim()}`];
}
