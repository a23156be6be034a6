// Runs a command with the functions' settings pointed at a mock of DynamoDB, which takes every write and keeps none.
// A warm run really calls the handler, and must not place its sample order in a real table.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';

const database = createServer((request, response) => {
  request.resume();
  response.writeHead(200, { 'content-type': 'application/x-amz-json-1.0' }).end('{}');
});
await once(database.listen(0, '127.0.0.1'), 'listening');

const env = {
  ...process.env,
  DYNAMODB_ENDPOINT: `http://127.0.0.1:${database.address().port}`,
  ORDERS_TABLE: 'orders',
  AWS_REGION: 'eu-west-1',
  AWS_ACCESS_KEY_ID: 'mock',
  AWS_SECRET_ACCESS_KEY: 'mock',
  AWS_SESSION_TOKEN: '',
};
// On Windows only a shell finds the commands that npm installs.
const shell = process.platform === 'win32';
const [command, ...args] = process.argv.slice(2);
const [status] = await once(spawn(command, args, { env, shell, stdio: 'inherit' }), 'exit');
process.exit(status ?? 1);
