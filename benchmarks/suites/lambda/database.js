// A DynamoDB on loopback. It has a thread of its own, because measuring blocks the main one.
import { once } from 'node:events';
import { devNull } from 'node:os';
import { isMainThread, parentPort, Worker } from 'node:worker_threads';

const TABLE = 'orders';
const REGION = 'eu-west-1';
const CREDENTIALS = { accessKeyId: 'dummy', secretAccessKey: 'dummy' };

/** `env` points the Lambda example at the database. */
export async function startDatabase() {
  const thread = new Worker(new URL(import.meta.url));
  const [endpoint] = await once(thread, 'message');
  const env = {
    DYNAMODB_ENDPOINT: endpoint,
    ORDERS_TABLE: TABLE,
    AWS_REGION: REGION,
    AWS_ACCESS_KEY_ID: CREDENTIALS.accessKeyId,
    AWS_SECRET_ACCESS_KEY: CREDENTIALS.secretAccessKey,
    AWS_EC2_METADATA_DISABLED: 'true',
    // A developer's own settings must not change what is measured.
    AWS_CONFIG_FILE: devNull,
    AWS_SHARED_CREDENTIALS_FILE: devNull,
  };
  return { env, close: () => thread.terminate() };
}

if (!isMainThread) {
  const { default: dynalite } = await import('dynalite');
  const { DynamoDB, waitUntilTableExists } = await import('@aws-sdk/client-dynamodb');
  const server = dynalite({ createTableMs: 0 }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const endpoint = `http://127.0.0.1:${server.address().port}`;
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
  parentPort.postMessage(endpoint);
}
