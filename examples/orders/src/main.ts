import { Application, run } from 'prewire';

@Application()
export class OrdersApplication {}

// `run` settles once the runners have, and the only one here is the demo.
const context = await run(OrdersApplication);
await context.close();
