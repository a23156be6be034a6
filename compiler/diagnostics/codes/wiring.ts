export const wiringCodes = {
  'missing-bean': {
    meaning:
      'No bean fits a required injection point, a `@DependsOn` or a handler. The notes list the near misses.',
    remedy: 'Declare one, turn on a candidate that a condition rejected, or make the dependency optional.',
  },
  'ambiguous-bean': {
    meaning: 'Several beans fit an injection point that takes one, even an optional one.',
    remedy:
      'Mark one `@Primary()`, use a `Qualifier`, name the parameter after the bean, or inject an array.',
  },
  'duplicate-bean': {
    meaning: 'Two beans have the same name or alias.',
    remedy: 'Rename one, or set `allowOverriding` on `@Application`.',
  },
  'dependency-cycle': {
    meaning: 'Beans need each other to be built.',
    remedy: 'Inject one side as `Provider<T>` or `Lazy<T>`, or move what they share into a third bean.',
  },
  'scope-mismatch': {
    meaning:
      "A bean that belongs to one request is needed outside any: by a singleton, as a runner, or to hear the container's events.",
    remedy: 'Inject a `Provider<T>`, and call it during the request.',
  },
  'would-wait': {
    meaning:
      'A `Provider` or `lookup` is synchronous, and the bean it asks for has an async step that cannot have run yet.',
    remedy: 'Ask for `Lazy<T>` and await it.',
  },
  'import-cycle': {
    meaning: 'Configurations import each other.',
    remedy: 'Move what they share into a third configuration.',
  },
  'ordering-cycle': {
    meaning: 'The `before` and `after` options of auto-configurations contradict each other.',
    remedy: 'Remove one of the constraints, or exclude one of the classes.',
  },
  'invalid-exclusion': {
    meaning: 'An excluded class exists but is not an auto-configuration.',
    remedy: 'Exclude only classes marked `@AutoConfiguration`.',
  },
  'invalid-argument': {
    meaning: "A decorator's or call's argument is of the wrong kind, or names something that does not exist.",
    remedy: 'The message says what the place takes.',
  },
  'invalid-bean': {
    meaning:
      'A class or method cannot be a bean: it is abstract, returns nothing, or lacks a method that its options name.',
    remedy: 'The message gives the cause.',
  },
  'invalid-condition': {
    meaning: 'A condition is malformed, or cannot be decided where it stands.',
    remedy: 'The message gives the cause.',
  },
  'invalid-listener': {
    meaning: "An `@EventListener`'s parameter type matches no event that can be recognised at run time.",
    remedy: 'Use a class, a union of classes, or an interface that event classes implement.',
  },
  'invalid-resource': {
    meaning: 'A file named by `@ImportResource` does not have the expected shape.',
    remedy: 'Correct it at the place shown.',
  },
  'misplaced-decorator': {
    meaning: 'A decorator lacks its parentheses, is repeated, or stands where it would have no effect.',
    remedy: 'Move or remove it.',
  },
  'unreachable-class': {
    meaning: 'A decorated class is inside a function, or would not exist yet when the application starts.',
    remedy: 'Declare it at the top level, above `run()` or in a file of its own.',
  },
  'order-dependent-condition': {
    meaning:
      'A warning: a bean condition would decide otherwise if it were asked last, so renaming a file or moving a method can change the application.',
    remedy: 'Use `@Fallback`, or move the bean to an auto-configuration.',
  },
  'starter-not-applied': {
    meaning:
      "A warning: a bean has a starter's annotation, such as `@Transactional`, but the auto-configuration that acts on it is not applied.",
    remedy: 'Put `@Application()` on the root class, and do not exclude that auto-configuration.',
  },
  'idle-decorator': {
    meaning:
      'A warning: a decorator, an option or a marker type does nothing, most often because its class is never a bean.',
    remedy: 'Make the class a bean, or move the decorator to where the bean is declared.',
  },
  'idle-root': {
    meaning: 'A warning: the root class is no configuration, or its own condition turns it off.',
    remedy: 'Mark it `@Application()`, and put conditions on what it brings in.',
  },
  'no-application': {
    meaning: 'A warning: an entry starts no application, so nothing is wired.',
    remedy: 'Call `run()` or `toHandler()` in the entry or in a file that it imports.',
  },
};
