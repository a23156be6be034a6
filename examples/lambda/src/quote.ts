import { toHandler } from 'prewire';
import { App } from './app';
import { QuoteHandler } from './handlers/quote-handler';

export const handler = toHandler(App, QuoteHandler);
