/** What standard error shows only when a person is looking at it. */
const REDRAW_MS = 100;
const ERASE_LINE = '\r\x1b[K';

let drawnAt: number | undefined;

export function wantsColour(): boolean {
  return isTerminal() && !process.env.NO_COLOR;
}

/** Says what the command is busy with, on a line that the next one replaces. */
export function showProgress(text: string): void {
  if (!isTerminal()) return;
  // A line that wraps cannot be erased.
  const line = text.slice(0, (process.stderr.columns || 80) - 1);
  process.stderr.write(`${ERASE_LINE}${line}\r`);
  drawnAt = performance.now();
}

/** As `showProgress`, for a count that changes faster than anyone reads. */
export function tickProgress(text: () => string): void {
  if (drawnAt !== undefined && performance.now() - drawnAt >= REDRAW_MS) showProgress(text());
}

export function clearProgress(): void {
  if (drawnAt !== undefined) process.stderr.write(ERASE_LINE);
  drawnAt = undefined;
}

/** Shows `text` until the work is done, whichever way. */
export async function withProgress<T>(text: string, work: () => T | Promise<T>): Promise<T> {
  showProgress(text);
  try {
    return await work();
  } finally {
    clearProgress();
  }
}

function isTerminal(): boolean {
  return process.stderr.isTTY === true && process.env.TERM !== 'dumb';
}
