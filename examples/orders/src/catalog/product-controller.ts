import { GetMapping, RequestMapping, RestController, type PathVariable, type Valid } from 'prewire/web';
import { Refusal } from '../errors';
import type { Product, Products } from './products';
import { Sku } from './sku';

@RestController()
@RequestMapping('/products')
export class ProductController {
  constructor(private readonly products: Products) {}

  @GetMapping()
  list(): Promise<Product[]> {
    return this.products.all();
  }

  @GetMapping('/{sku}')
  async get(sku: PathVariable<Valid<typeof Sku>>): Promise<Product> {
    const product = await this.products.find(sku);
    if (!product) throw new Refusal('unknown', `There is no product '${sku}'`);
    return product;
  }
}
