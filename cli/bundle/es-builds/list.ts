/**
 * The packages that are bundled from their ES module builds, which tree-shake, where Node would load CommonJS.
 * This cannot be the rule for all: some packages' `module` builds are for browsers, or export other things.
 */
import { packagePattern } from '../options.js';

/** The tests compare the two builds of each. */
const TESTED = [
  '@aws-sdk/*',
  '@smithy/*',
  '@aws-crypto/*',
  '@aws/lambda-invoke-store',
  'graphql',
  'pdf-lib',
  '@pdf-lib/*',
];

export interface EsBuildList {
  /** Each matches the specifiers of some packages. */
  readonly include: readonly RegExp[];
  readonly exclude: readonly RegExp[];
}

/** `added` and `removed` are package names, in which `*` matches any text. */
export function esBuildList(added: readonly string[], removed: readonly string[]): EsBuildList {
  return { include: [...TESTED, ...added].map(packagePattern), exclude: removed.map(packagePattern) };
}
