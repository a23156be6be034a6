import { error, startOf, type Diagnostic } from '../../compiler/diagnostics/diagnostic.js';
import type { Analysis } from '../../compiler/model.js';
import { explain, subjectsOf } from '../../compiler/report/explain.js';
import { renderExplanation } from '../../compiler/report/explanation-text.js';
import { suggestion, UsageError } from '../arguments.js';
import type { Command } from '../command.js';
import { conclude } from '../outcome.js';
import { analyse, PROJECT_OPTIONS, readProjectRequest } from '../project.js';

export const command: Command = {
  operands: '<bean or class> [entry...]',
  description:
    "Says why a bean is in an application or a handler's slice, or is not; who needs it; and what it beat.",
  options: PROJECT_OPTIONS,

  async run(args) {
    const [subject, ...entries] = args.positionals;
    if (!subject) throw new UsageError('explain takes the name of a bean or a class');
    const request = readProjectRequest(args, entries);
    const analysis = await analyse(request);
    const { describe } = await import('../../compiler/report/describe.js');
    const description = describe(analysis);
    const explanations = explain(description, subject);
    if (!args.has('json'))
      process.stdout.write(explanations.map((own) => `${renderExplanation(own)}\n`).join('\n'));

    const isUnknown = explanations.length === 0 && description.applications.length > 0;
    const unknown = isUnknown ? [await notABean(analysis, subject, subjectsOf(description))] : [];
    return conclude(args, {
      root: request.root,
      textOf: (file) => analysis.textOf(file),
      diagnostics: [...analysis.diagnostics, ...unknown],
      data: { explanations },
    });
  },
};

async function notABean(
  { toolkit, entryPoints }: Analysis,
  subject: string,
  known: readonly string[],
): Promise<Diagnostic> {
  const { isComponent } = await import('../../compiler/definitions/scan/scanner.js');
  const classes = toolkit.scanner.modulesMentioning(subject).flatMap((module) => module.classes);
  const found = classes.find(({ name }) => name === subject);
  if (found && !isComponent(toolkit.annotations.ofClass(found))) {
    return error(
      'missing-bean',
      found.location,
      `${subject} is not a bean: it is not marked as a component, and nothing imports it`,
      {
        help: 'mark it @Service(), or make it in a @Bean method',
      },
    );
  }
  const location = entryPoints[0]?.wiring.plan.application.location ?? startOf(toolkit.sources.root);
  return error(
    'missing-bean',
    location,
    `no bean or scanned class is called '${subject}'${suggestion(subject, known)}`,
    {
      help: 'a class outside every scan is not seen; aot-build report lists the beans',
    },
  );
}
