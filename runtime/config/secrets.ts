/** What messages may show of a value. */
export const MASK = '******';

export function isSecret(key: string): boolean {
  return /pas+w|passphrase|(?:\b|_)pass\b|pwd|secret|token|key|credential|authorization/i.test(key);
}

/** Hides `user:password@` in URLs, and settings such as `password=...` in connection strings. */
export function maskCredentials(text: string): string {
  return text
    .replace(/\/\/.{0,2000}@/g, `//${MASK}@`)
    .replace(/((?:password|pwd|secret|token|key|sig)=)[^&;\s]+/gi, `$1${MASK}`);
}

export function showValue(value: string | undefined, secret: boolean): string {
  if (value === undefined) return 'not set';
  if (secret) return MASK;
  const text = maskCredentials(value);
  return `'${JSON.stringify(text.length > 200 ? `${text.slice(0, 200)}...` : text).slice(1, -1)}'`;
}
