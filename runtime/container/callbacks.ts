/** The callbacks of a `@Bean` method's result, whose real class is known only at run time. */

type Methods = Record<PropertyKey, (() => unknown) | undefined>;

/** `@PostConstruct` methods, a parent's first, and then the `initMethod`. Each runs once. */
export function initStepsOf(bean: unknown, initMethod?: string): (() => unknown)[] {
  const names = marked(bean, 'prewire:init').reverse().flat();
  return calls(bean, initMethod ? [...names, initMethod] : names);
}

/** What `beforeInit` gave is initialised in the bean's place, unless it is a wrapper of another class. */
export function subjectOfInit(made: object, processed: object): object {
  return Object.prototype.isPrototypeOf.call(Object.getPrototypeOf(made) ?? {}, processed) ? processed : made;
}

/** `@PreDestroy` methods, a subclass's first, and then the named or inferred one. Each runs once. */
export function destroyStepsOf(bean: unknown, destroyMethod?: string): (() => unknown)[] {
  const names = marked(bean, 'prewire:destroy').flat();
  const last =
    destroyMethod ??
    [Symbol.asyncDispose, Symbol.dispose, 'close', 'shutdown', 'end'].find(
      (name) => name && typeof (bean as Methods | undefined)?.[name] === 'function',
    );
  return calls(bean, last ? [...names, last] : names);
}

/** What the compiler's marker methods list, from the bean's own class upwards. */
function marked(bean: unknown, marker: string): PropertyKey[][] {
  const lists: PropertyKey[][] = [];
  for (let level = bean as Methods | null; level?.[marker]; level = Object.getPrototypeOf(level)) {
    if (Object.hasOwn(level, marker)) lists.push(level[marker]() as PropertyKey[]);
  }
  return lists;
}

function calls(bean: unknown, names: readonly PropertyKey[]): (() => unknown)[] {
  return [...new Set(names)].map((name) => () => {
    const methods = bean as Methods;
    if (typeof methods[name] !== 'function') throw new TypeError(`it has no method ${String(name)}()`);
    return methods[name]();
  });
}
