import { failure } from '../failure.js';
import type { DataSourceProperties } from '../properties.js';

export interface Address {
  /** Holds the password, so it is never shown. */
  readonly connectionString: string;
  /** `host:port/database`, for messages. */
  readonly place: string;
}

export function addressOf({ url = '', username, password }: DataSourceProperties): Address {
  const text = url.trim();
  if (!text) throw failure('invalid-datasource', 'datasource.url is not set. Set DATASOURCE_URL.');
  const { host, pathname, searchParams } = parse(text);
  // pg lets a URL outrank its other options, and the URL's query outrank the rest of it.
  const credentials = new URLSearchParams({
    ...(username && { user: username }),
    ...(password && { password }),
  });
  const query = credentials.size > 0 ? `${text.includes('?') ? '&' : '?'}${credentials}` : '';
  return {
    connectionString: text.replaceAll(' ', '%20') + query,
    place: `${searchParams.get('host') ?? host}${pathname}`,
  };
}

function parse(text: string): URL {
  // The host may be left out for a Unix socket, which `URL` does not take after credentials.
  const withHost = text.replace('@/', '@localhost/');
  const url = /^postgres(?:ql)?:\/\//i.test(text) && URL.canParse(withHost) ? new URL(withHost) : undefined;
  // A bare `/`, `?` or `#` in a password ends the authority early, and the rest would be shown as the path.
  const cutShort = url && (text.includes('#') || (url.pathname || url.search).includes('@'));
  if (url && !cutShort) return url;
  throw failure(
    'invalid-datasource',
    'datasource.url is not of the form postgres://user:password@host:5432/database. ' +
      'Percent-encode special characters in the password, or give it in DATASOURCE_PASSWORD.',
  );
}
