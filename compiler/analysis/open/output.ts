/** The compiler as a dev server and a test runner use it: one module, or one application, at a time. */
import type { Toolkit } from '../../definitions/toolkit.js';
import { DiagnosticError } from '../../diagnostics/diagnostic.js';
import { Problems } from '../../diagnostics/problems.js';
import type { Rewrite } from '../../emit/edits.js';
import { annotationsAt, ourDecorators } from '../../emit/modules/decorators.js';
import { createTransformer, Views } from '../../emit/modules/index.js';
import { shippedBy } from '../../emit/modules/shipped.js';
import type { OpenOptions, OpenOutput } from '../../model.js';
import { Calls } from '../calls.js';
import { openRewrites } from './rewrites.js';
import { Wirer } from './wire.js';

export function openOutput(toolkit: Toolkit, options: OpenOptions): OpenOutput {
  const { sources } = toolkit;
  const views = new Views(sources);
  const wirer = new Wirer(toolkit, options);

  const rewritesOf = (file: string): Rewrite[] => {
    const problems = new Problems();
    const view = views.get(file);
    const calls = new Calls({ ...toolkit, problems }).in(view.module);
    const [mistake] = problems.all();
    if (mistake) throw new DiagnosticError(mistake);
    return openRewrites(sources, view, calls, options);
  };

  const fingerprint = (file: string): unknown => {
    const view = views.get(file);
    const { module } = view;
    if (module.kind !== 'source') return module.kind;
    const decorators = ourDecorators(sources, module);
    return [
      decorators.map(({ location }) => location.start),
      annotationsAt(sources, decorators).map(({ annotation }) => annotation.id),
      shippedBy(sources, module).map(({ location }) => location),
      module.imports.map(({ specifier }) => view.resolve(specifier).kind),
      rewritesOf(file),
    ];
  };

  return {
    transform: (file) =>
      createTransformer(sources, { open: true, rewrites: rewritesOf(file) }, views).transform(file),
    fingerprint: (file) => JSON.stringify(new Problems().attempt(() => fingerprint(file)) ?? 'broken'),
    wire: (call, settings) => wirer.wire(call, settings),
    files: () => [...new Set([...sources.filesRead(), ...toolkit.consulted])],
    folders: () => toolkit.scanner.folders(),
  };
}
