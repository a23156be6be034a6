/** What has happened, in order. Every host must end with the same lines. */
export const journal: string[] = [];

export function note(line: string): void {
  journal.push(line);
}

/** A real timer, which a Worker may set only while it serves a request. */
export function pause(milliseconds = 1): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
