import path from 'node:path';
import type { Description } from '../../compiler/report/description.js';
import { UsageError, type Arguments } from '../arguments.js';
import { renderDot } from './dot.js';
import { renderHtml } from './html.js';
import { renderMermaid } from './mermaid.js';

interface Format {
  /** An `--out` file with one of these needs no `--format`. */
  readonly extensions: readonly string[];
  render(description: Description): string;
}

export const FORMATS = {
  mermaid: { extensions: ['.mmd', '.mermaid'], render: renderMermaid },
  dot: { extensions: ['.dot', '.gv'], render: renderDot },
  html: { extensions: ['.html', '.htm'], render: renderHtml },
  json: { extensions: ['.json'], render: (description) => `${JSON.stringify(description, undefined, 2)}\n` },
} satisfies Record<string, Format>;

export function chooseFormat(args: Arguments): Format {
  const named = args.value('format') as keyof typeof FORMATS | undefined;
  const out = args.value('out');
  if (args.has('json') && out === undefined && named !== undefined && named !== 'json') {
    throw new UsageError(`--json and --format ${named} cannot both go to standard output; add --out FILE`);
  }
  if (named !== undefined) return FORMATS[named];
  const extension = path.extname(out ?? '').toLowerCase();
  const implied = Object.values(FORMATS).find(({ extensions }) => extensions.includes(extension));
  return implied ?? (args.has('json') ? FORMATS.json : FORMATS.mermaid);
}
