// The side of Lambda that a runtime talks to: it hands out events, and takes their results.
import { EventEmitter, once } from 'node:events';
import http from 'node:http';
import { json } from 'node:stream/consumers';

const NEXT = '/2018-06-01/runtime/invocation/next';
const RESULT = /^\/2018-06-01\/runtime\/(?:invocation\/(?<id>[^/]+)|init)\/(?<kind>response|error)$/;
const TIME_LIMIT_MS = 30_000;

/** Listens on loopback, and takes one call at a time, as an execution environment does. */
export async function startRuntimeApi() {
  const events = new EventEmitter();
  const next = (name) => once(events, name, { signal: AbortSignal.timeout(TIME_LIMIT_MS) });
  let waiting;

  const server = http.createServer(async (request, response) => {
    if (request.url === NEXT) {
      waiting = response;
      events.emit('waiting');
      return;
    }
    const result = RESULT.exec(request.url)?.groups;
    if (result) events.emit('result', { ...result, body: await json(request) });
    response.writeHead(result ? 202 : 404).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    address: `127.0.0.1:${server.address().port}`,
    /** Gives the `id`, the `kind` (response or error) and the `body` that the runtime reports. */
    async invoke(id, event) {
      if (!waiting) await next('waiting');
      waiting.writeHead(200, {
        'Content-Type': 'application/json',
        'Lambda-Runtime-Aws-Request-Id': id,
        'Lambda-Runtime-Deadline-Ms': Date.now() + TIME_LIMIT_MS,
        'Lambda-Runtime-Invoked-Function-Arn': 'arn:aws:lambda:eu-west-1:000000000000:function:test',
      });
      waiting.end(JSON.stringify(event));
      waiting = undefined;
      const [result] = await next('result');
      return result;
    },
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
