import { expect, test } from 'vitest';
import { createApp } from '../../support/app.js';

test("a cache holds nothing that prewire/sql's transactions rolled back, and nothing older than their commits", () => {
  const app = createApp(
    {
      'src/main.ts': `
        import { Application, Service, run } from 'prewire';
        import { CachePut, Cacheable, EnableCaching } from 'prewire/cache';
        import { SqlTemplate, Transactional } from 'prewire/sql';

        @Service() class Prices {
          reads = 0;
          constructor(readonly sql: SqlTemplate) {}

          @Cacheable('prices') async find(): Promise<number> {
            this.reads++;
            return (await this.sql.one<{ cents: number }>\`select cents from prices\`).cents;
          }
          @CachePut({ name: 'prices', key: '' }) @Transactional() async set(cents: number): Promise<number> {
            await this.sql.execute\`update prices set cents = \${cents}\`;
            return cents;
          }
          @Transactional() async revise(cents: number, fails: boolean) {
            await this.set(cents);
            console.log('inside', await this.find());
            if (fails) throw new Error('rolled back');
          }
        }
        @Application() @EnableCaching() class App {}

        const context = await run(App);
        const prices = context.get(Prices);
        await prices.sql.execute\`create table prices as select 1 as cents\`;
        await prices.set(2);
        console.log(await prices.find(), prices.reads);
        for (const [cents, fails] of [[3, true], [4, false]] as const) {
          await prices.revise(cents, fails).catch(() => {});
          console.log(await prices.find(), await prices.find(), prices.reads);
        }
        await context.close();`,
    },
    { link: ['@electric-sql/pglite'] },
  );
  expect(app.build().output()).toEqual(['2 0', 'inside 3', '2 2 2', 'inside 4', '4 4 4']);
});
