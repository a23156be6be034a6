import {
  AutoConfiguration,
  Bean,
  ConditionalOnBean,
  ConditionalOnMissingBean,
  Import,
  type Value,
} from 'prewire';
import type { Logger } from '../logging/logger.js';
import { EnableScheduling } from './annotations.js';
import { FindScheduledMethods } from './find-methods.js';
import { TimerScheduler } from './scheduler.js';
import type { TaskScheduler } from './task.js';
import type { CronParser } from './triggers.js';

/** It applies without `@EnableScheduling` too, to report the methods that would never run. */
@AutoConfiguration()
@Import(FindScheduledMethods)
export class SchedulingAutoConfiguration {
  @Bean()
  @ConditionalOnBean({ annotation: EnableScheduling })
  @ConditionalOnMissingBean<TaskScheduler>()
  static timerScheduler(
    enabled: Value<'${scheduling.enabled:true}', boolean>,
    cron?: CronParser,
    logger?: Logger,
  ): TimerScheduler {
    return new TimerScheduler(enabled, cron, logger);
  }
}
