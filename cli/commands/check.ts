import { counted } from '../../compiler/diagnostics/render.js';
import type { Command } from '../command.js';
import { conclude, elapsed } from '../outcome.js';
import { analyse, PROJECT_OPTIONS, readProjectRequest } from '../project.js';

export const command: Command = {
  operands: '[entry...]',
  description: 'Checks the wiring of each entry (default: src/main.ts), and writes nothing.',
  options: PROJECT_OPTIONS,

  async run(args) {
    const request = readProjectRequest(args);
    const analysis = await analyse(request);
    return conclude(args, {
      root: request.root,
      textOf: (file) => analysis.textOf(file),
      diagnostics: analysis.diagnostics,
      summary: `Checked ${counted(analysis.beanCount, 'bean')} in ${elapsed()}`,
      data: { beans: analysis.beanCount },
    });
  },
};
