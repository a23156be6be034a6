import { expect, test } from 'vitest';
import { appOf, beansOf, withImports } from '../wiring/support.js';
import { dependingOn, install } from './support.js';

function appWith(library, files = {}) {
  const app = appOf({ 'package.json': dependingOn('kit'), ...files });
  install(app, 'kit', withImports({ 'src/index.ts': 'export {};', ...library }));
  return app;
}

const auto = (name, bean) =>
  `@AutoConfiguration() export default class ${name} { @Bean() ${bean}(): Date { return new Date() } }`;

test('auto-configurations of one name in one package are all applied', () => {
  const app = appWith({
    'src/a.ts': auto('Auto', 'one'),
    'src/b.ts': auto('Auto', 'two'),
    'src/cc.ts': auto('', 'three'),
    'src/dd.ts': auto('', 'four'),
  });
  expect(beansOf(app)).toBe('kit#Auto one cc three kit/dist/b.js#Auto two dd four');
});

test('components of one name in one package are all kept', () => {
  const client = '@Service() export class Client {}';
  const main = "@Application({ scan: 'kit' }) class App {} await run(App);";
  const app = appWith(
    { 'src/a.ts': client, 'src/b.ts': client, 'src/c.ts': client },
    { 'src/main.ts': main },
  );
  expect(beansOf(app)).toBe('kit#Client kit/dist/b.js#Client kit/dist/c.js#Client');
});

test('an abstract auto-configuration is only a parent', () => {
  const app = appWith({
    'src/a.ts': `@AutoConfiguration() abstract class Base { @Bean() now(): Date { return new Date() } }
      @AutoConfiguration() export class Real extends Base {}`,
  });
  expect(beansOf(app)).toBe('real now');
});
