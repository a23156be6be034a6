/** What compiles and starts, but would not do what it seems to. */
import { Controller } from 'prewire';
import type { BeanRegistry, BuildContext } from 'prewire/build';
import { CrossOrigin, ExceptionHandler, Hidden, Mapped, ResponseStatus } from '../api/annotations.js';
import { WebExchange } from '../api/exchange.js';

export function reportOversights(registry: BeanRegistry, context: BuildContext): void {
  checkControllerNames(registry, context);
  checkUnmappedMethods(registry, context);
  checkFilters(registry, context);
}

/** In NestJS the argument is the path. */
function checkControllerNames(registry: BeanRegistry, context: BuildContext): void {
  for (const { name, declaration } of registry.beans({ annotation: Controller })) {
    if (!name.startsWith('/')) continue;
    context.error(declaration, {
      code: 'invalid-mapping',
      message: `'${name}' would be the name of this bean, and not its path`,
      help: `write @RestController() @RequestMapping('${name}')`,
    });
  }
}

function checkUnmappedMethods(registry: BeanRegistry, context: BuildContext): void {
  const modifiers = [ResponseStatus, CrossOrigin, Hidden];
  for (const bean of registry.beans({ methodAnnotations: modifiers })) {
    for (const method of bean.class!.methods(...modifiers)) {
      if (method.argumentsOf(Mapped) || method.argumentsOf(ExceptionHandler)) continue;
      context.error(method, {
        code: 'invalid-mapping',
        message: `${method.name} has an annotation for a route, but no mapping`,
        help: 'add a mapping such as @GetMapping(), or @ExceptionHandler(); an override must repeat it',
      });
    }
  }
}

/** TypeScript takes a class for a filter by its shape, and it may be all that guards the routes. */
function checkFilters(registry: BeanRegistry, context: BuildContext): void {
  for (const { type, class: own } of registry.beans({ method: 'filter' })) {
    const method = own!.methods().find(({ name }) => name === 'filter');
    const isShaped = method?.visibility === 'public' && method.parameters[0]?.type?.is(WebExchange);
    if (!isShaped || type.is('prewire/web#WebFilter')) continue;
    context.warn(method, {
      code: 'idle-filter',
      message: `no request passes through ${own!.name}, since it is not declared as a WebFilter`,
      help: `write \`class ${own!.name} implements WebFilter\``,
    });
  }
}
