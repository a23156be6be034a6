import fs from 'node:fs';
import { expect, test } from 'vitest';
import { freePort } from '../../servers/support/server.js';
import { createApp } from '../../support/app.js';
import { PGLITE, createIsolatedApp } from './support.js';

const SECRET = 'hunter2';

const application = (options = '', body = '') => ({
  'src/main.ts': `import { Application, run } from 'prewire';
import { SqlTemplate } from 'prewire/sql';
@Application(${options}) class App {}
const context = await run(App);
${body}
await context.close();`,
});

function code(app) {
  const names = fs.readdirSync(app.path('dist')).filter((name) => name.endsWith('.mjs'));
  return names.map((name) => app.read(`dist/${name}`)).join('\n');
}

function failureOf(app, env) {
  const { status, stdout, stderr } = app.start({ env });
  expect(status).toBe(1);
  expect(stdout + stderr).not.toContain(SECRET);
  return stderr;
}

test('a database that is down, or a URL that is wrong, is explained without the password', async () => {
  const app = createApp(application(), { link: ['pg', PGLITE] }).build();
  const closed = `127.0.0.1:${await freePort()}`;
  const place = `${closed}/shop`;
  for (const env of [
    { DATASOURCE_URL: `postgres://me:${SECRET}@${place}` },
    { DATASOURCE_URL: `postgresql://${place}?user=me&password=${SECRET}` },
    { DATASOURCE_URL: `postgres://me@${place}`, DATASOURCE_PASSWORD: SECRET },
  ]) {
    const message = failureOf(app, env);
    expect(message).toContain(`database-unavailable: cannot connect to PostgreSQL at ${place}`);
    expect(message).toMatch(/Description: .*ECONNREFUSED.*\nAction: Start PostgreSQL/);
  }
  // A user and the start of a password can look like a host and a port.
  const cutShort = ['x/', '/', '#', '?a='].map((rest) => `postgres://${closed}${rest}`);
  for (const start of ['jdbc:postgresql://me:', ...cutShort])
    expect(failureOf(app, { DATASOURCE_URL: `${start}${SECRET}@${place}` })).toContain('is not of the form');
  const env = { DATASOURCE_URL: `postgres://${place}`, DATASOURCE_POOL_MAX_SIZE: '0' };
  expect(failureOf(app, env)).toContain('datasource.pool.max-size is 0');
  // The driver is a chunk, and no mapper or transactional method means no code for them.
  expect(app.read('dist/main.mjs')).not.toMatch(
    /SCRAM-SHA|MapperInterceptor|TransactionInterceptor|DatabaseInitializer|tokenize/,
  );
});

test('the embedded database keeps its data in a directory, and a failed script names its line and changes nothing', () => {
  const files = {
    ...application(
      '',
      'console.log(JSON.stringify(await context.get(SqlTemplate).list`select * from visits`));',
    ),
    'schema.sql': "\uFEFFcreate table if not exists visits (guest_name text);\r\nset search_path = '';\r\n",
    'config/data.sql': Buffer.from("\uFEFFinsert into public.visits values ('Zoë')", 'utf16le'),
  };
  const app = createApp(files, { link: [PGLITE] }).build();
  const env = { DATASOURCE_DIRECTORY: 'var/db' };
  expect(app.output({ env })).toEqual(['[{"guestName":"Zoë"}]']);
  app.write({ 'config/data.sql': 'delete from public.visits;\n\nselect 1,\n  nonsense;' });
  expect(failureOf(app.build(), env)).toContain(
    'script-failed: config/data.sql:4: column "nonsense" does not exist',
  );
  expect(app.output({ env: { ...env, DATASOURCE_INIT: 'never' } })).toEqual(['[{"guestName":"Zoë"}]']);

  fs.unlinkSync(app.path(`node_modules/${PGLITE}`));
  expect(failureOf(app)).toContain(`Set DATASOURCE_URL, or run \`npm install ${PGLITE}\``);
});

