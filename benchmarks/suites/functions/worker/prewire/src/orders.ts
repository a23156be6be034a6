import { PutCommand, type DynamoDBDocumentClient } from '@aws-sdk/lib-dynamodb';
import { Repository, type Value } from 'prewire';
import { totalOf, type Order } from './order';

@Repository()
export class Orders {
  constructor(
    private documents: DynamoDBDocumentClient,
    private table: Value<'${orders.table}'>,
  ) {}

  async save(order: Order): Promise<number> {
    const Item = { ...order, total: totalOf(order) };
    await this.documents.send(new PutCommand({ TableName: this.table, Item }));
    return Item.total;
  }
}
