import { argumentOf } from '../annotations/argument.js';
import { fail, type Location } from '../diagnostics/diagnostic.js';
import type { Switch } from '../plan/branches.js';
import type { ClassValue } from '../source/constant.js';
import type { Type } from '../source/type.js';
import type { Toolkit } from './toolkit.js';

export const MAX_COMBINATIONS = 256;

/** What an application is made from: its root classes, and the options of `@Application`. */
export interface Application {
  readonly roots: readonly ClassValue[];
  readonly location: Location;
  readonly switches: readonly Switch[];
  readonly allowOverriding: boolean;
  readonly lazyInit: boolean;
  readonly externalConfig: boolean;
  /** Set for a call of `runTest`. */
  readonly test?: TestOptions;
}

export interface TestOptions {
  readonly replacements: readonly Replacement[];
  /** Applied in place of those of the installed starters. Undefined leaves those as they are. */
  readonly autoConfigurations: readonly ClassValue[] | undefined;
  /** Packages that conditions must take for not installed. */
  readonly missingModules: readonly string[];
}

export interface Replacement {
  readonly type: Type;
  readonly location: Location;
}

const OPTIONS = [
  'scan',
  'exclude',
  'proxyBeanMethods',
  'switches',
  'allowOverriding',
  'lazyInit',
  'externalConfig',
] as const;

export function readApplication(
  { annotations }: Toolkit,
  roots: readonly [ClassValue, ...ClassValue[]],
): Application {
  const applied = roots
    .map((root) => annotations.ofClass(root.declaration).first('Application'))
    .find(Boolean);
  const options = applied && argumentOf(applied).options(OPTIONS);
  const switches = (options?.switches.entries() ?? []).map(([key, listed]) => {
    const values = [...new Set(listed.strings())];
    return { key, values: values.length > 0 ? values : listed.reject('a list of at least one value') };
  });
  const count = switches.reduce((product, { values }) => product * values.length, 1);
  if (count > MAX_COMBINATIONS) {
    fail(
      'limit-exceeded',
      applied!.site,
      `the switches have ${count} combinations; the limit is ${MAX_COMBINATIONS}`,
      {
        help: 'list fewer values, or build once for each deployment with --set',
      },
    );
  }
  return {
    roots,
    location: roots[0].declaration.location,
    switches,
    allowOverriding: options?.allowOverriding.given?.boolean() ?? false,
    lazyInit: options?.lazyInit.given?.boolean() ?? false,
    externalConfig: options?.externalConfig.given?.boolean() ?? false,
  };
}
