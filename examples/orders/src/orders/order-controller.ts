import {
  GetMapping,
  PostMapping,
  RequestMapping,
  ResponseEntity,
  ResponseStatus,
  RestController,
  type Integer,
  type PathVariable,
  type RequestBody,
  type Valid,
} from 'prewire/web';
import { z } from 'zod';
import { Sku } from '../catalog/sku';
import type { Order } from './order';
import type { OrderService } from './order-service';

const NewOrder = z.object({
  customer: z.email(),
  lines: z
    .array(z.object({ sku: Sku, quantity: z.int().min(1).max(1000) }))
    .min(1)
    .max(50)
    .refine(
      (lines) => new Set(lines.map(({ sku }) => sku)).size === lines.length,
      'must name each product once',
    ),
});

@RestController()
@RequestMapping('/orders')
export class OrderController {
  constructor(private readonly service: OrderService) {}

  /** Reserves the stock until the order is paid or expires. */
  @PostMapping()
  @ResponseStatus(201)
  async place(request: RequestBody<Valid<typeof NewOrder>>): Promise<ResponseEntity<Order>> {
    const order = await this.service.place(request.customer, request.lines);
    return new ResponseEntity(order, { headers: { location: `/orders/${order.id}` } });
  }

  @GetMapping('/{id}')
  get(id: PathVariable<Integer>): Promise<Order> {
    return this.service.get(id);
  }

  @PostMapping('/{id}/payment')
  pay(id: PathVariable<Integer>): Promise<Order> {
    return this.service.pay(id);
  }
}
