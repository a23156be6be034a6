import type { When } from './description.js';

export function suffix(when: When): string {
  return when ? `, when ${when}` : '';
}

/** Keeps a user's name or value on its line, and from driving the terminal. */
export function printable(line: string): string {
  return line.replace(/\p{Cc}/gu, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
