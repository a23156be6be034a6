import { expect, test } from 'vitest';
import { analyse, MAIN, outputOf } from './support.js';

const DECLARATIONS = `interface Reads {} interface Writes {} class Other {} type Maybe<T> = T | undefined;
  @Service() class Db implements Reads, Writes {}`;

test.each([
  ['it: Reads & Writes', 'ask for Reads, or for an interface that extends them all'],
  ['it: Other | Db', 'ask for Db,'],
  ['it: Maybe<Db>', 'an alias of Db | undefined is a type of its own'],
  ['it: Readonly<Db>', 'ask for Db,'],
  ['it: InstanceType<typeof Db>', 'ask for Db,'],
  ['it: Promise<Db>', 'or Lazy<Db>'],
  ['it: Iterable<Db>', 'ask for Db[]'],
  ['it: () => Db', 'ask for Provider<Db>'],
  ['it: { [name: string]: Db }', 'ask for Record<string, Db>'],
  ['{ db }: { db: Db }', 'ask for each field as a parameter of its own'],
  ['...args: any[]', "drop the constructor to inherit the parent's"],
])('%s is told what to write', (parameter, hint) => {
  const { text } = analyse(`${DECLARATIONS} @Service() class User { constructor(${parameter}) {} } ${MAIN}`);
  expect(text).toContain('error[missing-bean]');
  expect(text).toContain(hint);
});

test('a global has one type, with or without globalThis', () => {
  const main = `@Configuration() class Host { @Bean() send(): typeof globalThis.fetch { return fetch } }
    @Service() class User { constructor(it: typeof fetch) { console.log(it === fetch) } } ${MAIN}`;
  expect(outputOf(main)).toEqual(['true']);
});
