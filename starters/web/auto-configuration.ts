import {
  AutoConfiguration,
  Bean,
  ConditionalOnMissingBean,
  EnableConfigurationProperties,
  Import,
  RequiresModule,
} from 'prewire';
import type { Logger } from '../logging/logger.js';
import type { WebFilter } from './api/exchange.js';
import { RouteCompiler } from './compile/route-compiler.js';
import type { Dispatcher } from './hosts/dispatcher.js';
import { FetchHandler } from './hosts/fetch.js';
import { LambdaHandler } from './hosts/lambda.js';
import { WebProperties } from './properties.js';
import { RouteDispatcher } from './serve/route-dispatcher.js';
import type { RouteTable } from './serve/route-table.js';

@AutoConfiguration()
@EnableConfigurationProperties(WebProperties)
@Import(RouteCompiler)
export class WebAutoConfiguration {
  @Bean()
  @RequiresModule('hono@^4.13 || ^5')
  webDispatcher(
    table: RouteTable,
    properties: WebProperties,
    filters: readonly WebFilter[] = [],
    logger?: Logger,
  ): Dispatcher {
    return new RouteDispatcher(table, properties, filters, logger);
  }

  @Bean()
  @ConditionalOnMissingBean()
  webFetchHandler(dispatcher: Dispatcher): FetchHandler {
    return new FetchHandler(dispatcher);
  }

  @Bean({ onDemand: true })
  @ConditionalOnMissingBean()
  webLambdaHandler(dispatcher: Dispatcher): LambdaHandler {
    return new LambdaHandler(dispatcher);
  }
}