test('datasource.kind leaves the other driver out, or is a switch', () => {
  const app = createApp(application(), { link: ['pg', PGLITE] });
  expect(code(app.build('--set', 'datasource.kind=embedded'))).not.toContain('SCRAM-SHA');
  expect(code(app.build('--set', 'datasource.kind=postgres'))).not.toContain('EmbeddedDriver');
  expect(failureOf(app)).toContain('datasource.url is not set');
  expect(failureOf(app, { DATASOURCE_KIND: 'embedded' })).toContain('frozen-condition');

  app.write(application("{ switches: { 'datasource.kind': ['postgres', 'embedded'] } }"));
  app.build();
  // A file in place of the directory shows which driver ran, without the cost of a database.
  const env = { DATASOURCE_URL: 'nonsense', DATASOURCE_DIRECTORY: 'package.json' };
  expect(failureOf(app, { ...env, DATASOURCE_KIND: 'postgres' })).toContain('is not of the form');
  expect(failureOf(app, { ...env, DATASOURCE_KIND: 'embedded' })).toContain(
    "embedded database in 'package.json'",
  );
});

test('a missing package gives the command that installs it', () => {
  expect(createIsolatedApp(application(), []).cli().stderr).toMatch(/missing-module[^]*npm install pg/);
  const embedded = createIsolatedApp(application(), [PGLITE]).build();
  expect(failureOf(embedded, { DATASOURCE_URL: SECRET })).toContain('npm install pg');
  const server = createIsolatedApp(application(), ['pg']).build();
  expect(failureOf(server)).toContain(`npm install --save-dev ${PGLITE}`);
});

test("the application's own DataSource replaces ours, and needs no package", () => {
  const files = {
    ...application('', 'console.log(await context.get(Counter).count());\nimport { Counter } from "./own";'),
    'src/own.ts': `import { Component } from 'prewire';
      import { DataSource, Mapper, Select, Transactional, generated } from 'prewire/sql';
      @Component() class Recorder extends DataSource {
        async connect(): Promise<any> {
          const query = async (text: string) => (console.log(text), { rows: [{ n: '3' }], fields: [{ name: 'n' }] });
          return { query, release: () => console.log('released') };
        }
      }
      @Mapper() export class Counter {
        @Select('select n') @Transactional({ readOnly: true }) count(): Promise<number> { return generated(); }
      }`,
  };
  const app = createIsolatedApp(files, []).build();
  expect(app.output()).toEqual(['begin read only', 'select n', 'commit', 'released', '3']);
  expect(code(app)).not.toMatch(/PostgresDriver|EmbeddedDriver/);
});

test('an application that does not import the starter has none of it', () => {
  const files = {
    'src/main.ts':
      "import { Application, run } from 'prewire';\n@Application() class App {}\nawait run(App);",
    'schema.sql': 'create table visits ()',
  };
  expect(code(createApp(files, { link: ['pg', PGLITE] }).build())).not.toMatch(/datasource|visits|sql/i);
});

test('a handler that uses the database gets a code cache, and loads either driver from behind it', async () => {
  const files = {
    'src/main.ts': `import { Application, Component, toHandler } from 'prewire';
      import { SqlTemplate } from 'prewire/sql';
      @Component() class Ping { constructor(private sql: SqlTemplate) {} handle() { return this.sql.one\`select 1\`; } }
      @Application() class App {}
      void toHandler(App, Ping, { start: 'first-call' })();`,
  };
  const app = createApp(files, { link: ['pg', PGLITE] });
  expect(app.cli('--code-cache', '--minify').stderr).not.toContain('warning');
  const url = `postgres://127.0.0.1:${await freePort()}/shop`;
  expect(failureOf(app, { DATASOURCE_URL: url })).toContain('ECONNREFUSED');
  expect(failureOf(app, { DATASOURCE_DIRECTORY: 'package.json' })).toContain(
    "embedded database in 'package.json'",
  );
});
