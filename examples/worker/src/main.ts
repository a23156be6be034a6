import { Application, toHandler } from 'prewire';
import type { Bindings } from './call';
import { Router } from './router';

@Application()
class App {}

export default {
  // A Worker has its variables, and may do I/O, only once a request has come.
  fetch: toHandler(App, Router, { start: 'first-call', env: (_request, bindings) => bindings }),
} satisfies ExportedHandler<Bindings>;
