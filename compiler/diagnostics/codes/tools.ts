export const toolCodes = {
  'missing-entry': {
    meaning: 'An entry file does not exist.',
    remedy: 'Name the entry on the command line; the default is `src/main.ts`.',
  },
  'unsupported-install': {
    meaning: "The project was installed with Yarn's Plug'n'Play, so it has no `node_modules` to search.",
    remedy: 'Set `nodeLinker` to `node-modules` or `pnpm` in `.yarnrc.yml`, and install again.',
  },
  'missing-export': {
    meaning: 'An import names something that its module does not export at run time.',
    remedy: 'Correct the name. If it is a type, write `import type` or `export type`.',
  },
  'bundle-failed': {
    meaning: 'The bundler cannot make a bundle of this code, such as a top-level `await` in CommonJS.',
    remedy:
      'The message gives the cause. A package that cannot be bundled can be left out with `--external`.',
  },
  'code-cache-skipped': {
    meaning: 'A warning: an entry cannot have a code cache, or its warm run failed. The output runs without.',
    remedy:
      'The message gives the cause. After a failed warm run, start the bundle yourself to see its error.',
  },
  'invalid-event': {
    meaning:
      'A sample event for `--warm-run` is not JSON or is too large, or a folder has none for any entry.',
    remedy:
      'Correct the file. In a folder, name each event after its entry: `quote.json` for `src/quote.ts`.',
  },
  'es-build-skipped': {
    meaning: 'A warning: a package that `--es-builds` names is not bundled from its ES module build.',
    remedy: 'The message gives the cause. Import the package by named imports only, or take it off the list.',
  },
  'suspicious-code': {
    meaning: 'A warning from the bundler: the code is valid, but unlikely to work in a bundle.',
    remedy: 'The message gives the cause.',
  },
  'unwritable-file': {
    meaning: 'An output file cannot be written, or would replace one of the inputs.',
    remedy: 'Check its path and permissions, or choose another with `--out-dir` or `--wiring`.',
  },
  'source-changed': {
    meaning:
      'Another plugin changed a file before prewire saw it, so the analysed text is not the bundled text.',
    remedy: 'List prewire first, and strip types with a plugin that works in the `transform` hook.',
  },
};
