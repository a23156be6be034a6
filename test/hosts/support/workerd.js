import fs from 'node:fs';
import { Miniflare, Response } from 'miniflare';
import { onTestFinished } from 'vitest';

/** Serves a bundle and its chunks from workerd, on loopback, until the test ends. */
export function startWorker(app, entry, options) {
  const chunks = fs.readdirSync(app.path('dist')).filter((name) => name.endsWith('.mjs') && name !== entry);
  const worker = new Miniflare({
    host: '127.0.0.1',
    // Otherwise Miniflare downloads sample values for `request.cf`.
    cf: false,
    telemetry: { enabled: false },
    outboundService: () => new Response('these tests have no network', { status: 502 }),
    modulesRoot: app.path('dist'),
    modules: [entry, ...chunks].map((name) => ({ type: 'ESModule', path: app.path(`dist/${name}`) })),
    compatibilityDate: '2026-04-01',
    ...options,
  });
  onTestFinished(() => worker.dispose());
  return worker;
}
