import { Logger } from '@aws-lambda-powertools/logger';
import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { SendMessageCommand, SQSClient } from '@aws-sdk/client-sqs';
import { DynamoDBDocumentClient, PutCommand } from '@aws-sdk/lib-dynamodb';
import { Inject, Injectable, Module } from '@nestjs/common';
import { readOrder, totalOf, type Order, type QueueEvent } from './order';
import { toHandler } from './to-handler';

@Injectable()
class Orders {
  private documents = DynamoDBDocumentClient.from(new DynamoDBClient({}));

  async save(order: Order): Promise<number> {
    const Item = { ...order, total: totalOf(order) };
    await this.documents.send(new PutCommand({ TableName: process.env.ORDERS_TABLE, Item }));
    return Item.total;
  }
}

@Injectable()
class Rejects {
  private sqs = new SQSClient({});

  async send(MessageBody: string): Promise<string | undefined> {
    const command = new SendMessageCommand({ QueueUrl: process.env.REJECTS_QUEUE, MessageBody });
    return (await this.sqs.send(command)).MessageId;
  }
}

@Injectable()
class Worker {
  private logger = new Logger({ serviceName: 'orders' });

  constructor(
    @Inject(Orders) private orders: Orders,
    @Inject(Rejects) private rejects: Rejects,
  ) {}

  async handle({ Records }: QueueEvent) {
    const outcomes = [];
    for (const { messageId, body } of Records) {
      const order = readOrder(body);
      const outcome = order
        ? { stored: order.id, total: await this.orders.save(order) }
        : { rejected: await this.rejects.send(body) };
      this.logger[order ? 'info' : 'warn'](order ? 'stored' : 'rejected', { messageId });
      outcomes.push(outcome);
    }
    return outcomes;
  }
}

@Module({ providers: [Worker, Orders, Rejects] })
class WorkerModule {}

export const handler = toHandler(WorkerModule, Worker);
