/** Reduces a file to what later questions need, so that its syntax tree can be dropped. */
import { fail, startOf } from '../diagnostics/diagnostic.js';
import type { Summary } from './declarations.js';
import type { ModuleKind } from './model.js';
import { parse, type Parsed } from './parse.js';
import { readBodies } from './summary/bodies.js';
import { NONE, type Context, type Node } from './summary/context.js';
import { Methods } from './summary/methods.js';
import { createScope, globalTypesOf, readStatements, type Findings } from './summary/statements.js';

/** `text` has no byte order mark. Throws `syntax-error` or `limit-exceeded`. */
export function summarise(
  file: string,
  text: string,
  kind: ModuleKind,
  parsed: Parsed = parse(file, text, kind === 'library'),
): Summary {
  try {
    return read(file, text, kind, parsed);
  } catch (thrown) {
    if (!(thrown instanceof RangeError)) throw thrown;
    return fail('limit-exceeded', startOf(file), 'the code in this file is nested too deeply', {
      help: 'split its longest chain of calls or operators',
    });
  }
}

function read(file: string, text: string, kind: ModuleKind, { program, offset, restore }: Parsed): Summary {
  const statements = program.body as readonly Node[];
  const isModule = statements.some(makesModule);
  const isDeclaration = kind === 'declaration';
  const origin = { file, moduleKind: kind };
  const scope =
    isDeclaration && !isModule
      ? createScope('global', '', 'global#', undefined, origin)
      : createScope('file', '', kind === 'builtin' ? 'prewire#' : `${file}#`, undefined, origin);
  const methods = new Methods(text, kind);
  const context: Context = {
    text,
    offset,
    scope,
    typeParameters: NONE,
    enclosing: undefined,
    keepsFunctions: false,
    methods,
  };
  const findings: Findings = {
    isModule,
    classes: [],
    imports: [],
    ambient: scope.kind === 'global' ? [scope] : [],
  };
  readStatements(statements, context, isDeclaration, findings);
  if (kind === 'source' && !isModule) findings.ambient.push(...globalTypesOf(scope));

  const { calls, nestedDecorators, dynamicImports } = readBodies(
    isDeclaration ? NONE : statements,
    context,
    restore,
  );
  const { classes, imports, ambient } = findings;
  if (dynamicImports.length > 0) {
    imports.push(...dynamicImports);
    imports.sort((a, b) => a.location.start - b.location.start);
  }
  return { file, kind, text, classes, imports, calls, nestedDecorators, scope, ambient, isModule, methods };
}

function makesModule({ type, moduleRef }: Node): boolean {
  return (
    /^(?:Import|Export|TsExportAssignment)/.test(type) || moduleRef?.type === 'TsExternalModuleReference'
  );
}
