/** Warns of a root that gives an application less than was meant. */
import { isBuiltin } from '../annotations/annotations.js';
import { isPlainObject } from '../annotations/argument.js';
import { warning, type Diagnostic } from '../diagnostics/diagnostic.js';
import { quietly } from '../source/quietly.js';
import type { Build } from './build.js';
import { isComponent } from './scan/scanner.js';
import type { Target } from './target.js';

export function warnOfIdleRoot(build: Build): void {
  const { application, toolkit, problems } = build;
  // A test may list plain classes as its roots.
  if (application.test) return;
  for (const { declaration } of application.roots) {
    const root = toolkit.layers.targetOf(declaration);
    const diagnostic = switchedOff(build, root) ?? undecorated(build, root) ?? scanReplaced(root);
    if (diagnostic) problems.report(diagnostic);
  }
}

function switchedOff({ journal, registry }: Build, root: Target): Diagnostic | undefined {
  const rejection = journal.rejections.get(root);
  if (!rejection || registry.entries().length > 0) return undefined;
  return warning('idle-root', root.location, `the root ${root.label} is off, so there are no beans`, {
    notes: [rejection.reason],
    help: [rejection.remedy ?? [], 'take the condition off the root'].flat().join(', or '),
  });
}

function scanReplaced({ annotations }: Target): Diagnostic | undefined {
  const application = annotations.direct.find(({ annotation }) => isBuiltin(annotation, 'Application'));
  const hasScan = annotations.direct.some(({ annotation }) => isBuiltin(annotation, 'ComponentScan'));
  const options = application?.args[0];
  if (!hasScan || !isPlainObject(options) || options.scan === undefined) return undefined;
  return warning(
    'idle-decorator',
    application!.site,
    'the option scan has no effect beside a @ComponentScan',
    {
      help: 'move its paths into the @ComponentScan, which replaces the scan of @Application',
    },
  );
}

function undecorated({ toolkit }: Build, root: Target): Diagnostic | undefined {
  const { declaration, annotations, label, location } = root;
  if (isComponent(annotations) || quietly(() => toolkit.layers.of(declaration))?.length !== 0)
    return undefined;
  if (declaration.decorators.some((site) => toolkit.annotations.unreadable.has(site))) return undefined;
  return warning('idle-root', location, `the root ${label} is no configuration, so it is the only bean`, {
    help: `mark ${label} @Application(), which scans its folder and applies the starters`,
  });
}
