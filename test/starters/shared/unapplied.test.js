import { expect, test } from 'vitest';
import { createApp } from '../../support/app.js';

const BEANS = `import { Application, Bean, Configuration, Import, Service, annotation, run } from 'prewire';
  import { Cacheable } from 'prewire/cache';
  import { Scheduled } from 'prewire/scheduling';
  import { Transactional } from 'prewire/sql';
  import { GetMapping, RestController } from 'prewire/web';
  class Ledger { @Transactional() async book() {} }
  @Service() class Bank extends Ledger { @Transactional() async transfer() {} }
  class Rates { @Cacheable('rates') async find() {} }
  @Service() class Jobs { @Scheduled({ fixedRate: '1h' }) purge() {} }
  @RestController() class Hello { @GetMapping('/') hello() {} }`;

const ALL = ['@Cacheable()', '@RestController()', '@Scheduled()', '@Transactional()'];

function check(source, ...flags) {
  const { stderr } = createApp({ 'src/main.ts': `${source}\nawait run(App);` }).cli('check', ...flags);
  return { stderr, warned: (stderr.match(/(?<=warning\[starter-not-applied\]: )\S+/g) ?? []).sort() };
}

test('a plain configuration as the root is warned once for each starter', () => {
  const { stderr, warned } = check(`${BEANS}
    @Configuration() @Import(Bank, Jobs, Hello) class App { @Bean() rates(): Rates { return new Rates(); } }`);
  expect(warned).toEqual(ALL);
  expect(stderr).toMatch(/prewire#SqlAutoConfiguration is not applied\n.*\n.*\n.*the same goes for one more/);
});

test('so is an application whose auto-configuration is off', () => {
  const source = `${BEANS}\n@Application() class App { @Bean() rates(): Rates { return new Rates(); } }`;
  expect(check(source, '--set', 'prewire.enableautoconfiguration=false').warned).toEqual(ALL);
});

test('and one that excludes the class that a mapper needs', () => {
  const { warned } = check(`import { Application, run } from 'prewire';
    import { Mapper, Select, generated } from 'prewire/sql';
    @Mapper() class Counts { @Select('select 1') one(): Promise<number> { return generated(); } }
    @Application({ exclude: ['prewire#SqlAutoConfiguration', 'prewire#DataSourceAutoConfiguration'] }) class App {}`);
  expect(warned).toEqual(['@Select()']);
});

test("anyone's annotation can name its auto-configuration", () => {
  const source = (
    name,
    root,
  ) => `import { Application, AutoConfiguration, ImportAutoConfiguration, annotation, run } from 'prewire';
    const Audited = annotation(() => [], { autoConfiguration: '${name}' });
    @AutoConfiguration() class Auditing {}
    @Application() ${root} class App { @Audited() pay() {} }`;
  expect(check(source('src/main#Auditing', '')).warned).toEqual(['@Audited()']);
  expect(check(source('src/main#Auditing', '@ImportAutoConfiguration(Auditing)')).warned).toEqual([]);
  expect(check(source('Auditing', '')).stderr).toMatch(/invalid-argument.*package#Class/);
});
