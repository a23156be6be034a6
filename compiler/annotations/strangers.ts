/** Decorators that are taken for someone else's only because the build cannot see what they are made of. */
import { error, warning, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { DecoratorSite } from '../source/model.js';
import { helpForImport } from '../source/names/entity.js';
import type { Sources } from '../source/sources.js';

export const IMPORTS_PREWIRE = /(?:from|require\()\s*["']prewire["']/;

/** `decides` is for one on a class that has no decorator of ours, which would be passed over for good. */
export function doubtAbout(sources: Sources, site: DecoratorSite, decides: boolean): Diagnostic | undefined {
  const { expression, location } = site;
  const broken = sources.brokenImport(expression);
  if (broken?.specifier.startsWith('prewire/')) {
    return error('unresolved-import', broken.location, `cannot find '${broken.specifier}'`, {
      help: "install prewire in the project, where its starters are read from, or correct the starter's name",
    });
  }
  if (broken?.expected === 'alias' && decides) {
    const message = `'${broken.specifier}' cannot be followed, so this decorator is taken for someone else's`;
    return warning('idle-decorator', location, message, { help: helpForImport(broken) });
  }
  const script = sources.packagedScriptOf(expression);
  const code = script && sources.textOf(script);
  if (!code || !IMPORTS_PREWIRE.test(code) || !/\bannotation\b/.test(code)) return undefined;
  const message = 'if annotation() made this decorator, it has no effect, since its package has no manifest';
  return warning('misbuilt-package', location, message, {
    help: 'build the package with aot-build --lib, or point its exports at its TypeScript source',
  });
}
