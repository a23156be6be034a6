import path from 'node:path';
import { fail, startOf } from '../../compiler/diagnostics/diagnostic.js';
import { Problems } from '../../compiler/diagnostics/problems.js';
import { counted } from '../../compiler/diagnostics/render.js';
import { CODE_FILE, realPath } from '../../compiler/inputs.js';
import type { Analysis } from '../../compiler/model.js';
import { relativePath } from '../../compiler/paths.js';
import type { Command } from '../command.js';
import { chooseFormat, FORMATS } from '../graph/formats.js';
import { conclude, type Outcome } from '../outcome.js';
import { analyse, PROJECT_OPTIONS, readProjectRequest } from '../project.js';
import { writeAll } from '../write.js';

export const command: Command = {
  operands: '[entry...]',
  description: 'Writes the beans of each entry (default: src/main.ts) and what they need, as a graph.',
  options: {
    format: { choices: Object.keys(FORMATS), help: 'Default: by the extension of --out, or else mermaid' },
    out: { value: 'FILE', help: 'Write to this file, not to standard output' },
    ...PROJECT_OPTIONS,
  },

  async run(args) {
    const format = chooseFormat(args);
    const request = readProjectRequest(args);
    const analysis = await analyse(request);
    const { root } = request;
    const outcome: Outcome = {
      root,
      textOf: (file) => analysis.textOf(file),
      diagnostics: analysis.diagnostics,
    };
    // The graph of a project with errors lacks parts, and would not show which.
    if (analysis.hasErrors) return conclude(args, outcome);

    const description = (await import('../../compiler/report/describe.js')).describe(analysis);
    const out = args.value('out');
    if (out === undefined) {
      if (!args.has('json')) process.stdout.write(format.render(description));
      return conclude(args, { ...outcome, data: description });
    }

    const [file, content] = [realPath(out), format.render(description)];
    const problems = new Problems();
    problems.attempt(() => write(file, content, analysis));
    const files = problems.hasErrors
      ? []
      : [{ path: relativePath(root, file), bytes: Buffer.byteLength(content) }];
    return conclude(args, {
      ...outcome,
      diagnostics: [...analysis.diagnostics, ...problems.all()],
      summary: `Wrote ${relativePath('.', file)} with ${counted(analysis.beanCount, 'bean')}`,
      data: { files },
    });
  },
};

function write(file: string, content: string, analysis: Analysis): void {
  // By name too, since the analysis reads only the sources that this entry needs.
  const isInput =
    analysis.files.includes(file) ||
    CODE_FILE.test(file) ||
    /^(package|tsconfig)\.json$/.test(path.basename(file));
  if (isInput) {
    fail('unwritable-file', startOf(file), 'the graph would take the place of a source file', {
      help: 'choose another name with --out',
    });
  }
  writeAll([{ file, content }]);
}
