import {
  AllOf,
  AnyOf,
  AutoConfiguration,
  Bean,
  ConditionalOnBean,
  ConditionalOnMissingBean,
  ConditionalOnMissingModule,
  ConditionalOnModule,
  ConditionalOnProperty,
  EnableConfigurationProperties,
  Import,
  NoneOf,
  RequiresModule,
} from 'prewire';
import type { HealthChecks, HealthIndicator } from '../actuator/health.js';
import type { Logger } from '../logging/logger.js';
import { DataSource } from './data-source.js';
import { openDataSource, type Driver } from './drivers/driver.js';
import { EmbeddedDriver } from './drivers/embedded.js';
import { PostgresDriver } from './drivers/postgres.js';
import { DataSourceHealthIndicator } from './health.js';
import { MapperProcessor } from './mappers/processor.js';
import { DataSourceProperties } from './properties.js';
import { ScriptProcessor } from './scripts/processor.js';
import type { SqlTemplate } from './template/sql-template.js';
import { TransactionalSqlTemplate } from './template/transactional-template.js';
import { TransactionManager } from './transactions/manager.js';
import { TransactionalProcessor } from './transactions/processor.js';
import { Transactions } from './transactions/transactions.js';

const PGLITE = '@electric-sql/pglite';

/** The build has the driver that `datasource.kind` names, or else each that is installed. The start chooses. */
@AutoConfiguration()
@ConditionalOnMissingBean(DataSource)
export class DataSourceAutoConfiguration {
  // With neither package installed, this is the one to ask for.
  @Bean()
  @AnyOf(
    ConditionalOnProperty({ name: 'datasource.kind', havingValue: 'postgres' }),
    AllOf(
      NoneOf(ConditionalOnProperty('datasource.kind')),
      AnyOf(ConditionalOnModule('pg'), ConditionalOnMissingModule(PGLITE)),
    ),
  )
  @RequiresModule('pg')
  sqlPostgresDriver(): Driver {
    return new PostgresDriver();
  }

  @Bean()
  @AnyOf(
    ConditionalOnProperty({ name: 'datasource.kind', havingValue: 'embedded' }),
    AllOf(NoneOf(ConditionalOnProperty('datasource.kind')), ConditionalOnModule(PGLITE)),
  )
  @RequiresModule(PGLITE)
  sqlEmbeddedDriver(): Driver {
    return new EmbeddedDriver();
  }

  @Bean()
  async sqlDataSource(properties: DataSourceProperties, drivers: Driver[]): Promise<DataSource> {
    return openDataSource(properties, drivers);
  }
}

@AutoConfiguration({ after: [DataSourceAutoConfiguration, 'prewire#HealthAutoConfiguration'] })
@EnableConfigurationProperties(DataSourceProperties)
@Import(TransactionalProcessor, MapperProcessor, ScriptProcessor)
export class SqlAutoConfiguration {
  @Bean()
  @ConditionalOnMissingBean(Transactions)
  sqlTransactions(dataSource: DataSource, logger?: Logger): TransactionManager {
    return new TransactionManager(dataSource, logger);
  }

  @Bean()
  @ConditionalOnMissingBean()
  sqlTemplate(transactions: Transactions): SqlTemplate {
    return new TransactionalSqlTemplate(transactions);
  }

  @Bean()
  @ConditionalOnBean<HealthChecks>()
  @ConditionalOnMissingBean({ name: 'dbHealthIndicator' })
  dbHealthIndicator(dataSource: DataSource): HealthIndicator {
    return new DataSourceHealthIndicator(dataSource);
  }
}
