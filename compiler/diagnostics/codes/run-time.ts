/** The `code` of errors that a running application throws. Kept by hand: the runtime imports nothing of ours. */
export const runTimeCodes = {
  'not-compiled': {
    meaning: '`run`, `runTest`, `lookup` or `toHandler` ran in code that did not go through the compiler.',
    remedy: "Build with `aot-build`, or add prewire's plugin to your bundler.",
  },
  'invalid-argument': {
    meaning: '`runTest` was given an option that it does not have, or a value of the wrong kind.',
    remedy: 'The message names the option.',
  },
  'missing-bean': {
    meaning: '`context.get` was asked for a name or a class that no bean has.',
    remedy: 'Ask `context.has` first, or use `lookup<T>()`, which is checked at build time.',
  },
  'ambiguous-bean': {
    meaning: '`context.get` was asked for a class that several beans have, none of them primary.',
    remedy: 'Ask by name, or mark one `@Primary()`.',
  },
  'bean-creation-failed': {
    meaning: "A bean's constructor, factory, `@PostConstruct` method or `Lifecycle.start` threw.",
    remedy: "The message names the bean, and the error's `cause` is what it threw.",
  },
  'would-wait': {
    meaning: '`context.get` or a `Provider` asked for a bean that is not built yet and has an async step.',
    remedy: 'Ask for `Lazy<T>` and await it.',
  },
  'dependency-cycle': {
    meaning:
      'A bean was asked for while it was being built, such as by a `Provider` called in a constructor.',
    remedy: 'Ask for it later, in a method that runs after the start.',
  },
  'invalid-config': {
    meaning: 'Properties are missing, hold unresolved placeholders, or do not convert to their types.',
    remedy: 'The message names each key. Set or correct them.',
  },
  'frozen-condition': {
    meaning: 'A property or profile that decided a condition at build time would now decide it otherwise.',
    remedy: 'Rebuild with the new value, or list the key in `switches`.',
  },
  'invalid-switch': {
    meaning: 'A key in `switches` is unset, or has a value that is not listed.',
    remedy: 'Set it to a listed value, or list the value and rebuild.',
  },
  'no-request-scope': {
    meaning: 'A request bean was asked for outside a request.',
    remedy: 'Ask inside `context.inRequest()` or a handler.',
  },
  'context-closed': {
    meaning: 'The context was used after `close()`, or was closed while it started.',
    remedy: 'Finish the work before closing, or start the application again.',
  },
};
