/**
 * `tsc` accepts `export { Clock } from './clock'` for an interface, but Rolldown sees no types and calls the
 * export missing. Such exports are dropped and the bundle is tried again. If the name was meant as a value,
 * the error comes back where it is used.
 */
import type { Plugin, RolldownLog } from 'rolldown';
import { parseSync, type ESTree } from 'rolldown/utils';
import { isTypeScript } from '../../compiler/inputs.js';

export class TypeExports {
  /** By module id, where the bundler missed a name. Blanking keeps these offsets true for the next try. */
  readonly #missed = new Map<string, Set<number>>();

  /** Whether the errors name a place that no earlier try did. */
  learn(errors: readonly RolldownLog[]): boolean {
    let isNew = false;
    for (const { code, id, pos } of errors) {
      if (code !== 'MISSING_EXPORT' || id === undefined || pos === undefined) continue;
      const offsets = this.#missed.get(id) ?? new Set();
      if (!isTypeScript(id) || offsets.has(pos)) continue;
      this.#missed.set(id, offsets.add(pos));
      isNew = true;
    }
    return isNew;
  }

  /** Must be the last to change code. Empty on the first try, which is nearly always the only one. */
  plugins(): Plugin[] {
    if (this.#missed.size === 0) return [];
    const transform = (code: string, id: string): { code: string; map: null } | undefined => {
      const offsets = this.#missed.get(id);
      return offsets && { code: exportsAt(offsets, code, id).reduce(blank, code), map: null };
    };
    return [{ name: 'prewire:type-exports', transform }];
  }
}

/** The re-exports at these offsets, and the exports of the imports at them. */
function exportsAt(offsets: ReadonlySet<number>, code: string, id: string): ESTree.ExportSpecifier[] {
  const { body } = parseSync(id, code).program;
  const isMissed = ({ start, end }: ESTree.Span): boolean =>
    [...offsets].some((at) => start <= at && at < end);
  const imported = body
    .flatMap((statement) => (statement.type === 'ImportDeclaration' ? statement.specifiers : []))
    .filter(isMissed)
    .map(({ local }) => local.name);
  return body.flatMap((statement) => {
    if (statement.type !== 'ExportNamedDeclaration') return [];
    return statement.specifiers.filter(({ local, start, end }) =>
      statement.source
        ? isMissed({ start, end })
        : local.type === 'Identifier' && imported.includes(local.name),
    );
  });
}

function blank(code: string, { start, end }: ESTree.Span): string {
  const comma = /^(?:\s|\/\*[^]*?\*\/|\/\/.*\n)*,/.exec(code.slice(end))?.[0].length ?? 0;
  return code.slice(0, start) + code.slice(start, end + comma).replace(/\S/g, ' ') + code.slice(end + comma);
}
