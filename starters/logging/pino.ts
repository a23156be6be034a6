import pino from 'pino';
import { levelFinder } from './levels.js';
import type { Logger, LoggerFactory } from './logger.js';
import type { LoggingProperties } from './properties.js';
import { asText } from './text-format.js';

export function createPinoFactory({ level, format, redact }: LoggingProperties): LoggerFactory {
  const stdout = globalThis.process?.stdout;
  const isText = format === 'auto' ? stdout?.isTTY : format === 'text';
  const paths = redact.flatMap((field) => [`["${field}"]`, `*["${field}"]`]);
  const root = pino(
    {
      redact: { paths, censor: '******' },
      // A person at the terminal knows which process and host this is.
      ...(isText && { base: null }),
      // Where there is no Node, as in a Worker, pino writes to the console.
      browser: { asObject: true, serialize: true },
    },
    isText ? { write: (line) => void stdout.write(asText(line)) } : undefined,
  );
  const levelOf = levelFinder(level);
  return {
    getLogger(name): Logger {
      const threshold = levelOf(name);
      return root.child({ name }, { level: threshold === 'off' ? 'silent' : threshold });
    },
  };
}
