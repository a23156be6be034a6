/** The helpers that generated code imports. Not for applications: they change with the compiler. */
export * from './config/index.js';
export { analyzeFailures } from './container/analysis.js';
export { parseArguments } from './container/arguments.js';
export { destroyStepsOf, initStepsOf, subjectOfInit } from './container/callbacks.js';
export { destroyOnClose } from './container/disposal.js';
export { createEvents } from './container/events.js';
export { findAlso, preferring } from './container/finding.js';
export { createHandler, withContext, withoutContext } from './container/handler.js';
export { intercept } from './container/interception.js';
export { answerLookups, lookupIn } from './container/lookups.js';
export { startPhases } from './container/phases.js';
export { requestScope } from './container/requests.js';
export { createSequence } from './container/sequence.js';
export { closeOnSignal } from './container/signals.js';
export { Slots } from './container/slots.js';
export { start } from './container/start.js';
export { stillOpen } from './container/waiting.js';
