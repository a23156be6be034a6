/** Hono's adapter, which is loaded by the first request that needs a `Request` or has a `Response`. */
import type { IncomingMessage, ServerResponse } from 'node:http';
import { getRequestListener, RequestError } from '@hono/node-server';
import type { Dispatcher } from './dispatcher.js';

/** Dispatches the request or, given its response, only sends that. */
export type Adapter = (incoming: IncomingMessage, outgoing: ServerResponse, response?: Response) => void;

/** `refuse` is passed in, since an import that the main bundle shares would become one more file to load at start. */
export function adapterOf(
  dispatcher: Dispatcher,
  refuse: (status: number, detail?: string) => Response,
): Adapter {
  const ready = new WeakMap<object, Response>();
  const listener = getRequestListener(
    (request, { incoming, outgoing }) =>
      ready.get(incoming) ??
      dispatcher.dispatch(request, [incoming, outgoing], isBodiless(incoming as IncomingMessage)),
    {
      // For HTTP/1.0, in which health checks come with no Host.
      hostname: 'localhost',
      errorHandler: (error) =>
        error instanceof RequestError ? refuse(400, 'The URL or the host is malformed') : refuse(500),
    },
  );
  return (incoming, outgoing, response) => {
    if (response) ready.set(incoming, response);
    void listener(incoming, outgoing);
  };
}

function isBodiless({ headers }: IncomingMessage): boolean {
  return headers['content-length'] === undefined && headers['transfer-encoding'] === undefined;
}
