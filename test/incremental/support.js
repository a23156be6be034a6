import { locateDiagnostics } from '../../dist/compiler/diagnostics/locate.js';
import { Problems } from '../../dist/compiler/diagnostics/problems.js';
import { createProject } from '../../dist/compiler/project.js';

/** All that a bundler or a user would see of an analysis. */
export function observe(app, analysis) {
  const { root } = app;
  const diagnostics = locateDiagnostics(analysis.diagnostics, { root, textOf: analysis.textOf });
  const seen = { diagnostics, beans: analysis.beanCount, folders: analysis.folders };
  if (analysis.hasErrors) return seen;
  // A starter's damaged script is first met here.
  const problems = new Problems();
  const code = problems.attempt(() => {
    const output = analysis.output([app.path('src/main.ts')]);
    const modules = output.modules().map((file) => [file, output.transform(file)]);
    return { wiring: [...output.generated], modules };
  });
  return { ...seen, ...code, diagnostics: [...diagnostics, ...problems.all()] };
}

/** All that a dev server would see, which analyses no entry and then asks for what it needs. */
export function observeOpen(app, project) {
  const { open, textOf, toolkit } = project.analyse([]);
  try {
    const output = open({ forTests: false, specifierOf: () => 'wiring' });
    const { diagnostics, modules } = output.wire({ file: app.path('src/main.ts'), index: 0 });
    return { diagnostics: locateDiagnostics(diagnostics, { root: app.root, textOf }), modules };
  } finally {
    toolkit.extensions.close();
  }
}

/** From 1 up. `SEEDS=200` asks for a longer search. */
export function seeds(count) {
  return Array.from({ length: Number(process.env.SEEDS ?? count) }, (_, index) => index + 1);
}

/** A project that is told of changes, as a watcher would tell it. */
export function watch(app) {
  const open = () => createProject({ root: app.root });
  const project = open();
  const entries = [app.path('src/main.ts')];
  return {
    project,
    analyse: () => project.analyse(entries),
    cold: () => open().analyse(entries),
    write(files) {
      app.write(files);
      for (const name of Object.keys(files)) project.invalidate(app.path(name));
    },
  };
}
