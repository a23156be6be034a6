import { annotation, type Decorator } from 'prewire';

/** On the application class: serves `/actuator/health`, and the other endpoints that the build's properties expose. */
export const EnableActuator: () => Decorator = annotation(() => [], {
  targets: ['class'],
  inherited: true,
  autoConfiguration: 'prewire#ActuatorAutoConfiguration',
});
