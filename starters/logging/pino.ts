import pino from 'pino';
import { invalidConfig } from '../shared/properties.js';
import { levelFinder } from './levels.js';
import type { Logger, LoggerFactory } from './logger.js';
import type { LoggingProperties } from './properties.js';
import { asText } from './text-format.js';

export function createPinoFactory({ level, format, redact }: LoggingProperties): LoggerFactory {
  const stdout = globalThis.process?.stdout;
  const isText = stdout && (format === 'auto' ? stdout.isTTY : format === 'text');
  if (!redact.every((field) => /^[\w$@-]+$/.test(field))) {
    throw invalidConfig(
      'logging.redact: takes the names of fields, such as password or x-api-key, and no paths',
    );
  }
  const paths = redact.flatMap((field) => [`["${field}"]`, `*["${field}"]`]);
  const root = pino(
    {
      redact: { paths, censor: '******' },
      // A person at the terminal knows which process and host this is.
      ...(isText && { base: null }),
      // Where there is no Node, as in a Worker, pino writes to the console.
      browser: { asObject: true, serialize: true },
    },
    isText ? textDestination() : undefined,
  );
  const levelOf = levelFinder(level);
  return {
    getLogger(name): Logger {
      const threshold = levelOf(name);
      return root.child({ name }, { level: threshold === 'off' ? 'silent' : threshold });
    },
  };
}

/** Through pino's own stream, which loses nothing at an exit and survives a closed pipe. */
function textDestination(): pino.DestinationStream | undefined {
  // pino's build for browsers has none.
  const output = pino.destination?.(1);
  return output && { write: (line) => void output.write(asText(line)) };
}
