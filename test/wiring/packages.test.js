import fs from 'node:fs';
import { expect, test } from 'vitest';
import { appOf } from './support.js';

test('beans of real packages wire by their types and supertypes, in a bundle that runs alone', () => {
  const link = ['pg', 'ioredis', 'pino', 'hono', '@aws-sdk/client-dynamodb', '@types/node', '@types/pg'];
  const app = appOf(
    {
      'src/clients.ts': `import { createServer, type Server } from 'node:http';
        import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
        import { Hono } from 'hono';
        import Redis from 'ioredis';
        import pg from 'pg';
        import { pino, type Logger } from 'pino';
        @Configuration() class Clients {
          @Bean() pool() { return new pg.Pool() }
          @Bean({ destroyMethod: 'disconnect' }) redis(): Redis { return new Redis({ lazyConnect: true }) }
          @Bean() logger(): Logger { return pino({ base: null, timestamp: false }, { write: (line) => console.log(line.trim()) }) }
          @Bean() routes(): Hono { return new Hono().get('/', (c) => c.text('hello')) }
          @Bean({ destroyMethod: 'destroy' }) dynamo() {
            return new DynamoDBClient({ region: 'eu-west-1', credentials: { accessKeyId: 'none', secretAccessKey: 'none' } });
          }
          @Bean() server(): Server { return createServer() }
        }`,
      'src/main.ts': `import { EventEmitter } from 'node:events';
        import * as http from 'http';
        import type { Server as Socket } from 'node:net';
        import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
        import type { Hono } from 'hono';
        import { Redis } from 'ioredis';
        import { Pool } from 'pg';
        import type pino from 'pino';
        @Service() class Shop {
          constructor(a: Pool, b: Redis, c: pino.Logger, readonly d: Hono, e: DynamoDBClient, f: http.Server, g: Socket) {
            console.log(a instanceof Pool, b.status, e instanceof DynamoDBClient, f instanceof http.Server, f === g);
            c.info('wired');
          }
        }
        @Application() class App {}
        const context = await run(App);
        console.log([...lookup<Map<string, EventEmitter>>(context).keys()].join(' '));
        console.log(await (await context.get(Shop).d.request('/')).text());
        const pool = context.get(Pool);
        await context.close();
        console.log(pool.ended);`,
    },
    { link },
  ).build();
  fs.rmSync(app.path('node_modules'), { recursive: true });
  expect(app.output()).toEqual([
    'true wait true true true',
    '{"level":30,"msg":"wired"}',
    'pool redis server',
    'hello',
    'true',
  ]);
});
