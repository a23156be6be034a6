/** Reads the controllers' mapped methods, and checks them. */
import { Controller } from 'prewire';
import type { Annotated, BeanInfo, BeanRegistry, BuildContext, ClassInfo, MethodInfo } from 'prewire/build';
import { Mapped, RequestMapping, ResponseStatus, type RequestMappingOptions } from '../api/annotations.js';
import type { HttpMethod } from '../api/routes.js';
import { bind, isInput, type Binding } from './bindings.js';
import { InvalidPath, joinPaths, parsePath, type Path } from './paths.js';
import type { Shapes } from './shapes.js';

/** One HTTP method on one path. */
export interface Operation {
  readonly httpMethod: HttpMethod;
  readonly path: Path;
  readonly bean: BeanInfo;
  readonly controller: ClassInfo;
  readonly method: MethodInfo;
  readonly bindings: readonly Binding[];
  readonly status: number | undefined;
  readonly produces: string | undefined;
}

interface Mapping {
  readonly paths: readonly string[];
  readonly methods: readonly HttpMethod[] | undefined;
  readonly produces: string | undefined;
}

const USUAL_METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'] as const;

export function readOperations(registry: BeanRegistry, shapes: Shapes, context: BuildContext): Operation[] {
  const operations = registry.beans({ methodAnnotations: [Mapped] }).flatMap((bean) => {
    const type = bean.class!;
    if (type.argumentsOf(Controller)) {
      return type.methods(Mapped).flatMap((method) => operationsOf(bean, type, method, shapes, context));
    }
    const message = `${type.name} has mapped methods, but is no controller`;
    context.error(type, { code: 'invalid-mapping', message, help: 'mark it @RestController()' });
    return [];
  });
  return withoutDuplicates(operations, context);
}

function operationsOf(
  bean: BeanInfo,
  controller: ClassInfo,
  method: MethodInfo,
  shapes: Shapes,
  context: BuildContext,
): Operation[] {
  checkCallable(method, context);
  const base = mappingOf(controller.argumentsOf(RequestMapping)?.[0]);
  const status = statusOf(method, context);
  const bindings = method.parameters.flatMap((parameter) => bind(parameter, shapes, context) ?? []);
  const operations = mappingsOf(method).flatMap((own) => {
    const produces = own.produces ?? base.produces;
    const methods = own.methods ?? base.methods ?? USUAL_METHODS;
    checkMapping(method, methods, produces, context);
    const texts = base.paths.flatMap((start) => own.paths.map((end) => [start, end] as const));
    const paths = texts.flatMap(([start, end]) => pathOf(method, start, end, context) ?? []);
    return paths.flatMap((path) =>
      methods.map((httpMethod) => ({
        httpMethod,
        path,
        bean,
        controller,
        method,
        bindings,
        status,
        produces,
      })),
    );
  });
  if (operations.length > 0) checkInputs(operations, context);
  return operations;
}

function mappingsOf(method: MethodInfo): Mapping[] {
  return method
    .allArgumentsOf(Mapped)
    .map(([given, httpMethod]) => ({ ...mappingOf(given), ...(httpMethod && { methods: [httpMethod] }) }));
}

function mappingOf(given: string | readonly string[] | RequestMappingOptions = {}): Mapping {
  const isPath = typeof given === 'string' || Array.isArray(given);
  const { path = '', method, produces } = (isPath ? { path: given } : given) as RequestMappingOptions;
  const paths = [path].flat();
  return { paths: paths.length > 0 ? paths : [''], methods: method && [method].flat(), produces };
}

function pathOf(method: MethodInfo, start: string, end: string, context: BuildContext): Path | undefined {
  const resolve = (text: string): string => (text.includes('${') ? context.environment.resolve(text) : text);
  return checkedPath(method, joinPaths(resolve(start), resolve(end)), context);
}

