import { Component } from 'prewire';
import type { Greeter } from './greeter';

/** The server gets every bean that implements this. */
export interface Route {
  readonly path: string;
  /** The result is sent as JSON. */
  get(query: URLSearchParams): object | Promise<object>;
}

@Component()
export class GreetingRoute implements Route {
  readonly path = '/';

  constructor(private readonly greeter: Greeter) {}

  get(query: URLSearchParams): object {
    return { message: this.greeter.greet(query.get('name')) };
  }
}
