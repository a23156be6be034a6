import { run } from 'prewire';
import { OrdersApplication } from './app';

await run(OrdersApplication);