export function checkedPath(at: Annotated, text: string, context: BuildContext): Path | undefined {
  try {
    return parsePath(text);
  } catch (error) {
    if (!(error instanceof InvalidPath)) throw error;
    context.error(at, {
      code: 'invalid-mapping',
      message: `the path '${text}' is invalid: ${error.message}`,
    });
    return undefined;
  }
}

export function statusOf(method: MethodInfo, context: BuildContext): number | undefined {
  const [status] = method.argumentsOf(ResponseStatus) ?? [];
  if (status === undefined || (Number.isInteger(status) && status >= 200 && status <= 599)) return status;
  context.error(method, { code: 'invalid-mapping', message: `${status} is not a status from 200 to 599` });
  return undefined;
}

export function checkCallable(method: MethodInfo, context: BuildContext): void {
  if (!/^[#[]/.test(method.name)) return;
  const message = `${method.name} cannot be called from outside its class`;
  context.error(method, { code: 'invalid-mapping', message, help: 'give it a plain name' });
}

function checkMapping(
  at: MethodInfo,
  methods: readonly string[],
  produces: string | undefined,
  context: BuildContext,
): void {
  const known: readonly string[] = [...USUAL_METHODS, 'OPTIONS'];
  const wrong = methods.length === 0 ? 'an empty list' : methods.find((method) => !known.includes(method));
  if (wrong)
    context.error(at, { code: 'invalid-mapping', message: `${wrong} is not one of ${known.join(', ')}` });
  if (produces !== undefined && !/^[\w.+-]+\/[\w.+-]+(?:;[ -~]*)?$/.test(produces)) {
    context.error(at, { code: 'invalid-mapping', message: `'${produces}' is not a media type` });
  }
}

/** All of the operations are those of one method. */
function checkInputs(operations: readonly Operation[], context: BuildContext): void {
  const inputs = operations[0]!.bindings.filter(isInput);
  for (const { name, parameter, isOptional } of inputs.filter(({ source }) => source === 'path')) {
    const lacking = operations.filter(({ path }) => !path.variables.some((own) => own.name === name));
    if (lacking.length === 0 || (isOptional && lacking.length < operations.length)) continue;
    const { text, variables } = lacking[0]!.path;
    const other = variables.find((own) => own.name && !inputs.some((input) => input.name === own.name));
    context.error(parameter, {
      code: 'missing-path-variable',
      message: `the path ${text} has no {${name}}`,
      help: other ? `it has {${other.name}}: name the parameter after that` : 'add it, or use RequestParam',
    });
  }
  const [first, ...later] = inputs.filter(({ source }) => source === 'body' || source === 'form');
  const second = later.find(({ source }) => source === 'body' || first!.source === 'body');
  if (second) {
    const help = 'take one RequestBody, or any number of RequestParts';
    context.error(second.parameter, { code: 'invalid-mapping', message: 'the body is taken twice', help });
  } else if (first && !first.isOptional && operations.every(({ httpMethod }) => httpMethod === 'GET')) {
    const help = 'use RequestParam, or another method';
    context.error(first.parameter, { code: 'invalid-mapping', message: 'a GET request has no body', help });
  }
}

function withoutDuplicates(operations: readonly Operation[], context: BuildContext): Operation[] {
  const seen = new Map<string, Operation>();
  const reported = new Set<MethodInfo>();
  for (const operation of operations) {
    const { httpMethod, path, method } = operation;
    const first = seen.get(`${httpMethod} ${path.identity}`);
    if (!first) seen.set(`${httpMethod} ${path.identity}`, operation);
    else if (!reported.has(method)) {
      reported.add(method);
      context.error(method, {
        code: 'duplicate-route',
        message: `${httpMethod} ${path.text} is mapped twice`,
        related: [{ at: first.method, message: `${handlerOf(first)} has ${httpMethod} ${first.path.text}` }],
        help: 'change the path or the method of one, or put a condition on a controller',
      });
    }
  }
  return [...seen.values()];
}

export function handlerOf({ bean, method }: Operation): string {
  return `${bean.name}.${method.name}`;
}
