/** PostgreSQL, embedded or on a server: queries, mappers and transactions. */
export { DataSource, type Connection, type QueryResult } from './data-source.js';
export { Delete, Insert, Mapper, MapperScan, Select, Update, generated } from './mappers/annotations.js';
export { SqlTemplate } from './template/sql-template.js';
export { Transactional, Transactions, type TransactionOptions } from './transactions/transactions.js';
