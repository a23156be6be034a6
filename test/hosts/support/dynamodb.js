import { once } from 'node:events';
import { promisify } from 'node:util';
import { DynamoDB, waitUntilTableExists } from '@aws-sdk/client-dynamodb';
import dynalite from 'dynalite';

const TABLE = 'orders';
const REGION = 'eu-west-1';
const CREDENTIALS = { accessKeyId: 'dummy', secretAccessKey: 'dummy' };

/** A database on loopback with the Lambda example's table. `env` points the example at it. */
export async function startDatabase() {
  const server = dynalite({ createTableMs: 0 }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const endpoint = `http://127.0.0.1:${server.address().port}`;
  // The mode is fixed because `auto`, from a developer's own AWS settings, would ask the metadata service.
  const client = new DynamoDB({
    endpoint,
    region: REGION,
    credentials: CREDENTIALS,
    defaultsMode: 'standard',
  });
  await client.createTable({
    TableName: TABLE,
    AttributeDefinitions: [{ AttributeName: 'id', AttributeType: 'S' }],
    KeySchema: [{ AttributeName: 'id', KeyType: 'HASH' }],
    BillingMode: 'PAY_PER_REQUEST',
  });
  await waitUntilTableExists({ client, minDelay: 0.05, maxDelay: 1, maxWaitTime: 20 }, { TableName: TABLE });
  return {
    env: {
      DYNAMODB_ENDPOINT: endpoint,
      ORDERS_TABLE: TABLE,
      AWS_REGION: REGION,
      AWS_ACCESS_KEY_ID: CREDENTIALS.accessKeyId,
      AWS_SECRET_ACCESS_KEY: CREDENTIALS.secretAccessKey,
      AWS_EC2_METADATA_DISABLED: 'true',
    },
    items: async () => (await client.scan({ TableName: TABLE })).Items,
    async close() {
      client.destroy();
      await promisify(server.close).call(server);
    },
  };
}
