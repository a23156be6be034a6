import { renderReport } from '../../compiler/report/report.js';
import type { Command } from '../command.js';
import { conclude } from '../outcome.js';
import { analyse, PROJECT_OPTIONS, readProjectRequest } from '../project.js';

export const command: Command = {
  operands: '[entry...]',
  description:
    'Lists the beans of each application (default entry: src/main.ts), and how every condition was decided.',
  options: PROJECT_OPTIONS,

  async run(args) {
    const request = readProjectRequest(args);
    const analysis = await analyse(request);
    const { describe } = await import('../../compiler/report/describe.js');
    const description = describe(analysis);
    // Printed despite errors, since it is often what explains them.
    if (!args.has('json'))
      process.stdout.write(description.applications.map((own) => `${renderReport(own)}\n`).join('\n'));
    const { diagnostics } = analysis;
    return conclude(args, {
      root: request.root,
      textOf: (file) => analysis.textOf(file),
      diagnostics,
      data: description,
    });
  },
};
