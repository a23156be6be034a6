import { ApplicationReadyEvent, Component, EventListener, type Lifecycle } from 'prewire';
import { note } from './journal';

@Component()
export class Door implements Lifecycle {
  start(): void {
    note('door opened');
  }

  @EventListener()
  announce(_event: ApplicationReadyEvent): void {
    note('ready');
  }

  stop(): void {
    note('door shut');
  }
}
