import { expect, test } from 'vitest';
import { analyse, appOf, withImports } from '../wiring/support.js';
import { dependingOn, install } from './support.js';

test("a missing bean of a starter's type says when the starter is not applied", () => {
  const app = appOf({
    'src/user.ts': "import type { Clock } from 'kit'; @Service() class User { constructor(clock: Clock) {} }",
  });
  const index = `export interface Clock {}
    @AutoConfiguration() export class Auto { @Bean() @Profile('prod') clock(): Clock { return {} } }`;
  install(app, 'kit', withImports({ 'src/index.ts': index }));
  const note = 'Clock comes from the starter kit, which is not applied';
  expect(analyse(app).text).toContain(note);

  app.write({ 'package.json': dependingOn('kit') });
  const { text } = analyse(app);
  expect(text).toContain("it needs the profile 'prod'");
  expect(text).not.toContain(note);
});
