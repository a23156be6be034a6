import { createApp } from '../support/app.js';

const VALUES = `annotation, Application, ApplicationFailedEvent, ApplicationReadyEvent, ApplicationStartedEvent,
  AvailabilityChangeEvent, Around, Autowired, Bean, Component, Configuration, ConfigurationProperties, ContextClosedEvent,
  ContextRefreshedEvent, DependsOn, Eager, EventListener, Import, Lazy, lookup, Order, PostConstruct, PreDestroy, run, Scope,
  Service, StarterHook, toHandler, Value`;
const TYPES = `ApplicationArguments, ApplicationContext, ApplicationRunner, BeanPostProcessor, CommandLineRunner,
  EventPublisher, FactoryBean, Interceptor, Invocation, Lifecycle, Provider`;

/** On one line, so that a diagnostic's line is the body's. */
const PRELUDE = `import { ${VALUES} } from 'prewire'; import type { ${TYPES} } from 'prewire';
  const log = (...parts: unknown[]) => console.log(parts.join(' '));
  const pause = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));
  const gate = () => { let open!: () => void; const opened = new Promise<void>((resolve) => (open = resolve)); return { open, opened } };
  const thrown = (work: () => unknown): any => { try { work() } catch (error) { return error } };
  const mode = process.env.MODE;`.replaceAll('\n', '');

/** An application whose entry is `body`, with prewire's names and a few tools in scope. */
export function appOf(body, files = {}, options = undefined) {
  return createApp({ 'src/main.ts': PRELUDE + body, ...files }, options);
}

/** Starts a built application with `mode` set. */
export function inMode(app, mode, ...args) {
  return app.start({ env: { MODE: mode }, args });
}

/** A package of plain JavaScript with declarations. */
export const DRIVER = {
  'node_modules/driver/package.json': { name: 'driver', type: 'module', main: 'index.js' },
  'node_modules/driver/index.js': `export class Pool { end() { console.log('end pool') } }
    export class Cursor {} export class Notice {} export const openCursor = () => new Cursor();`,
  'node_modules/driver/index.d.ts': `export declare class Pool { end(): void }
    export declare class Cursor {} export declare class Notice {} export declare function openCursor(): Cursor;`,
};
