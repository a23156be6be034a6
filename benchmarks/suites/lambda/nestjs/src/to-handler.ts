import type { Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';

type Handle = (...args: any[]) => unknown;

/** NestJS at its lightest: a standalone context, with no HTTP adapter and no logging, started on import. */
export function toHandler(module: Type, handler: Type<{ handle: Handle }>): Handle {
  const started = NestFactory.createApplicationContext(module, { logger: false, abortOnError: false }).then(
    (context) => context.get(handler),
  );
  return async (...args) => (await started).handle(...args);
}
