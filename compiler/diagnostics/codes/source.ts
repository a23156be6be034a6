export const sourceCodes = {
  'syntax-error': {
    meaning: 'A source file does not parse.',
    remedy: 'Correct it at the place shown.',
  },
  'unreadable-file': {
    meaning: 'A file that the build needs is missing or cannot be read.',
    remedy: 'Check its path and permissions.',
  },
  'unresolved-import': {
    meaning: 'An import leads to no file or installed package.',
    remedy: 'Correct the path, or install the package.',
  },
  'invalid-tsconfig': {
    meaning: 'A `tsconfig.json`, or one that it extends, is missing or malformed.',
    remedy: 'Correct it at the place shown.',
  },
  'unresolvable-type': {
    meaning: 'A type that the wiring depends on is not written down, or cannot be followed to a declaration.',
    remedy: 'Annotate it with a class, an interface or an alias.',
  },
  'not-constant': {
    meaning: 'A decorator argument cannot be evaluated at build time.',
    remedy: 'Use literals, templates, `+`, enums and `const` declarations made of them.',
  },
  'limit-exceeded': {
    meaning: 'An input is past one of the stated limits.',
    remedy: 'The message names the limit. Split or simplify the input.',
  },
};
