/** The OpenAPI 3.1 document that `@EnableOpenApi` asks for. */
import type { Annotated, BeanRegistry, BuildContext } from 'prewire/build';
import { EnableOpenApi, Hidden } from '../api/annotations.js';
import { checkedPath, handlerOf, type Operation } from '../compile/operations.js';
import { joinPaths, type Path } from '../compile/paths.js';
import type { Shapes } from '../compile/shapes.js';
import { describeOperation } from './operation.js';
import { Schemas } from './schemas.js';

export interface ServedDocument {
  readonly path: Path;
  readonly text: string;
}

/** Writes the file, and gives the document if it is to be served too. */
export function writeOpenApi(
  operations: readonly Operation[],
  shapes: Shapes,
  registry: BeanRegistry,
  context: BuildContext,
): ServedDocument | undefined {
  const [owner, second] = registry.beans({ annotation: EnableOpenApi }).map((bean) => bean.declaration);
  if (!owner) return undefined;
  if (second) {
    const related = [{ at: owner, message: `${owner.name} has one too` }];
    context.error(second, {
      code: 'invalid-openapi',
      message: 'there can be only one @EnableOpenApi',
      related,
    });
  }
  const [options = {}] = owner.argumentsOf(EnableOpenApi)!;
  const { title = owner.name, version = '1.0.0', description, servers, file = 'openapi.json' } = options;
  const shown = operations.filter(
    ({ controller, method, path }) =>
      path.template && !method.argumentsOf(Hidden) && !controller.argumentsOf(Hidden),
  );
  const schemas = new Schemas(context);
  const document = {
    openapi: '3.1.0',
    info: { title, version, description },
    servers: servers?.map((url) => ({ url })),
    tags: [...new Map(shown.map(({ controller }) => [tagOf(controller), controller.doc]))].map(
      ([name, doc]) => ({
        name,
        description: doc,
      }),
    ),
    paths: pathsOf(shown, schemas, shapes, context),
    components: { schemas: Object.fromEntries([...schemas.components].sort(([a], [b]) => (a < b ? -1 : 1))) },
  };
  if (/^(?:[\w-][\w.-]*\/)*[\w.-]+\.json$/.test(file))
    context.emitFile(file, `${JSON.stringify(document, null, 2)}\n`);
  else
    context.error(owner, {
      code: 'invalid-openapi',
      message: `'${file}' is not a .json file inside the output folder`,
    });
  const path = options.path === undefined ? undefined : freePath(owner, options.path, operations, context);
  return path && { path, text: JSON.stringify(document) };
}

function pathsOf(
  operations: readonly Operation[],
  schemas: Schemas,
  shapes: Shapes,
  context: BuildContext,
): object {
  const paths = new Map<string, { first: Path; item: Record<string, object> }>();
  const ids = new Set<string>();
  const sorted = operations.toSorted(
    (a, b) => Number(a.path.text > b.path.text) - Number(a.path.text < b.path.text),
  );
  for (const operation of sorted) {
    const { httpMethod, path, controller, method } = operation;
    const warn = (message: string, help: string): void =>
      context.warn(method, { code: 'undocumented', message, help });
    // To OpenAPI, paths that differ only in their variables are one path.
    const key = path.template!.replace(/\{[^}]*\}/g, '{}');
    const { first, item } = paths.get(key) ?? paths.set(key, { first: path, item: {} }).get(key)!;
    if (httpMethod.toLowerCase() in item) {
      warn(`OpenAPI cannot tell ${httpMethod} ${path.text} from another route`, 'mark one of them @Hidden()');
      continue;
    }
    item[httpMethod.toLowerCase()] = {
      operationId: unique(handlerOf(operation).replace(/[^\w]+/g, '_'), ids),
      tags: [tagOf(controller)],
      ...describeOperation(renamed(operation, first), schemas, shapes),
    };
    if (schemas.undescribed.size === 0) continue;
    warn(
      `the OpenAPI document allows any value for ${[...schemas.undescribed].join(', ')}`,
      'use an interface or a class, or Valid<typeof schema> with a schema that offers JSON Schema',
    );
    schemas.undescribed.clear();
  }
  return Object.fromEntries([...paths.values()].map(({ first, item }) => [first.template, item]));
}

/** The operation with its path variables named as in `model`. */
function renamed(operation: Operation, model: Path): Operation {
  const { path } = operation;
  const names = new Map(path.variables.map(({ name }, index) => [name, model.variables[index]!.name]));
  return {
    ...operation,
    path: { ...path, variables: path.variables.map((own) => ({ ...own, name: names.get(own.name)! })) },
    bindings: operation.bindings.flatMap((own) => {
      if (own.source !== 'path') return own;
      return names.has(own.name) ? { ...own, name: names.get(own.name)! } : [];
    }),
  };
}

function tagOf({ name }: Annotated): string {
  return name.replace(/(?<=.)Controller$/, '');
}

function unique(stem: string, taken: Set<string>): string {
  let name = stem;
  for (let count = 2; taken.has(name); count++) name = `${stem}_${count}`;
  taken.add(name);
  return name;
}

function freePath(
  owner: Annotated,
  text: string,
  operations: readonly Operation[],
  context: BuildContext,
): Path | undefined {
  const path = checkedPath(owner, joinPaths('', text), context);
  const other = operations.find((own) => own.httpMethod === 'GET' && own.path.identity === path?.identity);
  if (!other) return path;
  const related = [{ at: other.method, message: `${handlerOf(other)} has it too` }];
  context.error(owner, {
    code: 'duplicate-route',
    message: `GET ${other.path.text} is mapped twice`,
    related,
  });
  return undefined;
}
