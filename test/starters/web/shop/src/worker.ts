import { toHandler } from 'prewire';
import { FetchHandler } from 'prewire/web';
import { App } from './app.js';

export default { fetch: toHandler(App, FetchHandler, { start: 'first-call' }) };
