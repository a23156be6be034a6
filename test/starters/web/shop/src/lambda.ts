import { toHandler } from 'prewire';
import { LambdaHandler } from 'prewire/web';
import { App } from './app.js';

export const handler = toHandler(App, LambdaHandler);
