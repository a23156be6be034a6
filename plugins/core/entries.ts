import fs from 'node:fs';
import path from 'node:path';
import type { NormalizedInputOptions, PluginContext } from 'rollup';
import { CODE_FILE, realPath } from '../../compiler/inputs.js';
import { modulesOfPage } from './html.js';

/** The source files that the host's input leads to. The host itself reports an input that is missing. */
export async function entriesOf(
  context: PluginContext,
  input: NormalizedInputOptions['input'],
): Promise<string[]> {
  const resolve = async (specifier: string, importer?: string): Promise<string[]> => {
    const resolved = await context.resolve(specifier, importer, { isEntry: importer === undefined });
    if (!resolved || resolved.external || !path.isAbsolute(resolved.id) || !fs.existsSync(resolved.id))
      return [];
    const file = realPath(resolved.id);
    if (!file.endsWith('.html')) return CODE_FILE.test(file) ? [file] : [];
    return (await Promise.all(modulesOfPage(file).map((source) => resolve(source, resolved.id)))).flat();
  };
  const files = await Promise.all(Object.values(input).map((specifier) => resolve(specifier)));
  return [...new Set(files.flat())];
}
