import { Component } from 'prewire';
import type { Greeter } from './greeter';

/** The part that is used of an event from a function URL or API Gateway. */
export interface HttpEvent {
  readonly queryStringParameters?: Readonly<Record<string, string | undefined>> | null;
}

export interface HttpResult {
  readonly statusCode: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string;
}

@Component()
export class GreetingHandler {
  constructor(private readonly greeter: Greeter) {}

  handle(event: HttpEvent): HttpResult {
    const message = this.greeter.greet(event.queryStringParameters?.name);
    return {
      statusCode: 200,
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ message }),
    };
  }
}
