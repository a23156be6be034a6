/** Lines for people to read. pino's own transports load files from a worker thread, which a bundle lacks. */

const LEVELS = ['TRACE', 'DEBUG', 'INFO', 'WARN', 'ERROR', 'FATAL'];

interface Line {
  readonly level: number;
  readonly time: number;
  readonly name?: unknown;
  readonly msg?: unknown;
  readonly err?: { readonly stack?: unknown };
}

/** Turns one of pino's lines of JSON into text. */
export function asText(json: string): string {
  const { level, time, name, msg = '', ...fields } = JSON.parse(json) as Line;
  const stack = fields.err?.stack;
  const pairs = Object.entries(fields)
    .filter(([key]) => key !== 'err' || typeof stack !== 'string')
    .map(([key, value]) => ` ${key}=${JSON.stringify(value)}`);
  // A line's own fields may have taken the place of these two.
  const when = new Date(time).toJSON() ?? time;
  const label = LEVELS[level / 10 - 1] ?? String(level);
  const first = `${when} ${label.padEnd(5)} ${String(name)}: ${String(msg)}${pairs.join('')}`;
  const below = typeof stack === 'string' ? stack.split('\n').map((line) => `    ${line}`) : [];
  return `${[first, ...below].map(escapeControls).join('\n')}\n`;
}

/** So that a user's text can neither forge a line nor command the terminal. */
function escapeControls(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) =>
    control === '\n' ? '\\n' : `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}
