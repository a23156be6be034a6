/** A module as the manifest holds it: its source, less the code that no build needs to read. */
import type { Span } from '../../diagnostics/diagnostic.js';
import { isMarked } from '../../emit/modules/decorators.js';
import { Ranges, type Editor, type Hoist } from '../../emit/modules/editor.js';
import type { View } from '../../emit/modules/views.js';
import type { ClassDeclaration } from '../../source/model.js';
import type { Surface } from '../../source/outline/surface.js';
import { quietly } from '../../source/quietly.js';
import type { Sources } from '../../source/sources.js';
import { SUPER } from '../../source/summary/self-calls.js';

export function editDescription(
  view: View,
  surface: Surface,
  hoists: readonly Hoist[],
  readMethods: ReadonlySet<Span>,
  editor: Editor,
): void {
  const members = view.module.classes.flatMap((declaration) => declaration.members);
  const kept = new Ranges(
    view.text,
    members.map(({ span }) => span).filter((span) => readMethods.has(span)),
  );
  for (const body of surface.bodies) if (!kept.has(body.start)) editor.replace(body, '{}');
  for (const { kind, span } of view.outline.statements) if (kind === 'effect') editor.removeStatement(span);
  for (const { span, name } of hoists) {
    editor.replace(span, name);
    editor.append(`export declare const ${name}: object;`);
  }
}

/** The spans of the methods whose bodies a build reads: `@Bean` methods, and those they reach through `this`. */
export function methodsToRead(sources: Sources, classes: readonly ClassDeclaration[]): Set<Span> {
  const spans = new Set<Span>();
  for (const declaration of classes) {
    const lineage = quietly(() => sources.lineage(sources.classType(declaration))) ?? [{ declaration }];
    const members = lineage.flatMap((type) => type.declaration.members);
    const reached = new Set(members.filter(({ decorators }) => isMarked(sources, decorators, 'Bean')));
    for (const { selfCalls, span } of reached) {
      spans.add(span);
      for (const member of members)
        if (selfCalls.includes(member.name) || selfCalls.includes(SUPER + member.name)) reached.add(member);
    }
  }
  return spans;
}
