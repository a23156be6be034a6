/** Which methods run after a bean is made and before it goes. */
import type { Definition, MethodOrigin } from '../definitions/definition.js';
import { mayWait } from '../definitions/results.js';
import { fail } from '../diagnostics/diagnostic.js';
import { quietly } from '../source/quietly.js';
import type { Sources } from '../source/sources.js';
import { isNamed } from '../source/type.js';
import type { Members, Owned } from './members.js';

export interface Callback extends Owned {
  readonly waits: boolean;
}

export interface Callbacks {
  readonly init: readonly Callback[];
  readonly destroy: readonly Owned[];
  /** Set when the real class is known only at run time, and so are its init methods. */
  readonly findsInit: { readonly method: string | undefined; readonly waits: boolean } | undefined;
  /** Set when the destroy methods are looked up at run time. */
  readonly findsDestroy: { readonly method: string | undefined } | undefined;
  /** Which of its methods as a post-processor or a `FactoryBean` always give a promise. */
  readonly asyncMethods: readonly string[];
}

const ROLE_METHODS = ['beforeInit', 'afterInit', 'getObject'];
const DISPOSE = ['[Symbol.asyncDispose]', '[Symbol.dispose]'];
const INFERRED = [...DISPOSE, 'close', 'shutdown', 'end'];
export const NO_CALLBACKS: Callbacks = {
  init: [],
  destroy: [],
  findsInit: undefined,
  findsDestroy: undefined,
  asyncMethods: [],
};

export function readCallbacks(sources: Sources, definition: Definition, members: Members): Callbacks {
  const asyncMethods = ROLE_METHODS.filter((name) => givesPromise(sources, members.find(name)));
  return { ...readInitAndDestroy(sources, definition, members), asyncMethods };
}

/** Whether building the bean always has to wait. `owner` is the factory of a product. */
export function hasAsyncStep({ origin }: Definition, own: Callbacks, owner: Callbacks | undefined): boolean {
  if (origin.kind === 'product') return owner?.asyncMethods.includes('getObject') ?? false;
  return (origin.kind === 'method' && origin.member.async) || own.init.some(({ member }) => member.async);
}

function givesPromise(sources: Sources, found: Owned | undefined): boolean {
  if (found?.member.kind !== 'method') return false;
  const { owner, member } = found;
  const type = member.type && quietly(() => sources.typeOf(member.type!, owner));
  return member.async || (type !== undefined && isNamed(type, 'global#Promise'));
}

function readInitAndDestroy(sources: Sources, definition: Definition, members: Members): Callbacks {
  const { origin } = definition;
  const isDestroyed = definition.scope !== 'prototype';
  const toCallback = (owned: Owned): Callback => {
    const { owner, member } = members.effective(owned);
    return { ...owned, waits: member.kind !== 'method' || mayWait(sources, owner, member) };
  };
  const init = members.markedParentsFirst('PostConstruct').map(toCallback);
  if (origin.kind === 'class') {
    const dispose = DISPOSE.map((name) => members.find(name)).find(Boolean);
    const marked = members.marked('PreDestroy');
    const isListed = !dispose || marked.some(({ member }) => member.name === dispose.member.name);
    const destroy = isDestroyed ? [...marked, ...(isListed ? [] : [dispose])] : [];
    return { ...NO_CALLBACKS, init, destroy };
  }
  if (origin.kind !== 'method') return NO_CALLBACKS;

  const isKnown = isFullyKnown(sources, origin, members);
  const initMethod = named(origin.initMethod, 'initMethod', definition, members, isKnown);
  named(origin.destroyMethod, 'destroyMethod', definition, members, isKnown);
  const findsDestroy =
    isDestroyed && (!isKnown || hasDestroyer(origin, members)) ? { method: origin.destroyMethod } : undefined;
  if (!isKnown) {
    const waits = origin.initMethod !== undefined && (!initMethod || toCallback(initMethod).waits);
    return { ...NO_CALLBACKS, findsInit: { method: origin.initMethod, waits }, findsDestroy };
  }
  const isListed = init.some(({ member }) => member.name === origin.initMethod);
  return {
    ...NO_CALLBACKS,
    init: initMethod && !isListed ? [...init, toCallback(initMethod)] : init,
    findsDestroy,
  };
}

/** Whether every member of the result's class can be seen in source. */
function isFullyKnown(sources: Sources, { exactClass }: MethodOrigin, { lineage }: Members): boolean {
  return (
    exactClass !== undefined &&
    lineage.every(({ declaration }) => sources.module(declaration.location.file).kind !== 'declaration') &&
    lineage.at(-1)!.declaration.parent === undefined
  );
}

function hasDestroyer({ destroyMethod }: MethodOrigin, members: Members): boolean {
  if (destroyMethod || members.marked('PreDestroy').length > 0) return true;
  return destroyMethod === undefined && INFERRED.some((name) => hasMember(members, name));
}

function hasMember(members: Members, name: string): boolean {
  const isParameter = members.lineage.some(({ declaration }) =>
    declaration.constructorParameters?.some((parameter) => parameter.property && parameter.name === name),
  );
  return isParameter || members.find(name) !== undefined;
}

function named(
  name: string | undefined,
  option: string,
  { location, type }: Definition,
  members: Members,
  isKnown: boolean,
): Owned | undefined {
  const found = name ? members.find(name) : undefined;
  if (name && !found && isKnown)
    fail('invalid-bean', location, `${type.text} has no method ${name}(), which ${option} names`);
  return found;
}
