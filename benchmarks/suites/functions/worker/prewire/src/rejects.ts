import { SendMessageCommand, SQSClient } from '@aws-sdk/client-sqs';
import { Service, type Value } from 'prewire';

@Service()
export class Rejects {
  private sqs = new SQSClient({});

  constructor(private queue: Value<'${rejects.queue}'>) {}

  async send(body: string): Promise<string | undefined> {
    const command = new SendMessageCommand({ QueueUrl: this.queue, MessageBody: body });
    return (await this.sqs.send(command)).MessageId;
  }
}
