import { isBuiltin } from 'node:module';
import type { Plugin } from 'rolldown';

/**
 * Adds to `found` the packages that a bundle of one chunk imports at its top, although only modules behind an
 * `import()` need them.
 */
export function lateExternalsPlugin(found: string[]): Plugin {
  return {
    name: 'prewire:late-externals',
    generateBundle(_options, files) {
      for (const chunk of Object.values(files)) {
        if (chunk.type !== 'chunk') continue;
        const packages = chunk.imports.filter(
          (id) => !isBuiltin(id) && !(id in files) && !id.startsWith('.'),
        );
        if (packages.length === 0) continue;
        const atStart = new Set([chunk.facadeModuleId!]);
        for (const id of atStart)
          for (const next of this.getModuleInfo(id)?.importedIds ?? []) atStart.add(next);
        // A CommonJS module's `require`, such as pg's of pg-native, stays where it is written.
        const modules = chunk.moduleIds.map((id) => this.getModuleInfo(id));
        const hoisted = new Set(
          modules.flatMap((info) => (info && info.inputFormat !== 'cjs' ? info.importedIds : [])),
        );
        found.push(...packages.filter((id) => hoisted.has(id) && !atStart.has(id)));
      }
    },
  };
}
