import { SendMessageCommand, SQSClient } from '@aws-sdk/client-sqs';

const sqs = new SQSClient({});

export async function reject(body: string): Promise<string | undefined> {
  const command = new SendMessageCommand({ QueueUrl: process.env.REJECTS_QUEUE, MessageBody: body });
  return (await sqs.send(command)).MessageId;
}
