// esbuild drops what is not used of zod only when it is imported in this way.
import * as z from 'zod';

const Line = z.object({
  sku: z.string().regex(/^[A-Z]{3}-\d+$/),
  quantity: z.int().min(1).max(100),
  price: z.number().positive(),
});

const Order = z.object({
  id: z.uuid(),
  email: z.email(),
  placedAt: z.iso.datetime(),
  currency: z.enum(['EUR', 'USD']),
  lines: z.array(Line).min(1),
});

export type Order = z.infer<typeof Order>;

export interface QueueEvent {
  Records: { messageId: string; body: string }[];
}

export function readOrder(body: string): Order | undefined {
  return Order.safeParse(JSON.parse(body)).data;
}

export function totalOf({ lines }: Order): number {
  return lines.reduce((sum, { quantity, price }) => sum + quantity * price, 0);
}
