import { run } from 'prewire';
import { WebServer } from 'prewire/web';
import { App } from './app.js';

console.log((await run(App)).get(WebServer).port);
