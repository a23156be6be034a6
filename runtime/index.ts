/// <reference lib="esnext.disposable" preserve="true" />
export { annotation, type Class, type Decorator } from './api/annotation.js';
export * from './api/beans.js';
export * from './api/conditions.js';
export * from './api/events.js';
export * from './api/hooks.js';
export * from './api/imports.js';
export * from './api/lifecycle.js';
export * from './api/properties.js';
export {
  lookup,
  run,
  toHandler,
  type ApplicationContext,
  type HandlerOptions,
  type RunOptions,
} from './api/start.js';
