import { Component } from 'prewire';
import { json, type HttpResult } from '../http';
import { Catalog } from '../shop/catalog';

@Component()
export class ListProductsHandler {
  constructor(private catalog: Catalog) {}

  handle(): HttpResult {
    return json(200, this.catalog.list());
  }
}
