/** The places that matter when a library's file is turned into its description and its declarations. */
import type { Span } from '../../diagnostics/diagnostic.js';
import { parse } from '../parse.js';
import { importsOf, linksIn } from './index.js';
import { isLink } from './links.js';
import { spanOf, unwrap, walk, type Node, type Offset } from './node.js';
import { declarationIn, isAnnotation, valuesOf } from './statements.js';
import { loadedBy } from './uses.js';

export interface Surface {
  /** Every module that is named, by types too. A span includes the quotes. */
  readonly specifiers: readonly Specifier[];
  /** Of the outermost functions, other than those in decorators and in calls of `annotation()`. */
  readonly bodies: readonly Span[];
  /** Calls of `annotation()` with an arrow function, and that function's text up to its closing parenthesis. */
  readonly annotations: readonly { readonly span: Span; readonly signature: string }[];
}

export interface Specifier {
  readonly text: string;
  readonly span: Span;
  /** In an `import` or `export` statement that has no attributes. */
  readonly isPlainLink: boolean;
}

export function surfaceOf(file: string, text: string): Surface {
  const { program, offset } = parse(file, text);
  const body = program.body as readonly Node[];
  const imports = importsOf(linksIn(body, offset));
  const calls = body
    .flatMap((node) => valuesOf(declarationIn(node)))
    .filter((value) => isAnnotation(value, imports));

  const specifiers: Specifier[] = [];
  const bodies: Span[] = [];
  for (const statement of body) {
    walk(statement, (node) => {
      const literal = specifierIn(node);
      if (literal) {
        const isPlainLink = isLink(node) && !node.with && !node.typeOnly;
        specifiers.push({
          text: literal.value ?? loadedBy(node),
          span: spanOf(literal, offset),
          isPlainLink,
        });
      }
      return true;
    });
    walk(statement, (node) => {
      const inner =
        node.type === 'ArrowFunctionExpression' ? node.body : node.type === 'FunctionBody' && node;
      if (inner) bodies.push(spanOf(inner, offset));
      return !inner && node.type !== 'Decorator' && !calls.includes(node);
    });
  }
  const annotations = calls.flatMap((call) => {
    const signature = signatureOf(call, text, offset);
    return signature === undefined ? [] : [{ span: spanOf(call, offset), signature }];
  });
  return { specifiers, bodies, annotations };
}

function specifierIn(node: Node): Node | undefined {
  if (isLink(node)) return node.source ?? undefined;
  if (node.type === 'TsImportType') return node.argument;
  // `declare module './x'` adds to a file of the library.
  if (node.type === 'TsModuleDeclaration' && node.id.value.startsWith('.')) return node.id;
  return node.callee?.type === 'Import' && loadedBy(node) !== undefined
    ? node.arguments[0].expression
    : undefined;
}

function signatureOf(call: Node, text: string, offset: Offset): string | undefined {
  const parts = call.arguments[0] && unwrap(call.arguments[0].expression);
  if (parts?.type !== 'ArrowFunctionExpression' || call.typeArguments) return undefined;
  const head = text.slice(offset(parts.span.start), offset((parts.returnType ?? parts.body).span.start));
  return /^([(<][^]*\))\s*(?:=>|:)?\s*$/.exec(head)?.[1];
}
