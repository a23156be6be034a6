import path from 'node:path';
import { DiagnosticError, error, startOf, type Diagnostic } from '../../compiler/diagnostics/diagnostic.js';
import { counted } from '../../compiler/diagnostics/render.js';
import { realPath } from '../../compiler/inputs.js';
import { relativePath } from '../../compiler/paths.js';
import { UsageError } from '../arguments.js';
import type { Command } from '../command.js';
import { nextSteps } from '../init/next-steps.js';
import { findObstacles } from '../init/obstacles.js';
import { projectFrom, TEMPLATES } from '../init/template.js';
import { conclude } from '../outcome.js';
import { writeAll } from '../write.js';

export const command: Command = {
  operands: '[folder]',
  description: 'Starts a project in the folder (default: the current one). It overwrites nothing.',
  options: {
    template: { choices: TEMPLATES, help: 'An HTTP service (the default), a Lambda function or a starter' },
  },

  async run(args) {
    if (args.positionals.length > 1)
      throw new UsageError('init takes one folder; quote a name that has spaces');
    const folder = realPath(args.positionals[0] ?? '.');
    const template = args.value('template') ?? 'service';
    const texts = { root: realPath('.'), textOf: () => undefined };
    const refuse = (diagnostic: Diagnostic): number =>
      conclude(args, { ...texts, diagnostics: [diagnostic] });

    const { manifest, files } = projectFrom(template, folder);
    const { kept, blocking } = findObstacles(folder, [...files.keys()]);
    if (blocking.length > 0) return refuse(inTheWay(blocking.map((file) => path.join(folder, file))));
    const created = [...files.keys()].filter((file) => !kept.includes(file));
    try {
      writeAll(created.map((file) => ({ file: path.join(folder, file), content: files.get(file)! })));
    } catch (thrown) {
      if (!(thrown instanceof DiagnosticError)) throw thrown;
      return refuse(thrown.diagnostic);
    }

    const next = nextSteps(folder, manifest);
    const place = relativePath('.', folder) || 'this folder';
    const summary = [
      listing(`Created ${counted(created.length, 'file')} of the ${template} template in ${place}:`, created),
      ...(kept.length > 0 ? [listing('Already there, and left unchanged:', kept)] : []),
      listing('Next:', next),
    ].join('\n\n');
    return conclude(args, { ...texts, diagnostics: [], summary, data: { template, created, kept, next } });
  },
};

function inTheWay(files: readonly string[]): Diagnostic {
  const message = `${counted(files.length, 'file')} in the way, so nothing was written`;
  return error('unwritable-file', startOf(files[0]!), message, {
    notes: files.map((file) => `${relativePath('.', file)} exists`),
    help: "move what is in the way, or start in a new folder, as in 'aot-build init my-app'",
  });
}

function listing(title: string, lines: readonly string[]): string {
  return [title, ...lines].join('\n  ');
}
