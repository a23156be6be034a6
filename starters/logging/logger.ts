/** Writes one line. Fields, or an error, come before the message; `%s`, `%d` and `%o` in it take the values that follow. */
export interface LogMethod {
  (message: string, ...values: unknown[]): void;
  (fieldsOrError: unknown, message?: string, ...values: unknown[]): void;
}

/** A level that lines are written at. */
export type LogLevel = 'trace' | 'debug' | 'info' | 'warn' | 'error' | 'fatal';

/** A log. Each bean that asks for one gets its own, named after the bean's class. */
export interface Logger {
  readonly trace: LogMethod;
  readonly debug: LogMethod;
  readonly info: LogMethod;
  readonly warn: LogMethod;
  readonly error: LogMethod;
  readonly fatal: LogMethod;
  /** A logger that adds `fields` to each of its lines. */
  child(fields: Readonly<Record<string, unknown>>): Logger;
  /** Whether a line at `level` would be written, for when it is costly to put together. */
  isLevelEnabled(level: LogLevel): boolean;
}

/** Makes the loggers that beans are given. A bean of this type replaces pino. */
export interface LoggerFactory {
  getLogger(name: string): Logger;
}
