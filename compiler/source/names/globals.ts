/** The global names that need no declaration, since the compiler never reads TypeScript's `lib` files. */
import { createRequire } from 'node:module';

/** Aliases that compute a type, so that an alias of one is a type of its own. */
const UTILITY_TYPES = new Set(
  `Awaited Capitalize ConstructorParameters Exclude Extract InstanceType Lowercase NoInfer NonNullable Omit
  OmitThisParameter Parameters Partial Pick Readonly Record Required ReturnType ThisParameterType ThisType
  Uncapitalize Uppercase`.split(/\s+/),
);

/** The types of `lib` that have no value of the same name, and the commonest that have one. */
const LIBRARY_TYPES = new Set(
  `Array Date Error Map Object Promise Set undefined
  AlgorithmIdentifier ArrayBufferLike ArrayBufferView ArrayIterator ArrayLike AsyncDisposable AsyncGenerator
  AsyncGeneratorFunction AsyncIterable AsyncIterableIterator AsyncIterator AsyncIteratorObject BlobPart BodyInit
  BufferSource CallableFunction ClassAccessorDecoratorContext ClassDecorator ClassDecoratorContext
  ClassFieldDecoratorContext ClassMethodDecoratorContext ConcatArray Console CryptoKeyPair DecoratorContext
  Disposable ErrorOptions EventInit EventListener EventListenerObject Generator GeneratorFunction HeadersInit
  IArguments ImportMeta Iterable IterableIterator IteratorObject IteratorResult JsonWebKey KeyUsage MapIterator
  MethodDecorator NewableFunction ParameterDecorator PromiseFulfilledResult PromiseLike PromiseRejectedResult
  PromiseSettledResult PromiseWithResolvers PropertyDecorator PropertyDescriptor PropertyDescriptorMap
  PropertyKey ProxyHandler QueuingStrategy ReadableWritablePair ReadonlyArray ReadonlyMap ReadonlySet
  RegExpExecArray RegExpMatchArray RequestCredentials RequestInfo RequestInit RequestMode RequestRedirect
  ResponseInit SetIterator TemplateStringsArray Transferable Transformer TypedPropertyDescriptor UnderlyingSink
  UnderlyingSource VoidFunction WeakKey`.split(/\s+/),
);

export function isUtilityType(id: string): boolean {
  return id.startsWith('global#') && UTILITY_TYPES.has(id.slice('global#'.length));
}

export function isKnownGlobal(name: string): boolean {
  if (LIBRARY_TYPES.has(name) || UTILITY_TYPES.has(name)) return true;
  if (!/^[A-Z]/.test(name)) return false;
  // Loaded on demand: most applications name only the types above.
  const { builtin, node, browser, worker } = createRequire(import.meta.url)('globals');
  const isConstructor =
    name.endsWith('Constructor') && Object.hasOwn(builtin, name.slice(0, -'Constructor'.length));
  return isConstructor || [builtin, node, browser, worker].some((names) => Object.hasOwn(names, name));
}
