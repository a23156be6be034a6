import {
  AutoConfiguration,
  Bean,
  ConditionalOnMissingBean,
  EnableConfigurationProperties,
  Import,
  RequiresModule,
  type Environment,
} from 'prewire';
import type { Logger, LoggerFactory } from './logger.js';
import { NamedLoggers } from './named-loggers.js';
import { createPinoFactory } from './pino.js';
import { LoggingProperties } from './properties.js';
import { StartupLine } from './startup-line.js';

@AutoConfiguration()
@EnableConfigurationProperties(LoggingProperties)
@Import(NamedLoggers)
export class LoggingAutoConfiguration {
  @Bean()
  @ConditionalOnMissingBean()
  @ConditionalOnMissingBean<Logger>()
  @RequiresModule('pino')
  static pinoLoggerFactory(properties: LoggingProperties): LoggerFactory {
    return createPinoFactory(properties);
  }

  /** For where no bean is asking, as in `lookup<Logger>(context)`. */
  @Bean()
  @ConditionalOnMissingBean()
  static loggingDefaultLogger(factory: LoggerFactory): Logger {
    return factory.getLogger('application');
  }

  @Bean()
  @ConditionalOnMissingBean({ name: 'startupLine' })
  static startupLine(logger: Logger, environment: Environment): StartupLine {
    return new StartupLine(logger, environment);
  }
}
