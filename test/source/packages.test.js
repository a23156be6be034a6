import { describe, expect, test } from 'vitest';
import { distinctKeys, openProject, use } from './support.js';

describe('real packages', () => {
  test.each([
    {
      link: ['pg', '@types/pg'],
      imports: `import pg, { Pool } from 'pg'; import * as all from 'pg'; import old = require('pg'); const { Pool: P } = pg;`,
      types: ['Pool', 'pg.Pool', 'all.Pool', 'old.Pool', `import('pg').Pool`],
      made: ['new Pool()', 'new pg.Pool()', 'new P()'],
      supertype: /^EventEmitter/,
    },
    {
      link: ['ioredis'],
      imports: `import Default, { Redis } from 'ioredis';`,
      types: ['Default', 'Redis', `import('ioredis').default`],
      made: ['new Redis(6379)', 'new Default()'],
      supertype: /^EventEmitter/,
    },
    {
      link: ['pino'],
      imports: `import pino, { type Logger } from 'pino'; import * as all from 'pino';`,
      types: ['Logger', 'pino.Logger', 'all.Logger', 'Logger<never>'],
      made: [],
      supertype: /^Logger</,
    },
    {
      link: ['hono'],
      imports: `import { Hono } from 'hono'; import type * as all from 'hono';`,
      types: ['Hono', 'all.Hono'],
      made: ['new Hono()'],
      supertype: /^Hono<.*'\/', '\/'>$/,
    },
    {
      link: ['@aws-sdk/client-dynamodb'],
      imports: `import { DynamoDBClient } from '@aws-sdk/client-dynamodb'; import * as all from '@aws-sdk/client-dynamodb';`,
      types: ['DynamoDBClient', 'all.DynamoDBClient'],
      made: ['new DynamoDBClient({})'],
      supertype: /^Client</,
    },
    {
      link: [],
      imports: `import http, { Server } from 'node:http'; import * as plain from 'http';`,
      types: ['Server', 'http.Server', 'plain.Server'],
      made: ['new http.Server()'],
      supertype: /^EventEmitter/,
    },
  ])('$types are one type', ({ link, imports, types, made, supertype }) => {
    const fields = made.map((expression, index) => `f${index} = ${expression};`).join(' ');
    const project = openProject(
      { 'main.ts': `${imports} ${use(...types)} class Made { ${fields} }` },
      { link: [...link, '@types/node'] },
    );
    const written = project.parameters();
    const inferred = project
      .declaration('Made')
      .members.map((m) => project.sources.typeOfExpression(m.initializer));
    expect(distinctKeys([...written, ...inferred])).toBe(1);
    expect(written[0].declaration.kind).not.toBe('external');
    expect(project.supertypes(written[0])).toContainEqual(expect.stringMatching(supertype));
    expect(project.sources.filesRead().length).toBeLessThan(40);
  });

  test('every way to EventEmitter meets in one declaration', () => {
    const project = openProject(
      {
        'main.ts': `import Default, { EventEmitter } from 'node:events'; import { EventEmitter as Plain } from 'events';
          import { Pool } from 'pg'; ${use('Pool', 'NodeJS.EventEmitter', 'Default', 'EventEmitter', 'Plain')}`,
      },
      { link: ['pg', '@types/pg', '@types/node'] },
    );
    const [pool, global, ...emitters] = project.parameters();
    expect(distinctKeys(emitters)).toBe(1);
    const keys = project.sources.supertypes(pool).map((type) => type.key);
    expect(keys).toEqual(expect.arrayContaining([emitters[0].key, global.key]));
    expect(project.sources.qualifiedName(pool.declaration)).toBe('pg#Pool');
  });

  test('a class of a package is imported as the user imported it', () => {
    const project = openProject(
      { 'main.ts': `import pg, { Pool } from 'pg'; class Use { a = Pool; b = pg.Pool }` },
      { link: ['pg', '@types/pg'] },
    );
    expect(project.values().map(({ reference }) => reference)).toMatchObject([
      { kind: 'package', specifier: 'pg', path: ['Pool'] },
      { kind: 'package', specifier: 'pg', path: ['default', 'Pool'] },
    ]);
    const has = (name) => project.sources.hasExport('pg', name, project.app.path('main.ts'));
    expect([has('Pool'), has('Puddle')]).toEqual([true, false]);
  });
});

