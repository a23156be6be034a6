import type { Pool } from 'pg';
import {
  DeleteMapping,
  GetMapping,
  PostMapping,
  PutMapping,
  RequestMapping,
  ResponseStatus,
  ResponseStatusError,
  RestController,
} from 'prewire/web';
import type { Integer, PathVariable, RequestAttribute, RequestBody, RequestParam } from 'prewire/web';
import type { Files } from './files';
import type { RarePath } from './rare';
import { Table } from './table';

@RestController()
export class Site {
  constructor(private files: Files) {}

  @GetMapping('/health')
  health() {
    return { up: true };
  }

  @GetMapping('/me')
  me(user: RequestAttribute<string>) {
    return { user };
  }

  @GetMapping('/files/{key}')
  read(key: PathVariable) {
    return this.files.read(key);
  }

  @PutMapping('/files/{key}')
  write(key: PathVariable, text: RequestBody<string>) {
    return this.files.write(key, text);
  }
}

abstract class TableController {
  constructor(protected table: Table) {}

  @GetMapping()
  list(limit: RequestParam<Integer> = 10) {
    return this.table.list(limit);
  }

  @GetMapping('/{id}')
  async find(id: PathVariable<Integer>) {
    return (await this.table.find(id)) ?? new ResponseStatusError(404);
  }

  @PostMapping()
  @ResponseStatus(201)
  add(body: RequestBody<{ name: string }>) {
    return this.table.add(body.name);
  }

  @PutMapping('/{id}')
  async rename(id: PathVariable<Integer>, body: RequestBody<{ name: string }>) {
    return (await this.table.rename(id, body.name)) ?? new ResponseStatusError(404);
  }

  @DeleteMapping('/{id}')
  remove(id: PathVariable<Integer>) {
    return this.table.remove(id);
  }
}

@RestController()
@RequestMapping('/products')
export class Products extends TableController {
  constructor(pool: Pool) {
    super(new Table(pool, 'products'));
  }
}

@RestController()
@RequestMapping('/customers')
export class Customers extends TableController {
  constructor(pool: Pool) {
    super(new Table(pool, 'customers'));
  }
}

@RestController()
@RequestMapping('/orders')
export class Orders extends TableController {
  constructor(
    pool: Pool,
    private files: Files,
    private rare: RarePath,
  ) {
    super(new Table(pool, 'orders'));
  }

  @PostMapping('/{id}/invoice')
  @ResponseStatus(201)
  async invoice(id: PathVariable<Integer>) {
    const order = await this.table.find(id);
    if (!order) throw new ResponseStatusError(404);
    return this.files.write(`invoice-${id}.pdf`, await this.rare.renderInvoice(order));
  }
}
