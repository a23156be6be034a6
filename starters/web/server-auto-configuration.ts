import {
  AutoConfiguration,
  ConditionalOnBean,
  ConditionalOnMissingBean,
  EnableConfigurationProperties,
  Bean,
  RequiresModule,
  type ApplicationContext,
  type Provider,
  type Value,
} from 'prewire';
import type { Logger } from '../logging/logger.js';
import { WebServer } from './api/server.js';
import type { Dispatcher } from './hosts/dispatcher.js';
import { NodeServer } from './hosts/node-server.js';
import { ServerProperties } from './properties.js';
import type { RouteTable } from './serve/route-table.js';

/** No handler needs the server, so it is in no slice. */
@AutoConfiguration({ after: ['prewire#WebAutoConfiguration'] })
@ConditionalOnBean<Dispatcher>()
@ConditionalOnMissingBean(WebServer)
@EnableConfigurationProperties(ServerProperties)
export class WebServerAutoConfiguration {
  /** With providers, so that a controller can inject the server. */
  @Bean()
  @RequiresModule('hono@^4.13 || ^5', '@hono/node-server@^2')
  webServer(
    properties: ServerProperties,
    dispatcher: Provider<Dispatcher>,
    table: Provider<RouteTable>,
    context: ApplicationContext,
    isTest: Value<'${prewire.test:false}', boolean>,
    logger?: Logger,
  ): NodeServer {
    // Tests run side by side, so a fixed port would be in use.
    const isOff = properties.port === -1 || (isTest && properties.port !== 0);
    const connect = (): Dispatcher =>
      table().hasRequestBeans ? scoped(dispatcher(), context) : dispatcher();
    return new NodeServer(properties, isOff ? undefined : connect, logger);
  }
}

/** A scope makes every answer a promise, which is slower, so it is opened only for need. */
function scoped(inner: Dispatcher, context: ApplicationContext): Dispatcher {
  return {
    dispatch: (...args) => context.inRequest(() => inner.dispatch(...args)),
    shortcut(request) {
      const answer = inner.shortcut(request);
      return answer && (() => context.inRequest(answer));
    },
  };
}
