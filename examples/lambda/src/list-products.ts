import { toHandler } from 'prewire';
import { App } from './app';
import { ListProductsHandler } from './handlers/list-products-handler';

export const handler = toHandler(App, ListProductsHandler);
