// Stands in for DynamoDB, SQS and S3 on loopback. It has a thread of its own, because measuring blocks the main one.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { devNull } from 'node:os';
import { buffer } from 'node:stream/consumers';
import { isMainThread, parentPort, Worker } from 'node:worker_threads';

/** `env` points the AWS SDK at the mock, and away from a developer's own settings and credentials. */
export async function startAws() {
  const thread = new Worker(new URL(import.meta.url));
  const [endpoint] = await once(thread, 'message');
  const env = {
    AWS_ENDPOINT_URL: endpoint,
    AWS_REGION: 'eu-west-1',
    AWS_ACCESS_KEY_ID: 'dummy',
    AWS_SECRET_ACCESS_KEY: 'dummy',
    AWS_EC2_METADATA_DISABLED: 'true',
    AWS_CONFIG_FILE: devNull,
    AWS_SHARED_CREDENTIALS_FILE: devNull,
    ORDERS_TABLE: 'orders',
    REJECTS_QUEUE: `${endpoint}/000000000000/rejects`,
    FILES_BUCKET: 'files',
  };
  return { env, close: () => thread.terminate() };
}

const objects = new Map();

/** Undefined for a request that none of the functions should make. */
function answer({ method, url, headers }, body) {
  const target = headers['x-amz-target'];
  if (target === 'DynamoDB_20120810.PutItem') return JSON.parse(body).Item.total.N && '{}';
  if (target === 'AmazonSQS.SendMessage') {
    const digest = createHash('md5').update(JSON.parse(body).MessageBody).digest('hex');
    return JSON.stringify({ MessageId: 'sent-1', MD5OfMessageBody: digest });
  }
  const [key] = url.split('?');
  if (method !== 'PUT') return objects.get(key);
  objects.set(key, body);
  return '';
}

if (!isMainThread) {
  const server = createServer(async (request, response) => {
    const text = answer(request, await buffer(request));
    response.writeHead(text === undefined ? 400 : 200).end(text);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  parentPort.postMessage(`http://127.0.0.1:${server.address().port}`);
}
