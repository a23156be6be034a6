import { toHandler } from 'prewire';
import { App } from './app';
import { PlaceOrderHandler } from './handlers/place-order-handler';

export const handler = toHandler(App, PlaceOrderHandler);
