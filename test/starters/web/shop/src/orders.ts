import {
  DeleteMapping,
  ExceptionHandler,
  GetMapping,
  PatchMapping,
  PostMapping,
  PutMapping,
  RequestMapping,
  ResponseEntity,
  ResponseStatus,
  ResponseStatusError,
  RestController,
  type Integer,
  type PathVariable,
  type RequestBody,
  type RequestParam,
} from 'prewire/web';

type OrderId = number;

export enum State {
  Open = 'open',
  Paid = 'paid',
}

interface Line {
  /** The product's code. */
  sku: string;
  quantity: Integer;
  parts?: Line[];
}

type Payment = { kind: 'card'; number: string } | { kind: 'cash' | 'voucher' };

interface NewOrder {
  lines: readonly Line[];
  payment?: Payment;
  due?: Date;
  note?: string | null;
  labels?: Record<string, string | number>;
}

interface Order extends NewOrder {
  id: OrderId;
}

interface Page<T> {
  items: T[];
}

class Search {
  state?: State;
  size = 20;
  ids: Integer[] = [];
  describe(): string {
    return `${this.size} ${this.state} [${this.ids.join('+')}]`;
  }
}

export class OutOfStock extends Error {}
export class Discontinued extends OutOfStock {}

/** Takes and finds orders. */
@RestController()
@RequestMapping('/orders')
export class OrderController {
  /**
   * Finds an order.
   *
   * Old ones are kept for a year.
   * @param id The number on the receipt
   * @returns The order
   */
  @GetMapping('/{id}')
  find(id: PathVariable<OrderId>): Order {
    if (id === 0) throw new ResponseStatusError(404, 'There is no order 0', { properties: { id } });
    return { id, lines: [] };
  }

  @GetMapping('/latest')
  async latest(): Promise<Page<Order>> {
    return { items: [{ id: 9, lines: [] }] };
  }

  @GetMapping()
  search(search: RequestParam<Search>): string {
    return search.describe();
  }

  @PostMapping()
  @ResponseStatus(201)
  place(order: RequestBody<NewOrder>): ResponseEntity<Order> {
    if (order.lines[0]?.sku === 'gone') throw new Discontinued('no longer made');
    if (order.due && !(order.due instanceof Date)) throw new Error('not converted');
    return new ResponseEntity({ id: 1, ...order }, { headers: { location: '/orders/1' } });
  }

  @PutMapping('/{id}')
  @PatchMapping('/{id}')
  change(number: PathVariable<Integer, 'id'>, order?: RequestBody<Partial<NewOrder>>) {
    return { number, order };
  }

  @DeleteMapping('/{order}')
  async cancel(order: PathVariable<Integer>): Promise<void> {
    if (order === 0) throw new RangeError('too late');
  }

  @ExceptionHandler()
  @ResponseStatus(409)
  outOfStock(error: OutOfStock) {
    return { own: error.message };
  }
}
