import { annotation, type Decorator } from 'prewire';
import { Enables } from '../shared/enabling.js';

/** On the application class: serves `/actuator/health`, and the other endpoints that the build's properties expose. */
export const EnableActuator: () => Decorator = annotation(
  () => [Enables('EnableActuator', 'ActuatorAutoConfiguration')],
  { targets: ['class'], inherited: true },
);
