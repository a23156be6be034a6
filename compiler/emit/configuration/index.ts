/** The part of the wiring that reads, guards and binds configuration. */
export { checkConfiguration, type CheckedConfiguration } from './check.js';
export { printConfiguration } from './print.js';
