/** Endpoints for those who run the application: health, metrics, and what it is made of. */
// The endpoints are controllers, so this turns the web starter on too.
import '../web/index.js';

export { EnableActuator } from './annotations.js';
export type { Health, HealthIndicator } from './health.js';
export type { InfoContributor } from './info.js';