describe('resolving modules', () => {
  test('follows paths through extends and through the references of a solution', () => {
    const project = openProject({
      'tsconfig.json': '{ "files": [], /* Vite */ "references": [{ "path": "./tsconfig.app.json" },] }',
      'tsconfig.app.json': { extends: './config/base', include: ['src'] },
      'config/base.json': { compilerOptions: { paths: { '@/*': ['../src/*'] } } },
      'src/a/index.ts': 'export class A {}',
      'src/shapes.d.ts': 'export interface Shape {}',
      'src/main.ts': `import { A } from '@/a'; import { A as B } from './a/index.js'; import type { Shape } from '@/shapes';
        import type { Shape as S } from './shapes.js'; ${use('A', 'B', 'Shape', 'S')}`,
    });
    expect(distinctKeys(project.parameters('Use', 'src/main.ts'))).toBe(2);
    expect(project.sources.filesRead()).toContain(project.app.path('config/base.json'));
  });

  test('follows baseUrl, exports, imports, typesVersions and workspace links', () => {
    const project = openProject({
      'package.json': { name: 'app', imports: { '#lib/*': './lib/*.js' } },
      'tsconfig.json': { compilerOptions: { baseUrl: '.' } },
      'lib/a.ts': 'export class A {}',
      'packages/shared/package.json': { name: 'shared', exports: { './b': './b.ts' } },
      'packages/shared/b.ts': 'export class B {}',
      'node_modules/old/package.json': { name: 'old', typesVersions: { '*': { '*': ['types/*'] } } },
      'node_modules/old/types/c.d.ts': 'export class C {} export const version: string;',
      'main.ts': `import { A } from '#lib/a'; import { A as A2 } from 'lib/a'; import { B } from 'shared/b';
        import { B as B2 } from './packages/shared/b'; import { C } from 'old/c'; ${use('A', 'A2', 'B', 'B2', 'C')}`,
    });
    project.app.link('shared', project.app.path('packages/shared'));
    const types = project.parameters();
    expect(distinctKeys(types)).toBe(3);
    const names = types.map(({ declaration }) => project.sources.qualifiedName(declaration));
    expect(names).toEqual(['lib/a#A', 'lib/a#A', 'shared#B', 'shared#B', 'old#C']);
  });

  test('tells modules from what is external or missing', () => {
    const { sources, app } = openProject({
      'a.ts': '',
      'b.js': '',
      'c.json': '{}',
      'node_modules/plain/index.js': '',
    });
    const specifiers = ['./a.js', './b', './c.json', 'plain', 'fs', 'prewire', './d', 'absent'];
    const kinds = specifiers.map((specifier) => sources.resolveImport(specifier, app.path('main.ts')).kind);
    expect(kinds.join(' ')).toBe('module module external external external external missing missing');
  });

  test.each([
    ['{ "compilerOptions": { "strict" true } }', 'true'],
    ['{ "extends": "./absent.json" }', '"./absent.json"'],
    ['{ "extends": "./tsconfig.json" }', '"./tsconfig.json"'],
    ['{ "compilerOptions": { "paths": { "a": "b" } } }', '"b"'],
  ])('locates the fault in %s', (text, at) => {
    const project = openProject({ 'tsconfig.json': text, 'main.ts': '' });
    expect(project.failure(() => project.module())).toMatchObject({ code: 'invalid-tsconfig', at });
  });

  test('a module without declarations gives types without supertypes', () => {
    const project = openProject({
      'node_modules/plain/index.js': 'exports.Client = class {};',
      'main.ts': `import plain, { Client } from 'plain'; import Default from 'events'; import { EventEmitter } from 'node:events';
        class Bus extends EventEmitter {} ${use('Client', 'plain.Client', 'Default', 'EventEmitter')}`,
    });
    expect(distinctKeys(project.parameters())).toBe(2);
    expect(project.supertypes('Bus')).toEqual(['Bus', 'EventEmitter']);
    expect(project.parameters('Bus')).toEqual([]);
    const has = (name) => project.sources.hasExport('plain', name, project.app.path('main.ts'));
    expect([has('Client'), has('Server')]).toEqual([true, false]);
  });

  test('reads ambient modules, augmentations and globals', () => {
    const project = openProject({
      'node_modules/typed/index.d.ts': `export * from './client';`,
      'node_modules/typed/client.d.ts': 'export declare class Client {}',
      'types/legacy.d.ts': `declare module 'legacy' { class Old {} namespace Old { interface Options {} } export = Old; } interface Everywhere {}`,
      'types/more.d.ts': `import 'typed'; declare module 'typed' { interface Client extends Everywhere {} interface Added {} }`,
      'other.ts': 'export {}; declare global { interface Shared {} }',
      'main.ts': `import Old, { Options } from 'legacy'; import { Client, Added } from 'typed';
        ${use('Client', 'Old', 'Options', 'Old.Options', 'Added', 'Shared')}`,
    });
    const types = project.parameters();
    expect(distinctKeys(types)).toBe(5);
    expect(project.supertypes(types[0])).toEqual(['Client', 'Everywhere']);
  });

  test('reads a library from its description', () => {
    const text = `import { Service } from 'prewire'; @Service() export class Mailer { constructor(port: number) {} }`;
    const libraries = (app) => {
      const file = app.path('node_modules/mail/index.js');
      const library = { name: 'mail', modules: new Map([[file, text]]) };
      return { describing: (asked) => (asked === file ? { library, file } : undefined), filesRead: () => [] };
    };
    const { sources, app, parameters } = openProject(
      {
        'node_modules/mail/index.js': 'export class Mailer {}',
        'main.ts': `import { Mailer } from 'mail'; ${use('Mailer')}`,
      },
      { libraries },
    );
    const [{ declaration }] = parameters();
    expect(sources.decorator(declaration.decorators[0]).annotation.id).toBe('prewire#Service');
    expect(sources.qualifiedName(declaration)).toBe('mail#Mailer');
    expect(sources.exportedClass('mail', 'Mailer', app.path('main.ts'))).toBe(declaration);
    expect(sources.module(sources.resolveImport('mail', app.path('main.ts')).file).kind).toBe('library');
  });
});
