import { expect, test } from 'vitest';
import { z } from 'zod';
import { toJsonSchema } from '../../dist/compiler/binding/json-schema.js';
import { openLibraries } from '../../dist/compiler/library/open.js';
import { ModuleCache } from '../../dist/compiler/source/module-cache.js';
import { openSources } from '../../dist/compiler/source/open.js';
import { appWith, at } from './support.js';

function schemaOfSample() {
  const app = appWith(`
    enum Level { Low, VeryHigh }
    interface Tree { size: number; children?: Tree[] }
    type Id = string & { brand: 'id' };
    /** Outgoing mail. */
    class Mail {
      /** Where answers go. */
      replyTo = 'nobody';
      level = Level.VeryHigh;
      format: 'text' | 'html' = 'text';
      wait: Duration = 5;
      limits: Record<string, DataSize> = {};
      tree?: Tree;
      both?: { id: Id } & { on: boolean };
    }
    class Client { constructor(port: number) {} }`);
  const sources = openSources({
    root: app.root,
    cache: new ModuleCache(),
    libraries: openLibraries(app.root),
  });
  const [mail, client] = sources.module(app.path('src/main.ts')).classes;
  const port = sources.typeOf(client.constructorParameters[0].type);
  const schema = toJsonSchema(
    sources,
    [{ prefix: 'app.mail', type: sources.classType(mail), injectedFields: [], location: at }],
    [{ template: '${app.client-port:80}', type: port, optional: false, name: 'port', location: at }],
  );
  return JSON.parse(JSON.stringify(schema));
}

test("it has doc comments, defaults, both spellings and prewire's own keys", () => {
  const { app, prewire } = schemaOfSample().properties;
  const { mail, clientPort } = app.properties;
  expect(mail.description).toBe('Outgoing mail.');
  expect(mail.properties['reply-to']).toMatchObject({ description: 'Where answers go.', default: 'nobody' });
  expect(mail.properties.replyTo).toEqual(mail.properties['reply-to']);
  expect([mail.properties.level.default, clientPort.default]).toEqual(['very-high', 80]);
  expect(prewire.properties.profiles.properties.active.description).toContain('active profiles');
});

test('a validator takes what binds, and refuses what does not', () => {
  const validator = z.fromJSONSchema(schemaOfSample());
  const isValid = (mail) => validator.safeParse({ app: { mail } }).success;
  const good = [
    { replyTo: 1.1, level: 'VERY_HIGH', format: 'html', wait: '1h30m', both: { id: 'a', on: 'Yes' } },
    {
      level: '${LEVEL}',
      wait: 'PT1M',
      limits: { upload: '10 mb' },
      tree: { children: [{ size: '${N:1}' }] },
    },
    null,
  ];
  const bad = [
    { level: 'medium' },
    { wait: 'soon' },
    { limits: { a: 'big' } },
    { tree: { children: [{ size: 'x' }] } },
    { both: { on: 'maybe' } },
  ];
  expect(good.filter((mail) => !isValid(mail))).toEqual([]);
  expect(bad.filter(isValid)).toEqual([]);
});
