import { locateDiagnostics } from '../../dist/compiler/diagnostics/locate.js';
import { createProject } from '../../dist/compiler/project.js';

/** All that a bundler or a user would see of an analysis. */
export function observe(app, analysis) {
  const { root } = app;
  const diagnostics = locateDiagnostics(analysis.diagnostics, { root, textOf: analysis.textOf });
  const seen = { diagnostics, beans: analysis.beanCount, folders: analysis.folders };
  if (analysis.hasErrors) return seen;
  const output = analysis.output([app.path('src/main.ts')]);
  const modules = output.modules().map((file) => [file, output.transform(file)]);
  return { ...seen, wiring: [...output.generated], modules };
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
