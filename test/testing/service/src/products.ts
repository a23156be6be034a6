import { GetMapping, PostMapping, ResponseEntity, RestController } from 'prewire/web';
import type { PathVariable, RequestBody, Valid } from 'prewire/web';
import * as v from 'valibot';
import { Catalog } from './catalog';

const Review = v.object({ stars: v.number() });

@RestController()
export class Products {
  constructor(private catalog: Catalog) {}

  @GetMapping('/products/{id}')
  async show(id: PathVariable<number>) {
    return await this.catalog.find(id);
  }

  @PostMapping('/reviews')
  review(review: RequestBody<Valid<typeof Review>>) {
    return new ResponseEntity(review, { status: 201 });
  }
}
