import { toHandler } from 'prewire';
import { App } from './app';
import { GreetingHandler } from './greeting-handler';

export const handler = toHandler(App, GreetingHandler);
