import { DynamoDBClient, PutItemCommand } from '@aws-sdk/client-dynamodb';
import { Injectable, Module } from '@nestjs/common';
import type { Order, Orders } from './orders';

@Injectable()
export class DynamoOrders implements Orders {
  private table = process.env.ORDERS_TABLE;

  constructor(private dynamo: DynamoDBClient) {}

  async save({ id, product, quantity, total }: Order): Promise<void> {
    const Item = {
      id: { S: id },
      product: { S: product },
      quantity: { N: `${quantity}` },
      total: { N: `${total}` },
    };
    await this.dynamo.send(new PutItemCommand({ TableName: this.table, Item }));
  }
}

function connect(): DynamoDBClient {
  const { AWS_REGION, DYNAMODB_ENDPOINT, AWS_ACCESS_KEY_ID, AWS_SECRET_ACCESS_KEY } = process.env;
  return new DynamoDBClient({
    region: AWS_REGION,
    endpoint: DYNAMODB_ENDPOINT,
    credentials: { accessKeyId: AWS_ACCESS_KEY_ID!, secretAccessKey: AWS_SECRET_ACCESS_KEY! },
  });
}

@Module({
  providers: [{ provide: DynamoDBClient, useFactory: connect }, DynamoOrders],
  exports: [DynamoOrders],
})
export class OrdersModule {}
