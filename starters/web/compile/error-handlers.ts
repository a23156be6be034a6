/** Reads the `@ExceptionHandler` methods. */
import { Controller, LOWEST_PRECEDENCE, Order } from 'prewire';
import type { BeanInfo, BuildContext, MethodInfo, TypeInfo } from 'prewire/build';
import { ControllerAdvice, ExceptionHandler } from '../api/annotations.js';
import { bind, isInput, type Binding } from './bindings.js';
import { needsRequest, type Calls } from './calls.js';
import { array, js, lines, object, type Js } from './js.js';
import { checkCallable, statusOf } from './operations.js';
import type { Script } from './script.js';
import type { Shapes } from './shapes.js';

interface Tools {
  readonly script: Script;
  readonly calls: Calls;
  readonly shapes: Shapes;
  readonly context: BuildContext;
}

export interface Handlers {
  /** The name of the list. */
  readonly code: Js;
  readonly needsRequest: boolean;
}

export interface ErrorHandlers {
  /** By the name of the controller. */
  readonly own: ReadonlyMap<string, Handlers>;
  readonly advice: readonly Handlers[];
}

export function readErrorHandlers(tools: Tools): ErrorHandlers {
  const { script, context } = tools;
  const own = new Map<string, Handlers>();
  const advice: { order: number; handlers: Handlers }[] = [];
  for (const bean of script.registry.beans({ methodAnnotations: [ExceptionHandler] })) {
    const type = bean.class!;
    const handlers = handlersOf(bean, tools);
    const [order] = bean.declaration.argumentsOf(Order) ?? type.argumentsOf(Order) ?? [LOWEST_PRECEDENCE];
    if (type.argumentsOf(ControllerAdvice)) advice.push({ order, handlers });
    else if (type.argumentsOf(Controller)) own.set(bean.name, handlers);
    else {
      const message = `${type.name} has an @ExceptionHandler, but takes no requests`;
      context.error(type, {
        code: 'invalid-exception-handler',
        message,
        help: 'mark it @ControllerAdvice()',
      });
    }
  }
  return { own, advice: advice.sort((a, b) => a.order - b.order).map(({ handlers }) => handlers) };
}

function handlersOf(bean: BeanInfo, tools: Tools): Handlers {
  const { script, calls, context } = tools;
  const taken = new Map<unknown, MethodInfo>();
  const allBindings: Binding[] = [];
  const handlers = bean.class!.methods(ExceptionHandler).map((method) => {
    checkCallable(method, context);
    const errors = errorsOf(method, context).map((error) => {
      const other = taken.get(error);
      taken.set(error, method);
      if (other) {
        const related = [{ at: other, message: `${other.name} handles it too` }];
        const message = `${method.name} handles the same error as another method`;
        context.error(method, { code: 'invalid-exception-handler', message, related });
      }
      return typeof error === 'string' ? js`globalThis[${error}]` : error;
    });
    const others = othersOf(method, tools);
    const bindings = [undefined, ...others];
    allBindings.push(...others);
    return object({
      errors: array(errors),
      status: statusOf(method, context),
      call: calls.of({ bean, method, bindings }),
    });
  });
  const code = script.constant(script.newName('handlers'), js`[${lines(handlers, ',')}]`);
  return { code, needsRequest: needsRequest(allBindings) };
}

/** Classes, and the names of global ones. */
function errorsOf(method: MethodInfo, context: BuildContext): unknown[] {
  const [parameter] = method.parameters;
  const { type } = parameter ?? {};
  const errors = (type?.kind === 'union' ? type.members : [type]).map(classOf);
  if (!errors.includes(undefined)) return errors;
  context.error(parameter ?? method, {
    code: 'invalid-exception-handler',
    message: `the first parameter of ${method.name} must have the class of the errors that it handles`,
    help: 'declare it with a class, a union of classes, or Error for all',
  });
  return [];
}

function classOf(type: TypeInfo | undefined): unknown {
  if (type?.kind !== 'object') return undefined;
  const { name = '' } = type;
  return (
    type.value ??
    (/(?:Error|Exception)$/.test(name) && name in globalThis && type.is(name) ? name : undefined)
  );
}

function othersOf(method: MethodInfo, { shapes, context }: Tools): Binding[] {
  return method.parameters.slice(1).flatMap((parameter) => {
    const binding = bind(parameter, shapes, context);
    if (!binding || !isInput(binding)) return binding ?? [];
    context.error(parameter, {
      code: 'invalid-exception-handler',
      message: 'a handler cannot take input, which may be what failed',
      help: 'take a Request, a WebExchange or a RequestAttribute',
    });
    return [];
  });
}
