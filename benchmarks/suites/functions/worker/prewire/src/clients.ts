import { Logger } from '@aws-lambda-powertools/logger';
import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { DynamoDBDocumentClient } from '@aws-sdk/lib-dynamodb';
import { Bean, Configuration } from 'prewire';

@Configuration()
export class Clients {
  @Bean()
  logger(): Logger {
    return new Logger({ serviceName: 'orders' });
  }

  @Bean()
  documents(): DynamoDBDocumentClient {
    return DynamoDBDocumentClient.from(new DynamoDBClient({}));
  }
}
