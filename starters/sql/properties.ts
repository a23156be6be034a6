import { ConfigurationProperties, type Duration } from 'prewire';

export class PoolProperties {
  /** The most connections to the server at once. */
  maxSize: number = 10;
  /** How long to wait for a connection, whether a new one or one that is in use. 0 is for ever. */
  connectionTimeout: Duration = 30_000;
  /** How long an unused connection stays open. 0 is for ever. */
  idleTimeout: Duration = 60_000;
}

@ConfigurationProperties('datasource')
export class DataSourceProperties {
  /** As in `postgres://user:password@host:5432/database`. Without it, the database is embedded. */
  url?: string;
  /** Outranks the one in the URL. */
  username?: string;
  /** Outranks the one in the URL. */
  password?: string;
  /** Leaves the other kind of database out of the build. It can be a switch. */
  kind?: 'postgres' | 'embedded';
  /** Where the embedded database keeps its files. Without it, the data ends with the process. */
  directory?: string;
  /** On which databases `schema.sql` and `data.sql` run at start. */
  init: 'embedded' | 'always' | 'never' = 'embedded';
  pool: PoolProperties = new PoolProperties();
}
