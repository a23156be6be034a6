import { Component } from 'prewire';

export interface Clock {
  now(): Date;
}

@Component()
export class SystemClock implements Clock {
  now(): Date {
    return new Date();
  }
}
