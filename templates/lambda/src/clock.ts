import { Component } from 'prewire';

export interface Clock {
  hour(): number;
}

@Component()
export class SystemClock implements Clock {
  hour(): number {
    return new Date().getHours();
  }
}
