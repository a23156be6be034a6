import type { DataSource } from '../data-source.js';
import { failure } from '../failure.js';
import type { DataSourceProperties } from '../properties.js';

/** How long a shutdown waits for connections in use, in milliseconds. One that is never released must not hang it. */
export const CLOSING_GRACE = 5000;

/** A kind of database that this build can open. Its package is loaded only by `open`. */
export interface Driver {
  readonly kind: 'postgres' | 'embedded';
  open(properties: DataSourceProperties): Promise<DataSource>;
}

/** No condition reads the URL, so one bundle serves with it and without. */
export async function openDataSource(
  properties: DataSourceProperties,
  drivers: readonly Driver[],
): Promise<DataSource> {
  const kind = properties.kind ?? (properties.url?.trim() ? 'postgres' : 'embedded');
  const driver = drivers.find((candidate) => candidate.kind === kind);
  if (driver) return driver.open(properties);
  throw failure(
    'invalid-datasource',
    kind === 'postgres'
      ? "datasource.url is set, but 'pg' was not installed when the application was built. Run `npm install pg` and build again."
      : 'datasource.url is not set, and this build has no embedded database. Set DATASOURCE_URL, or run `npm install --save-dev @electric-sql/pglite` and build again.',
  );
}
