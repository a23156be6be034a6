import { Order } from 'prewire';
import type { BeanFactoryPostProcessor, BeanRegistry, BuildContext } from 'prewire/build';
import { Routes, type Route } from '../api/routes.js';
import { writeOpenApi, type ServedDocument } from '../openapi/document.js';
import { RouteTable } from '../serve/route-table.js';
import { Calls, needsRequest, takesUploads } from './calls.js';
import { readErrorHandlers } from './error-handlers.js';
import { CorsPolicies, readStaticFiles } from './features.js';
import { readStandIns } from './filters.js';
import { array, js, lines, object, raw } from './js.js';
import { handlerOf, readOperations } from './operations.js';
import { reportOversights } from './oversights.js';
import { bySpecificity, type Path } from './paths.js';
import { Script } from './script.js';
import { Shapes } from './shapes.js';

interface Entry {
  readonly path: Path;
  readonly route: Route;
  /** The rest of an `Endpoint`, as values for the wiring. */
  readonly endpoint: object;
}

/** Turns the controllers into the route table. Other starters register theirs from a lower order. */
@Order(1000)
export class RouteCompiler implements BeanFactoryPostProcessor {
  postProcess(registry: BeanRegistry, context: BuildContext): void {
    reportOversights(registry, context);
    const shapes = new Shapes();
    const script = new Script(registry);
    const calls = new Calls(script);
    const operations = readOperations(registry, shapes, context);
    const handlers = readErrorHandlers({ script, calls, shapes, context });
    const cors = new CorsPolicies(script, context);
    const document = writeOpenApi(operations, shapes, registry, context);

    const entries = operations.map((operation): Entry => {
      const { httpMethod, path, bean, bindings, status, produces } = operation;
      const own = handlers.own.get(bean.name);
      const handlersNeedRequest = [own, ...handlers.advice].some((list) => list?.needsRequest);
      const endpoint = {
        status,
        produces,
        takesUploads: takesUploads(bindings) || undefined,
        needsRequest: needsRequest(bindings) || handlersNeedRequest || undefined,
        handlers: own?.code,
        cors: cors.of(operation),
        call: calls.of(operation),
      };
      return {
        path,
        route: { method: httpMethod, path: path.text, handler: handlerOf(operation) },
        endpoint,
      };
    });
    if (document) entries.push(documentEntry(document, cors));
    entries.sort((a, b) => bySpecificity(a.path, b.path));

    const endpoints = entries.map(({ path: { pattern, guard }, endpoint }, index) =>
      object({ route: raw(`$routes[${index}]`), pattern, guard, ...endpoint }),
    );
    const create = script.finish(
      object({
        endpoints: js`[${lines(endpoints, ',')}]`,
        advice: array(handlers.advice.map(({ code }) => code)),
        cors: cors.general,
        fallbacks: array(readStaticFiles(script, context)),
        standIns: readStandIns(registry),
      }),
    );
    const hasRequestBeans = registry.beans().some(({ scope }) => scope === 'request');
    registry.register(Routes, { name: 'webRoutes', args: [entries.map(({ route }) => route)] });
    registry.register(RouteTable, { name: 'webRouteTable', args: [create, hasRequestBeans] });
  }
}

function documentEntry({ path, text }: ServedDocument, cors: CorsPolicies): Entry {
  return {
    path,
    route: { method: 'GET', path: path.text, handler: 'openApi' },
    endpoint: { produces: 'application/json', cors: cors.general, call: js`() => ${text}` },
  };
}
