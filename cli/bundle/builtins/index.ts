/**
 * Loads Node's own modules on first use. Some take 10 ms, and an `import` of one also reads each of its exports,
 * which loads what Node had put off.
 *
 * An imported name keeps its value when somebody patches the module, and a name that is read later does not. So
 * where any module may patch one, its names are imported as they were, and the bundle is tried again if need be.
 */
import type { Plugin } from 'rolldown';
import { CODE_FILE } from '../../../compiler/inputs.js';
import type { EsBuilds } from '../es-builds/index.js';
import type { Changes, Job } from '../job.js';
import { recordChange } from '../plugins.js';
import { Usage } from '../usage.js';
import { DEFERRABLE, findLinks, type Link } from './links.js';
import { deferLinks } from './rewrite.js';

const SPECIFIER = `["'\`]((?:node:)?(?:${DEFERRABLE.join('|')}))["'\`]`;
const MAY_LOAD = new RegExp(`(?:from|\\()\\s*${SPECIFIER}`);
/** Any module can reach these two without loading them. */
const GLOBALS = ['console', 'process'];

export class LateBuiltins {
  /** By family, such as `fs` for `node:fs/promises`. */
  readonly #patchable = new Set(GLOBALS);
  /** What was known as the latest try began. Modules come in any order, and the output must not depend on it. */
  #avoided: ReadonlySet<string> = new Set();
  readonly #copied = new Set<string>();

  /** Whether the latest try deferred the names of a module that turned out to be patchable. */
  learn(): boolean {
    return [...this.#copied].some((family) => this.#patchable.has(family));
  }

  plugin(job: Job, changes: Changes, esBuilds: EsBuilds): Plugin {
    this.#avoided = new Set(this.#patchable);
    this.#copied.clear();
    // The tools of hosts that take a default export, as Workers do, look for imports to replace.
    const keepsImports = /\bexport\s+default\b|\bas\s+default\b/.test(job.textOf(job.target.entry) ?? '');
    return {
      name: 'prewire:builtins',
      transform: {
        filter: { id: CODE_FILE, code: MAY_LOAD },
        handler: (code, id) => {
          const usage = Usage.of(code, id);
          if (!usage) return undefined;
          this.#notePatches(code, usage);
          // CommonJS builds read `exports.name` each time, so theirs were never copies.
          const wasCommonJs = esBuilds.has(id);
          const links = findLinks(usage).filter(
            (link) =>
              wasCommonJs ||
              (!(keepsImports && link.statement.type === 'ImportDeclaration') && this.#admit(link)),
          );
          if (links.length === 0) return undefined;
          return recordChange(changes, id, deferLinks(code, usage, links, wasCommonJs));
        },
      },
    };
  }

  #notePatches(code: string, usage: Usage): void {
    const specifiers = new Set([...code.matchAll(new RegExp(SPECIFIER, 'g'))].map((match) => match[1]!));
    for (const specifier of specifiers) {
      if (!usage.takersOf([specifier]).every((taker) => usage.takesByName(taker)))
        this.#patchable.add(familyOf(specifier));
    }
  }

  #admit({ copies, specifier }: Link): boolean {
    if (!copies) return true;
    if (this.#avoided.has(familyOf(specifier))) return false;
    this.#copied.add(familyOf(specifier));
    return true;
  }
}

function familyOf(specifier: string): string {
  return specifier.replace(/^node:|\/.*/g, '');
}
