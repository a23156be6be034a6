export { command } from './check.js';
