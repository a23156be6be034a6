/** Validation by any Standard Schema (https://standardschema.dev). */
import type { FieldError } from '../api/errors.js';
import { locate, MOST_ISSUES, type Issue, type Reader } from './issues.js';

interface Result {
  readonly value?: unknown;
  readonly issues?: readonly {
    readonly message: string;
    readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[];
  }[];
}

interface Schema {
  readonly '~standard': { validate(value: unknown): Result | Promise<Result> };
}

/** A missing value reaches the schema, which may have a default, unless the parameter is optional. */
export function validArgument(
  source: FieldError['in'],
  name: string,
  read: Reader,
  isOptional: boolean,
  schema: Schema,
): (value: unknown, issues: Issue[]) => Promise<unknown> {
  return async (value, issues) => {
    if (value === undefined && isOptional) return undefined;
    const from = issues.length;
    const input = value === undefined ? value : read(value, issues);
    const result = issues.length > from ? {} : await schema['~standard'].validate(input);
    for (const { path = [], message } of result.issues?.slice(0, MOST_ISSUES) ?? []) {
      issues.push({ path: path.map((step) => (typeof step === 'object' ? step.key : step)), message });
    }
    locate(issues, from, source, name);
    return result.value;
  };
}
