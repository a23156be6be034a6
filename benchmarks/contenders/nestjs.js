import { importsOf } from '../harness/sources.js';

const OPTIONAL = [
  '@nestjs/microservices',
  '@nestjs/websockets',
  '@nestjs/platform-*',
  'class-validator',
  'class-transformer',
];

/** What a bundle with Fastify's adapter names, and never loads. */
export const NESTJS_ON_FASTIFY = [
  ...OPTIONAL.filter((name) => !name.includes('platform')),
  ...['express', 'socket.io'].map((name) => `@nestjs/platform-${name}`),
  ...['static', 'view', 'multipart'].map((name) => `@fastify/${name}`),
];

/** Its lightest form: one module in a standalone context, with no HTTP adapter and no logging. */
export const nestjs = {
  name: 'NestJS',
  compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true },
  external: OPTIONAL,
  bean: () => ({ header: "import { Injectable } from '@nestjs/common';", decorator: '@Injectable()' }),
  main: (beans, root) => `import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
${importsOf(beans)}
@Module({ providers: [${beans.map((bean) => bean.className).join(', ')}] })
class AppModule {}
const context = await NestFactory.createApplicationContext(AppModule, { logger: false, abortOnError: false });
const root = context.get(${root.className});`,
};
