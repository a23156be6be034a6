import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { Plugin } from 'rolldown';
import { DiagnosticError } from '../../compiler/diagnostics/diagnostic.js';
import { counted } from '../../compiler/diagnostics/render.js';
import { CODE_FILE } from '../../compiler/inputs.js';
import { append } from '../../compiler/memo.js';
import type { TransformedModule } from '../../compiler/model.js';
import { Dialects } from '../../compiler/source/outline/dialect.js';
import { decoratedCode, lowerDecorators } from '../../plugins/core/decorators.js';
import { OWN_SPECIFIER, resolveOwn } from '../../plugins/core/runtime.js';
import { tickProgress } from '../terminal.js';
import { chunkName } from './chunks.js';
import type { Changes, Job } from './job.js';

/** Hooks have filters, because each call from the bundler into JavaScript costs more than its work. */
export function bundlerPlugins(job: Job, changes: Changes): Plugin[] {
  const attempt = (change: () => TransformedModule | undefined): TransformedModule | undefined => {
    try {
      return change();
    } catch (thrown) {
      if (thrown instanceof DiagnosticError) job.problems.report(thrown.diagnostic);
      throw thrown;
    }
  };
  const record = (id: string, changed: TransformedModule | undefined): TransformedModule | undefined =>
    changed && recordChange(changes, id, changed);
  const { modules } = job;
  const generatedNames = [...modules.generated.keys()].map((id) => endingIn(path.basename(id)));
  const blanked = new Map<string, string>();
  let count = 0;
  const compiler: Plugin = {
    name: 'prewire',
    resolveId: {
      filter: { id: [OWN_SPECIFIER, ...generatedNames] },
      handler: (specifier, importer) => modules.resolve(specifier, importer) ?? resolveOwn(specifier),
    },
    // No other plugin comes first, so the change is made here, and the bundler need not read the file.
    load: {
      filter: { id: CODE_FILE },
      handler(id) {
        count++;
        tickProgress(() => `${job.activity}: ${counted(count, 'module')}`);
        const changed = attempt(() => modules.change(id));
        const { inPlace } = changed ?? {};
        // The first map of a file supplies its text, so one whose decorators will be lowered needs ours.
        if (!inPlace?.before.includes('@') || decoratedCode(inPlace.after, id) !== undefined)
          return record(id, changed) ?? modules.load(id);
        blanked.set(id, inPlace.after);
        return inPlace.before;
      },
    },
    // A change that needs no map waits until here, so that the bundle's map gets the text as it was written.
    transform: {
      filter: { id: CODE_FILE, code: '@' },
      handler: (_, id) => (blanked.has(id) ? { code: blanked.get(id)!, map: null } : undefined),
    },
  };
  const dialects = new Dialects();
  const decorators: Plugin = {
    name: 'prewire:decorators',
    transform: {
      filter: { id: CODE_FILE, code: /@|accessor/ },
      handler(code, id) {
        const decorated = decoratedCode(code, id);
        return (
          decorated &&
          record(
            id,
            attempt(() => lowerDecorators(decorated, id, dialects.of(id))),
          )
        );
      },
    },
  };
  return [compiler, decorators, addonPlugin(job.target.file)];
}

/** Keeps the change's map, by which the bundler's messages are traced back. Gives what a hook returns. */
export function recordChange(
  changes: Changes,
  id: string,
  { code, map }: TransformedModule,
): TransformedModule {
  append(changes, id, map);
  return { code, map };
}

/** A native addon cannot be bundled, so it is copied beside the bundle and loaded from there. */
function addonPlugin(bundleFile: string): Plugin {
  return {
    name: 'prewire:addons',
    resolveId: {
      filter: { id: /\.node$/ },
      async handler(specifier, importer, { kind }) {
        const resolved = await this.resolve(specifier, importer, { kind });
        if (!resolved || resolved.external || !resolved.id.endsWith('.node')) return resolved;
        const source = fs.readFileSync(resolved.id);
        const hash = createHash('sha256').update(source).digest('hex').slice(0, 8);
        const fileName = chunkName(bundleFile, path.parse(resolved.id).name, hash, '.node');
        this.emitFile({ type: 'asset', fileName, source });
        return { id: `./${fileName}`, external: true };
      },
    },
  };
}

function endingIn(text: string): RegExp {
  return new RegExp(`${text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')}$`);
}
