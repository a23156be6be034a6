import { Order } from 'prewire';
import type { BeanFactoryPostProcessor, BeanRegistry, BuildContext } from 'prewire/build';
import { Routes } from '../api/routes.js';
import { RouteTable } from '../serve/route-table.js';
import { Calls, takesUploads } from './calls.js';
import { readErrorHandlers } from './error-handlers.js';
import { CorsPolicies, readStaticFiles } from './features.js';
import { handlerOf, readOperations } from './operations.js';
import { Script } from './script.js';
import { Shapes } from './shapes.js';

/** Turns the controllers into the route table. Other starters register theirs from a lower order. */
@Order(1000)
export class RouteCompiler implements BeanFactoryPostProcessor {
  postProcess(registry: BeanRegistry, context: BuildContext): void {
    const shapes = new Shapes();
    const script = new Script(registry);
    const calls = new Calls(script);
    const operations = readOperations(registry, shapes, context);
    const handlers = readErrorHandlers({ script, calls, shapes, context });
    const cors = new CorsPolicies(script, context);
    const fallbacks = readStaticFiles(script, context);

    const endpoints = operations.map((operation, index) => ({
      route: script.raw(`$routes[${index}]`),
      pattern: operation.path.pattern,
      guard: operation.path.guard,
      status: operation.status,
      produces: operation.produces,
      takesUploads: takesUploads(operation.bindings) || undefined,
      handlers: handlers.own.get(operation.bean.name),
      cors: cors.of(operation),
      call: calls.of(operation),
    }));
    const create = script.finish({ endpoints, advice: handlers.advice, cors: cors.general, fallbacks });
    const routes = operations.map((operation) => ({
      method: operation.httpMethod,
      path: operation.path.text,
      handler: handlerOf(operation),
    }));
    const hasRequestBeans = registry.beans().some(({ scope }) => scope === 'request');
    registry.register(Routes, { name: 'webRoutes', args: [routes] });
    registry.register(RouteTable, { name: 'webRouteTable', args: [create, hasRequestBeans] });
  }
}
