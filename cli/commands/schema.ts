import fs from 'node:fs';
import path from 'node:path';
import { realPath } from '../../compiler/inputs.js';
import { Problems } from '../../compiler/diagnostics/problems.js';
import { relativePath } from '../../compiler/paths.js';
import type { Command } from '../command.js';
import { conclude } from '../outcome.js';
import { analyse, PROJECT_OPTIONS, readProjectRequest } from '../project.js';
import { writeAll } from '../write.js';

const DEFAULT_FILE = 'application.schema.json';

export const command: Command = {
  operands: '[entry...]',
  description:
    "Writes a JSON Schema for application.yml from the application's and its starters' properties, for editors.",
  options: {
    ...PROJECT_OPTIONS,
    out: { value: 'FILE', help: `Where to write it (default: ${DEFAULT_FILE})` },
  },

  async run(args) {
    const request = readProjectRequest(args);
    const analysis = await analyse(request);
    const file = realPath(args.value('out') ?? path.join(request.root, DEFAULT_FILE));
    const problems = new Problems();
    const { schemaOf } = await import('../../compiler/report/schema.js');
    const write = (): void =>
      writeAll([{ file, content: `${JSON.stringify(schemaOf(analysis), undefined, 2)}\n` }]);
    if (!analysis.hasErrors) problems.attempt(write);
    return conclude(args, {
      root: request.root,
      textOf: (own) => analysis.textOf(own),
      diagnostics: [...analysis.diagnostics, ...problems.all()],
      summary: `Wrote ${relativePath('.', file)}`,
      data: {
        files:
          analysis.hasErrors || problems.hasErrors
            ? []
            : [{ path: relativePath(request.root, file), bytes: fs.statSync(file).size }],
      },
    });
  },
};
