import { DynamoDBClient, PutItemCommand } from '@aws-sdk/client-dynamodb';
import { Bean, Configuration, ConfigurationProperties, Repository, type Value } from 'prewire';
import type { Order, Orders } from './orders';

@ConfigurationProperties('dynamodb')
export class DynamoSettings {
  region!: string;
  /** For a database on your own machine. */
  endpoint?: string;
  accessKeyId!: string;
  secretAccessKey!: string;
  sessionToken?: string;
}

@Configuration()
export class DynamoConfiguration {
  @Bean({ destroyMethod: 'destroy' })
  dynamo({ region, endpoint, ...credentials }: DynamoSettings): DynamoDBClient {
    return new DynamoDBClient({ region, endpoint, credentials });
  }
}

@Repository()
export class DynamoOrders implements Orders {
  constructor(
    private dynamo: DynamoDBClient,
    private table: Value<'${orders.table}'>,
  ) {}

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
