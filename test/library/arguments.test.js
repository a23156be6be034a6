import { expect, test } from 'vitest';
import { createApp } from '../support/app.js';
import { withImports } from '../wiring/support.js';
import { libraryPackage } from './support.js';

const build = (text) =>
  createApp(withImports({ 'package.json': JSON.stringify(libraryPackage('kit')), 'src/index.ts': text })).cli(
    '--lib',
  );

test("a library's build reports what every application's would", () => {
  const { status, stderr } = build(`const make = () => new Date();
    @AutoConfiguration({ afer: [] }) @ConditionalOnProperty(process.env.KEY) class Auto {
      @Bean() now() { return make() }
      @Bean({ nme: 'x' }) then(): Date { return make() }
      @Bean() start(): void {}
    }`);
  expect(status).toBe(1);
  expect(stderr.match(/(?<=error\[)[\w-]+/g)).toEqual([
    'invalid-argument',
    'not-constant',
    'unresolvable-type',
    'invalid-argument',
    'invalid-bean',
  ]);
});

test('and not what an application may have installed', () => {
  const { status, stderr } = build(`import { Pool, NAME } from 'absent';
    @AutoConfiguration() @ConditionalOnModule('absent') export class Auto {
      @Bean(NAME) pool(): Pool { return new Pool() }
      @Bean() bucket(): HostBucket { return host.bucket }
    }`);
  expect(status, stderr).toBe(0);
});
