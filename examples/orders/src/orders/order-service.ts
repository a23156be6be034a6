import { Service, type EventPublisher } from 'prewire';
import { Transactional } from 'prewire/sql';
import type { Products } from '../catalog/products';
import type { Clock } from '../clock';
import { Refusal } from '../errors';
import type { PaymentGateway } from '../payments/gateways';
import { OrderPaid, type Order, type OrderLine } from './order';
import type { Orders } from './orders';
import type { PriceCalculator } from './pricing';

@Service()
export class OrderService {
  constructor(
    private readonly orders: Orders,
    private readonly products: Products,
    private readonly prices: PriceCalculator,
    private readonly gateway: PaymentGateway,
    private readonly clock: Clock,
    private readonly events: EventPublisher,
  ) {}

  /** Reserves every line or none. */
  @Transactional()
  async place(customer: string, wanted: readonly OrderLine[]): Promise<Order> {
    // All orders lock their products in one sequence, so that two cannot wait for each other.
    const lines = [...wanted].sort((a, b) => (a.sku < b.sku ? -1 : 1));
    let total = 0;
    for (const line of lines) total += this.prices.total(await this.reserve(line), line.quantity);
    const order = await this.orders.add({ customer, total, placedAt: this.clock.now() });
    for (const line of lines) await this.orders.addLine(order.id, line);
    return { ...order, lines };
  }

  @Transactional({ readOnly: true })
  async get(id: number): Promise<Order> {
    const order = await this.orders.find(id);
    if (!order) throw new Refusal('unknown', `There is no order ${id}`);
    return { ...order, lines: await this.orders.linesOf(id) };
  }

  /** A declined payment rolls back, and leaves the order reserved. */
  @Transactional()
  async pay(id: number): Promise<Order> {
    const order: Order = { ...(await this.get(id)), status: 'paid' };
    if (!(await this.orders.settle(id, 'paid')))
      throw new Refusal('conflict', `Order ${id} is paid or has expired`);
    const payment = await this.gateway.charge(order.customer, order.total);
    await this.events.publish(new OrderPaid(order, payment));
    return order;
  }

  /** False if a payment or another instance came first. */
  @Transactional()
  async expire(id: number): Promise<boolean> {
    if (!(await this.orders.settle(id, 'expired'))) return false;
    for (const { sku, quantity } of await this.orders.linesOf(id)) await this.products.putBack(sku, quantity);
    return true;
  }

  /** Gives the unit price. */
  private async reserve({ sku, quantity }: OrderLine): Promise<number> {
    const unitPrice = await this.products.take(sku, quantity);
    if (unitPrice !== undefined) return unitPrice;
    if (await this.products.find(sku))
      throw new Refusal('conflict', `There is not enough of '${sku}' in stock`);
    throw new Refusal('unknown', `There is no product '${sku}'`);
  }
}
