/** JavaScript's operators, on constants. */
import { fail, type Location } from '../../diagnostics/diagnostic.js';
import { RuntimeValue, type Constant } from '../constant.js';
import { limits } from '../limits.js';
import { helpForImport } from '../names/entity.js';
import type { Type } from '../type.js';

export type ConstantRecord = { readonly [key: string]: Constant };

/** A name that is imported from a module which does not export it. */
export class MissingExport extends RuntimeValue {}

/** The name of an interface or an alias, where a value was expected. */
export class TypeName extends RuntimeValue {}

/** A name whose value the build cannot see. It may be a class all the same, as `Map` or one of an untyped package is. */
export class RuntimeName extends RuntimeValue {
  constructor(
    { location, reason, reference }: RuntimeValue,
    /** The type of the same name. Throws `unresolvable-type` if there is none. */
    readonly namesake: () => Type,
  ) {
    super(location, reason, reference, undefined);
  }
}

/** The result of calling something that is no annotation. */
export class UnknownCall extends RuntimeValue {
  constructor(
    location: Location,
    readonly callee: RuntimeValue,
  ) {
    super(
      location,
      callee instanceof MissingExport ? callee.reason : 'it calls a function',
      undefined,
      callee.missingModule,
    );
  }
}

export function runtime(location: Location, reason: string): RuntimeValue {
  return new RuntimeValue(location, reason, undefined, undefined);
}

/** A value computed from a run-time value is one too, but no longer has that one's name. */
export function derived({ location, reason, missingModule }: RuntimeValue): RuntimeValue {
  return new RuntimeValue(location, reason, undefined, missingModule);
}

/** Throws if the value is unknown only because an import is wrong, which is then the mistake to report. */
export function refuseBrokenImport(value: RuntimeValue): void {
  if (value instanceof MissingExport) {
    fail('unresolved-import', value.location, value.reason, { help: 'correct the name in the import' });
  }
  if (!value.missingModule) return;
  const { specifier, location } = value.missingModule;
  const help = helpForImport(value.missingModule);
  fail('unresolved-import', location, `cannot find '${specifier}'`, { help });
}

export function checkSize(size: number, location: Location): void {
  if (size > limits.constantSize)
    fail('limit-exceeded', location, `a constant is longer than ${limits.constantSize}`);
}

export function isPrimitive(value: Constant): value is undefined | null | boolean | number | bigint | string {
  return typeof value !== 'object' || value === null;
}

export function isRecord(value: Constant): value is ConstantRecord {
  return !isPrimitive(value) && Object.getPrototypeOf(value) === Object.prototype;
}

export function isPlainData(value: Constant, seen = new Set<Constant>()): boolean {
  if (isPrimitive(value) || value instanceof RegExp || seen.has(value)) return true;
  seen.add(value);
  return (
    (Array.isArray(value) || isRecord(value)) && Object.values(value).every((part) => isPlainData(part, seen))
  );
}

// The operands are primitives, which JavaScript converts as it would at run time.
const BINARY: Readonly<Record<string, (a: any, b: any) => Constant>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '**': (a, b) => a ** b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '>>>': (a, b) => a >>> b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

export function applyBinary(operator: string, left: Constant, right: Constant, location: Location): Constant {
  if (left instanceof RuntimeValue) return derived(left);
  if (right instanceof RuntimeValue) return derived(right);
  if (operator === '===' || operator === '!==') return (left === right) === (operator === '===');
  if (operator === '==' || operator === '!=') {
    const isDecidable = left == null || right == null || typeof left === typeof right;
    if (isDecidable) return ((left ?? null) === (right ?? null)) === (operator === '==');
  }
  const apply = BINARY[operator];
  // Powers of a bigint can take any time and memory.
  const isUnbounded =
    typeof left === 'bigint' && (operator === '**' || operator === '<<') && Number(right) > 1024;
  if (apply && isPrimitive(left) && isPrimitive(right) && !isUnbounded) {
    try {
      return apply(left, right);
    } catch {
      // A bigint met a number, or was divided by zero.
    }
  }
  return runtime(location, `\`${operator}\` cannot be applied to these values at build time`);
}

export function applyUnary(operator: string, operand: Constant, location: Location): Constant {
  if (operator === 'void') return undefined;
  if (operand instanceof RuntimeValue) return derived(operand);
  if (operator === '!') return !operand;
  if (operator === 'typeof') {
    const isObject = Array.isArray(operand) || isRecord(operand) || operand instanceof RegExp;
    return isPrimitive(operand) || isObject ? typeof operand : 'function';
  }
  if (isPrimitive(operand)) {
    const number = typeof operand === 'bigint' ? operand : Number(operand);
    if (operator === '-') return -number;
    if (operator === '~') return ~number;
    if (operator === '+') return Number(number);
  }
  return runtime(location, `\`${operator}\` cannot be applied to this value at build time`);
}

export function propertyOf(object: Constant, key: string, location: Location): Constant {
  if (object instanceof RuntimeValue) return derived(object);
  if (object == null) return runtime(location, `it reads ${key} of ${object}`);
  const isData = typeof object === 'string' || Array.isArray(object) || isRecord(object);
  if (isData && Object.hasOwn(Object(object), key)) return (object as ConstantRecord)[key];
  return isData && !(key in Object(object))
    ? undefined
    : runtime(location, `${key} is known only at run time`);
}
