import { Logger } from '@aws-lambda-powertools/logger';
import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { DynamoDBDocumentClient, PutCommand } from '@aws-sdk/lib-dynamodb';
import { readOrder, totalOf, type QueueEvent } from './order';
import { reject } from './rare';

const logger = new Logger({ serviceName: 'orders' });
const documents = DynamoDBDocumentClient.from(new DynamoDBClient({}));

export async function handler({ Records }: QueueEvent) {
  const outcomes = [];
  for (const { messageId, body } of Records) {
    const order = readOrder(body);
    if (order) {
      const Item = { ...order, total: totalOf(order) };
      await documents.send(new PutCommand({ TableName: process.env.ORDERS_TABLE, Item }));
      logger.info('stored', { messageId });
      outcomes.push({ stored: order.id, total: Item.total });
    } else {
      logger.warn('rejected', { messageId });
      outcomes.push({ rejected: await reject(body) });
    }
  }
  return outcomes;
}
