export const libraryCodes = {
  'misbuilt-package': {
    meaning:
      "A warning: a bean's package, or a compiled file beside its source, makes the bundle run other code than the build has read.",
    remedy:
      'Build the package with `aot-build --lib` or point it wholly at its source; delete the compiled file.',
  },
  'invalid-manifest': {
    meaning: "A package's manifest is missing, damaged, or written by a newer prewire.",
    remedy: 'Reinstall or rebuild the package, or upgrade prewire.',
  },
  'invalid-library': {
    meaning:
      '`aot-build --lib` cannot build the package as it is laid out: its `package.json` lacks a setting, or a file is misplaced or cannot become an ES module.',
    remedy: 'The message names the setting or the file.',
  },
  'application-in-library': {
    meaning: 'A library calls `run`, `lookup` or `toHandler`, which are compiled for one application.',
    remedy: 'Move the call to an application or a test. In a library, have the bean injected.',
  },
  'missing-declarations': {
    meaning: "A library's `.d.ts` file cannot be written, because an export's type has to be inferred.",
    remedy: 'Write the type down, or install `typescript` in the library so that `tsc` infers it.',
  },
};
