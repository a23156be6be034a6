/** Logging on pino. A bean that takes a `Logger` gets one with its own name. */
export type { Logger, LoggerFactory, LogLevel, LogMethod } from './logger.js';
