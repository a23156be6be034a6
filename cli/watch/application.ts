import { isInPackage } from '../../compiler/inputs.js';
import { LiveProject } from '../../plugins/core/live-project.js';
import type { Arguments } from '../arguments.js';
import type { Target } from '../bundle/targets.js';
import { prepareApplicationBuild } from '../commands/build.js';
import { hasErrors, type Outcome } from '../outcome.js';
import { ANALYSING } from '../project.js';
import { withProgress } from '../terminal.js';
import { Stopwatch, type Subject } from './subject.js';

export function applicationSubject(args: Arguments): Subject & { readonly targets: readonly Target[] } {
  const stopwatch = new Stopwatch();
  const { request, settings, targets, build } = prepareApplicationBuild(args, stopwatch.read);
  const { entries, ...options } = request;
  const project = new LiveProject(options, settings.wiring === undefined ? [] : [settings.wiring]);

  const buildOnce = async (): Promise<Outcome> => {
    const outcome = await build(await withProgress(ANALYSING, () => project.analyse(entries)));
    // Packages change by being installed, which the project sees by itself.
    project.include(outcome.inputs.filter((file) => !isInPackage(file)));
    if (hasErrors(outcome.diagnostics)) project.includeRemedies(outcome.diagnostics, outcome.textOf);
    return outcome;
  };

  return {
    root: request.root,
    targets,
    snapshot: project.snapshot,
    update: () => project.update(),
    async build() {
      stopwatch.start();
      try {
        return await buildOnce();
      } catch (thrown) {
        project.abandon();
        throw thrown;
      }
    },
  };
}
