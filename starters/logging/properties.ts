import { ConfigurationProperties } from 'prewire';
import type { LogLevel } from './logger.js';

export type Threshold = LogLevel | 'off';

@ConfigurationProperties('logging')
export class LoggingProperties {
  /** The lowest level that is written, by the logger's name. `root` stands for all that are not listed. */
  level: Record<string, Threshold> = {};
  /** `auto` is `text` on a terminal and `json` elsewhere. */
  format: 'auto' | 'json' | 'text' = 'auto';
  /** Fields whose values are masked, at the top of a line's fields and one level down. */
  redact: string[] = ['password', 'secret', 'token', 'authorization', 'cookie'];
}
