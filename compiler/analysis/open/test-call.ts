/** Reads a call of `runTest`: classes and types from its text, and the rest from what it was given. */
import path from 'node:path';
import { isPlainObject } from '../../annotations/argument.js';
import { readApplication, type Application, type Replacement } from '../../definitions/application.js';
import { isWildcard } from '../../definitions/matching.js';
import type { Toolkit } from '../../definitions/toolkit.js';
import { fail } from '../../diagnostics/diagnostic.js';
import { SUPPLIED } from '../../graph/need.js';
import type { TestSettings } from '../../model.js';
import { relativePath } from '../../paths.js';
import { ClassValue, type Constant } from '../../source/constant.js';
import type { CallSite, Module } from '../../source/model.js';
import type { Sources } from '../../source/sources.js';
import { isNamed, type Type } from '../../source/type.js';
import type { Start } from '../calls.js';

export interface TestCall {
  readonly start: Start;
  readonly application: Application;
  readonly profiles: readonly string[] | undefined;
}

export function callsOf(sources: Sources, module: Module, name: string): CallSite[] {
  if (module.kind !== 'source') return [];
  return module.calls.filter((site) => sources.calledFunction(site) === `prewire#${name}`);
}

/** Names a call of `replace`, whose result may reach `runTest` by any way. */
export function placeOf(sources: Sources, { location }: CallSite): string {
  return `${location.start}:${relativePath(sources.root, location.file)}`;
}

export function readTestCall(toolkit: Toolkit, site: CallSite, settings: TestSettings): TestCall {
  const { sources } = toolkit;
  const [root, ...others] = readRoots(sources, site);
  const test = {
    replacements: settings.replace.map((place) => readReplacement(sources, site, place)),
    autoConfigurations: readAutoConfigurations(sources, site, settings.autoConfigurations),
    missingModules: readStrings(site, 'missingModules', settings.missingModules) ?? [],
  };
  const { dir, name } = path.parse(site.location.file);
  const id = path.join(dir, `${name}.prewire.js`);
  return {
    start: { site, id, root: root!, handler: undefined, mayHaveListeners: true },
    application: { ...readApplication(toolkit, [root!, ...others]), test },
    profiles: readStrings(site, 'profiles', settings.profiles),
  };
}

function readRoots(sources: Sources, { arguments: [argument], location }: CallSite): ClassValue[] {
  const value = argument && sources.evaluate(argument);
  const roots = classesIn(Array.isArray(value) ? value : [value]);
  if (roots?.length) return roots;
  return fail(
    'not-constant',
    argument?.location ?? location,
    'runTest() must name its root, a top-level class, or a list of such classes',
    {
      help: 'declare the class outside any function, and name it in the call rather than through a parameter',
    },
  );
}

function readAutoConfigurations(
  sources: Sources,
  site: CallSite,
  count: number | undefined,
): ClassValue[] | undefined {
  if (!count) return count === undefined ? undefined : [];
  const classes = classesIn(writtenOption(sources, site, 'autoConfigurations'));
  if (classes?.length === count) return classes;
  return fail('not-constant', optionsOf(site), 'autoConfigurations must be a list of top-level classes', {
    help: 'write the list in the call, or in a const at the top level of a file',
  });
}

/** One option of an object that may also spread what is known only at run time. */
function writtenOption(sources: Sources, { arguments: [, options] }: CallSite, name: string): Constant {
  const whole = options && sources.evaluate(options);
  if (isPlainObject(whole)) return whole[name];
  const entries = options?.kind === 'object' ? options.entries : [];
  const entry = entries.findLast(({ key }) => key && sources.evaluate(key) === name);
  return entry && sources.evaluate(entry.value);
}

function readReplacement(sources: Sources, test: CallSite, place: string | null): Replacement {
  const file = place && path.resolve(sources.root, place.slice(place.indexOf(':') + 1));
  const sites = file ? callsOf(sources, sources.module(file), 'replace') : [];
  const site = sites.find((each) => placeOf(sources, each) === place);
  if (!site) {
    fail('invalid-argument', optionsOf(test), 'an item of `replace` does not come from a call of replace()', {
      help: 'write replace: [replace<Type>(fake)]',
    });
  }
  const [written] = site.typeArguments;
  if (!written) {
    fail(
      'unresolvable-type',
      site.location,
      'replace() needs a type argument, to know which beans to replace',
      {
        help: 'write replace<Type>(fake)',
      },
    );
  }
  const type = sources.typeOf(written);
  checkReplaceable(type, site);
  return { type, location: site.location };
}

function checkReplaceable(type: Type, { location }: CallSite): void {
  if (SUPPLIED.some((name) => isNamed(type, `prewire#${name}`))) {
    fail('invalid-argument', location, `${type.text} is supplied by the container, and is not a bean`, {
      help: 'use the options `properties`, `args` and `listeners`, or make the bean by hand with new',
    });
  }
  const marker = ['Lazy', 'Provider', 'Value'].find((name) => isNamed(type, `prewire#${name}`));
  if (marker) {
    fail('unresolvable-type', location, `${type.text} is not the type of a bean`, {
      help: marker === 'Value' ? 'set it in the option `properties`' : `leave out ${marker}`,
    });
  }
  if (isWildcard(type) || isUnbound(type)) {
    fail('unresolvable-type', location, `${type.text} does not say which beans to replace`, {
      help: 'name a class or an interface in the call itself; a helper may return what replace() gives',
    });
  }
}

function isUnbound(type: Type): boolean {
  return type.kind === 'named' ? type.args.some(isUnbound) : type.kind === 'other' && type.unbound === true;
}

function readStrings(site: CallSite, name: string, value: unknown): string[] | undefined {
  if (value === undefined) return undefined;
  if (Array.isArray(value) && value.every((item) => typeof item === 'string')) return value;
  return fail('invalid-argument', optionsOf(site), `${name} must be a list of strings`);
}

function classesIn(value: Constant): ClassValue[] | undefined {
  return Array.isArray(value) && value.every((item) => item instanceof ClassValue) ? value : undefined;
}

function optionsOf(site: CallSite): CallSite['location'] {
  return (site.arguments[1] ?? site).location;
}
