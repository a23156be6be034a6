import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { createApp } from '../../support/app.js';

export const PEERS = ['hono', '@hono/node-server'];
export const ON_LOOPBACK = { SERVER_ADDRESS: '127.0.0.1', SERVER_PORT: '0' };

const IMPORTS = `import { Application, Component, PreDestroy, Service, run, toHandler, type Lifecycle } from 'prewire';
import {
  ControllerAdvice, CrossOrigin, EnableOpenApi, EnableStaticFiles, ExceptionHandler, FetchHandler, GetMapping, PostMapping,
  RequestMapping, ResponseStatus, ResponseStatusError, RestController, WebServer, testFetch, type PathVariable, type RequestBody,
  type RequestHeader, type RequestParam, type RequestPart, type Valid, type WebExchange, type WebFilter,
} from 'prewire/web';`;

/** The application in shop/, not yet built. Without CORS, most of its routes take the dispatcher's shortcut. */
export function copyShop({ hasCors = true } = {}) {
  const app = createApp({}, { link: [...PEERS, 'zod', 'valibot'] });
  fs.cpSync(fileURLToPath(new URL('shop', import.meta.url)), app.root, { recursive: true });
  if (!hasCors) app.write({ 'src/app.ts': app.read('src/app.ts').replace(/^@CrossOrigin.*/m, '') });
  return app;
}

/** An application of one file, which has the usual imports and prints its port. */
export function webApp(source, { on = '', files, link = PEERS, end } = {}) {
  const start = end ?? 'console.log((await run(App)).get(WebServer).port);';
  return createApp(
    { 'src/main.ts': `${IMPORTS}\n${source}\n@Application() ${on} class App {}\n${start}`, ...files },
    { link },
  );
}

/** Runs a built application whose first line is its port, until the test ends. */
export async function serve(app, env) {
  const child = spawn(process.execPath, ['dist/main.mjs'], {
    cwd: app.root,
    env: { ...ON_LOOPBACK, ...env },
  });
  onTestFinished(() => child.kill('SIGKILL'));
  const server = { child, stdout: '', stderr: '', exit: once(child, 'close').then(([status]) => status) };
  child.stdout.on('data', (text) => (server.stdout += text));
  child.stderr.on('data', (text) => (server.stderr += text));
  await Promise.race([once(child.stdout, 'data'), server.exit]);
  const port = Number.parseInt(server.stdout);
  if (!port) throw new Error(`the server did not start:\n${server.stderr}`);
  return Object.assign(server, { port, send: sender(`http://127.0.0.1:${port}`) });
}

export function sender(origin) {
  return (path, init) => fetch(origin + path, { redirect: 'manual', ...init });
}

/** Writes what `fetch` would tidy up, and gives all that comes back until the server closes the connection. */
export async function sendRaw(port, ...lines) {
  const socket = net.connect(port, '127.0.0.1');
  socket.write(`${lines.join('\r\n')}\r\nhost: localhost\r\nconnection: close\r\n\r\n`);
  return Buffer.concat(await socket.toArray()).toString();
}
