/** Finds classes that would not exist yet when the wiring runs. */
import { classOf } from '../definitions/definition.js';
import { error, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { Plan } from '../plan/plan.js';
import type { ClassDeclaration } from '../source/model.js';
import type { Sources } from '../source/sources.js';
import type { ClassType } from '../source/type.js';
import type { Start } from './calls.js';

export function findUnreachable(
  sources: Sources,
  start: Start,
  plan: Plan,
  entries: readonly string[],
  otherEntries: readonly string[],
): Diagnostic[] {
  const call = start.site.invokedAt ?? start.site.location;
  const runsAtOnce = runsOnImport(start) && !start.handler;
  const classes: ClassType[] = [];
  const results: ClassType[] = [];
  for (const { definition } of plan.nodes) {
    const type = classOf(definition);
    if (type) (definition.origin.kind === 'class' ? classes : results).push(type);
  }
  const handedOver = [...classes, ...results];

  const late = [...handedOver.map((type) => type.declaration), ...plan.hooks.map((hook) => hook.declaration)]
    .filter(
      ({ location }) =>
        runsAtOnce &&
        (location.file === call.file ? location.start > call.start : entries.includes(location.file)),
    )
    .map((declaration) =>
      unreachable(
        declaration,
        `is declared after run() is called`,
        'move it above the call, or into a file of its own',
      ),
    );

  const subclasses = entries.includes(call.file) ? classes.filter((type) => type.declaration.parent) : [];
  const circular = subclasses.flatMap((type) => {
    if (type.declaration.location.file === call.file) return [];
    const parent = sources.lineage(type).find(({ declaration }) => declaration.location.file === call.file);
    if (!parent) return [];
    return unreachable(
      type.declaration,
      `extends ${parent.declaration.name} from the entry, which is evaluated after it`,
      `move ${parent.declaration.name} into a file of its own`,
    );
  });

  const foreign = (otherEntries.length > 0 ? classes : [])
    .map((type) => type.declaration)
    .filter(({ location }) => otherEntries.includes(location.file))
    .map((declaration) =>
      unreachable(
        declaration,
        'is in another entry, and importing that would start a second application',
        'move it into a file of its own',
      ),
    );
  return [...late, ...circular, ...foreign];
}

export function runsOnImport({ site }: Start): boolean {
  return site.topLevel || site.invokedAt !== undefined;
}

function unreachable({ name, location }: ClassDeclaration, why: string, help: string): Diagnostic {
  return error('unreachable-class', location, `${name} ${why}`, { help });
}
