import type { IncomingMessage, ServerResponse } from 'node:http';
import { json } from 'node:stream/consumers';
import { Controller } from 'prewire';
import type { OrderRequest } from '../orders/order';
import type { OrderService } from '../orders/order-service';
import { Refusal } from '../refusal';

@Controller()
export class OrderController {
  constructor(private readonly orders: OrderService) {}

  async handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const reply = (status: number, body: object): void => {
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
    };
    try {
      if (request.method !== 'POST' || request.url !== '/orders') throw new Refusal(404, 'no such route');
      const { id, total } = await this.orders.place(await readOrder(request));
      reply(201, { id, total });
    } catch (error) {
      if (error instanceof Refusal) return reply(error.status, { error: error.message });
      console.error(error);
      reply(500, { error: 'internal error' });
    }
  }
}

async function readOrder(request: IncomingMessage): Promise<OrderRequest> {
  const body = await json(request).catch(() => undefined);
  const { customer, product, quantity = 0 } = (body ?? {}) as Partial<OrderRequest>;
  if (
    typeof customer !== 'string' ||
    typeof product !== 'string' ||
    !Number.isInteger(quantity) ||
    quantity < 1
  ) {
    throw new Refusal(400, 'an order needs a customer, a product and a quantity');
  }
  return { customer, product, quantity };
}
