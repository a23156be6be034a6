/** Why a name is no type, and what to do about it. */
import { DiagnosticError, error, fail, UninstalledError } from '../../diagnostics/diagnostic.js';
import { explain, helpForImport, principal, type Found } from '../names/entity.js';
import type { Name } from '../syntax.js';

export function failToResolve({ path, from, location }: Name, found: Found): never {
  const name = [...(from === undefined ? [] : [`import('${from}')`]), ...path].join('.');
  const entity = principal(found, 'type');
  if (entity?.kind === 'missing') {
    const help = {
      module: helpForImport(entity),
      export: 'export it there, or correct the import',
      cycle: 'export it from the module that declares it',
    }[entity.cause];
    const notes = entity.location.end > 0 ? [{ text: 'imported at {at}', location: entity.location }] : [];
    const message = `cannot follow the type ${name}: ${explain(entity)}`;
    const Failure = entity.expected === 'package' ? UninstalledError : DiagnosticError;
    const diagnostic = error('unresolvable-type', location, message, { notes, help });
    const isBroken = entity.cause === 'module' && notes.length > 0;
    throw new Failure(isBroken ? { ...diagnostic, cause: entity.location } : diagnostic);
  }
  if (found.entities.length > 0) {
    const what = principal(found, 'namespace') && !found.entities.some(isValue) ? 'a namespace' : 'a value';
    fail('unresolvable-type', location, `${name} is ${what}, not a type`, {
      help: 'name a class or an interface, or declare an alias such as `type Client = typeof client`',
    });
  }
  return fail('unresolvable-type', location, `cannot find the type ${name}`, {
    help: 'import it or declare it; a global type needs its declaration file in the project, or its package installed',
  });
}

function isValue({ kind }: Found['entities'][number]): boolean {
  return kind === 'variable' || kind === 'function';
}
