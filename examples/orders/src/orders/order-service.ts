import { Service, type EventPublisher } from 'prewire';
import type { Inventory } from '../catalog/inventory';
import type { Clock } from '../clock';
import type { PaymentGateway } from '../payments/gateways';
import type { Store } from '../store';
import { OrderPlaced, type OrderRequest, type PlacedOrder } from './order';
import type { PriceCalculator } from './pricing';

@Service()
export class OrderService {
  #lastNumber = 1000;

  constructor(
    private readonly inventory: Inventory,
    private readonly prices: PriceCalculator,
    private readonly gateway: PaymentGateway,
    private readonly orders: Store<PlacedOrder>,
    private readonly clock: Clock,
    private readonly events: EventPublisher,
  ) {}

  async place(request: OrderRequest): Promise<PlacedOrder> {
    const { price } = this.inventory.reserve(request.product, request.quantity);
    const total = this.prices.total(price, request.quantity);
    const payment = await this.gateway.charge(request.customer, total).catch((error: unknown) => {
      this.inventory.release(request.product, request.quantity);
      throw error;
    });
    const order = { ...request, id: String(++this.#lastNumber), total, payment, placedAt: this.clock.now() };
    this.orders.save(order);
    await this.events.publish(new OrderPlaced(order));
    return order;
  }
}
