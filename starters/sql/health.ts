import type { Health, HealthIndicator } from '../actuator/health.js';
import type { DataSource } from './data-source.js';
import { queryOnce } from './query-once.js';

export class DataSourceHealthIndicator implements HealthIndicator {
  readonly #dataSource: DataSource;

  constructor(dataSource: DataSource) {
    this.#dataSource = dataSource;
  }

  async health(): Promise<Health> {
    await queryOnce(this.#dataSource, 'select 1');
    return { status: 'UP', details: { database: this.#dataSource.embedded ? 'embedded' : 'PostgreSQL' } };
  }
}
