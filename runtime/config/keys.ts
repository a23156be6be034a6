/**
 * How keys are taken apart and compared. The compiler uses this too, so build and start agree. Ordinary
 * keys meet no regular expression, since compiling one takes as long as reading dozens of keys.
 */

/** `a.b[c.d]` gives `a`, `b` and `[c.d]`. */
export function segmentsOf(key: string): string[] {
  if (!key.includes('[')) return key.split('.').filter(Boolean);
  return key.match(/\[[^[\]]*\]|\[?[^.[]+|\[/g) ?? [];
}

/** A segment as the key of a map: without its brackets, and otherwise as it was written. */
export function bare(segment: string): string {
  return segment[0] === '[' && segment.endsWith(']') ? segment.slice(1, -1) : segment;
}

/** Equal for the spellings of one segment. Brackets keep their contents exact. */
export function relax(segment: string): string {
  if (segment[0] === '[') return bare(segment);
  return segment.toLowerCase().replaceAll('-', '').replaceAll('_', '').replaceAll(' ', '');
}

/** Only a key that is asked for in lower-case kebab form finds its other spellings. */
export function isCanonical(key: string): boolean {
  if (key === key.toLowerCase() && !key.includes('_')) return true;
  return !/[A-Z_]/.test(key.replace(/\[[^[\]]*\]/g, ''));
}

export function childKey(parent: string, segment: string): string {
  return parent && segment[0] !== '[' ? `${parent}.${segment}` : parent + segment;
}

/** The environment variables that set a key, in order of precedence: `A_THEB`, then `A_THE_B`. */
export function variablesFor(key: string): string[] {
  const dotted = key.includes('[') ? key.replaceAll('.[', '.').replaceAll('[', '.').replaceAll(']', '') : key;
  const name = dotted.replaceAll('.', '_').toUpperCase();
  return name.includes('-') ? [name.replaceAll('-', ''), name.replaceAll('-', '_')] : [name];
}

export function splitList(text: string): string[] {
  return text.trim() ? text.split(',').map((item) => item.trim()) : [];
}

/** `baseURL`, `base_url` and `BaseUrl` all give `base-url`. */
export function kebabCase(name: string): string {
  return name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})|(?<=[^_])[_ ]+/g, '-').toLowerCase();
}
