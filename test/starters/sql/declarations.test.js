import { expect, test } from 'vitest';
import { createApp } from '../../support/app.js';

const SOURCE = `import { Application, Component, Service, run } from 'prewire';
  import { DataSource, Mapper, Select, Transactional, generated } from 'prewire/sql';
  @Component() class Echo extends DataSource {
    async connect(): Promise<any> {
      const query = async (text: string) => {
        if (text.startsWith('begin')) console.log(text);
        return { rows: [{ tags: ['a'] }], fields: [{ name: 'tags' }] };
      };
      return { query, release() {} };
    }
  }
  class Reports { @Transactional({ readOnly: true }) async total() {} }
  @Service() @Transactional() class Sales extends Reports { override async total() {} async sell() {} }
  @Mapper() class Books { @Select('select tags from books') tags(): Promise<string[]> { return generated(); } }
  @Application() class App {}
  const context = await run(App);`;

const output = (end) =>
  createApp({ 'src/main.ts': `${SOURCE}\n${end}` })
    .build()
    .output();

test("an override keeps its parent's options in a transactional class", () => {
  expect(output('await context.get(Sales).total(); await context.get(Sales).sell();')).toEqual([
    'begin read only',
    'begin',
  ]);
});

test('an array column that is taken for a list of rows is explained', () => {
  expect(output('await context.get(Books).tags().catch((error) => console.log(error.message));')).toEqual([
    expect.stringContaining("'tags' is an array, where one string is declared"),
  ]);
});
