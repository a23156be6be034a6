import { Injectable, Module } from '@nestjs/common';
import { json, type HttpResult } from './http';
import { Catalog, CatalogModule } from './shop/catalog';
import { toHandler } from './to-handler';

@Injectable()
class ListProductsHandler {
  constructor(private catalog: Catalog) {}

  handle(): HttpResult {
    return json(200, this.catalog.list());
  }
}

@Module({ imports: [CatalogModule], providers: [ListProductsHandler] })
class ListProductsModule {}

export const handler = toHandler(ListProductsModule, ListProductsHandler);
