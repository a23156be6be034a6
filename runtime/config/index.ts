/** What generated code calls to read, guard and bind configuration. */
export { bindStructuredValue, bindValue, createBinder, finishBinding, renewValue } from './binder.js';
export { anyShape, listOf, mapOf, recordOf, setOf } from './collections.js';
export {
  asBigInt,
  asBoolean,
  asDataSize,
  asDate,
  asDuration,
  asEither,
  asNumber,
  asOneOf,
  asText,
  asUrl,
} from './converters.js';
export { configurable, createEnvironment, refuseExternalConfig } from './environment.js';
export {
  checkFrozen,
  frozenList,
  frozenProfiles,
  frozenTests,
  frozenValue,
  withoutSources,
} from './guard.js';
export {
  applyProperties,
  bindProperties,
  checkProperties,
  newProperties,
  objectOf,
  recursiveShape,
} from './objects.js';
export { applyValidated, bindValidated } from './schema.js';
export { tableSource } from './sources.js';
export { chooseSwitches, selectFiles } from './switches.js';
export { refuseUnknownKeys } from './unknown-keys.js';
