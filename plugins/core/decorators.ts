/** Lowers other people's decorators, since no engine runs them and Rolldown leaves standard ones in. */
import { transformSync, type Options } from '@swc/core';
import { parseSync, Visitor, type ESTree } from 'rolldown/utils';
import { fail, startOf } from '../../compiler/diagnostics/diagnostic.js';
import { isPublishedJavaScript, isTypeScript } from '../../compiler/inputs.js';
import type { TransformedModule } from '../../compiler/model.js';
import type { Dialect } from '../../compiler/source/outline/dialect.js';

/** Spares most files a parse. It passes over `@` in package names, addresses and the tags of doc comments. */
const MAYBE_DECORATED = /@(?<![\w'"`]@|^\s*(?:\/\*)?\* @)[\p{ID_Start}$_(]|\baccessor\s/mu;

/** Code that has decorators or `accessor` fields, in a form that swc parses. Undefined for other code. */
export function decoratedCode(code: string, file: string): string | undefined {
  if (isPublishedJavaScript(file) || !MAYBE_DECORATED.test(code)) return undefined;
  const { program, errors } = parseSync(file, code);
  // The bundler reports a syntax error, with its place.
  if (errors.length > 0) return undefined;
  let isDecorated = false;
  const found = (): void => void (isDecorated = true);
  new Visitor({ Decorator: found, AccessorProperty: found }).visit(program);
  return isDecorated ? program.body.reduce(exportAtEnd, code) : undefined;
}

/** Gives JavaScript, with any JSX left in. Its map continues `earlierMap`. Throws a `DiagnosticError`. */
export function lowerDecorators(
  code: string,
  file: string,
  dialect: Dialect,
  earlierMap?: string,
): TransformedModule {
  try {
    const lowered = transformSync(code, {
      ...swcOptions(file, dialect),
      inputSourceMap: earlierMap ?? false,
    });
    return { code: lowered.code, map: lowered.map! };
  } catch (thrown) {
    const text = thrown instanceof Error ? thrown.message : String(thrown);
    const cause = /[x×] (.+)/.exec(text)?.[1] ?? text.trim().split('\n')[0];
    return fail('bundle-failed', startOf(file), `cannot compile this file's decorators: ${cause}`);
  }
}

/** swc rejects `export @Dec abstract class`. Blanking the keyword keeps every position as it was. */
function exportAtEnd(code: string, statement: ESTree.Program['body'][number]): string {
  if (statement.type !== 'ExportNamedDeclaration' && statement.type !== 'ExportDefaultDeclaration')
    return code;
  const { declaration, start } = statement;
  if (declaration?.type !== 'ClassDeclaration' || !declaration.abstract || !declaration.id) return code;
  const end = declaration.decorators[0]?.start;
  if (end === undefined || end <= start) return code;
  const { name } = declaration.id;
  const exported = statement.type === 'ExportDefaultDeclaration' ? 'default' : name;
  const blank = code.slice(start, end).replace(/\S/g, ' ');
  return `${code.slice(0, start)}${blank}${code.slice(end)}\nexport { ${name} as ${exported} };`;
}

function swcOptions(file: string, dialect: Dialect): Options {
  const isLegacy = dialect.experimentalDecorators === true;
  const hasJsx = file.endsWith('x');
  return {
    filename: file,
    swcrc: false,
    sourceMaps: true,
    isModule: 'unknown',
    jsc: {
      target: 'esnext',
      parser: isTypeScript(file)
        ? { syntax: 'typescript', decorators: true, tsx: hasJsx }
        : {
            syntax: 'ecmascript',
            decorators: true,
            decoratorsBeforeExport: true,
            autoAccessors: true,
            jsx: hasJsx,
          },
      experimental: { keepImportAttributes: true },
      transform: {
        ...(isLegacy
          ? { legacyDecorator: true, decoratorMetadata: dialect.emitDecoratorMetadata === true }
          : { decoratorVersion: '2023-11' }),
        useDefineForClassFields: dialect.useDefineForClassFields ?? definesFields(dialect.target),
        verbatimModuleSyntax: dialect.verbatimModuleSyntax === true,
        react: { runtime: 'preserve' },
      },
    },
  };
}

/** TypeScript's default: fields are assigned, not defined, when the target is older than ES2022. */
function definesFields(target = 'esnext'): boolean {
  return !/^es(?:[356]|201\d|202[01])$/i.test(target);
}
